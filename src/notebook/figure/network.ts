import * as Plot from "@observablehq/plot";
import { requireNumber } from "../../inference/options.js";
import type { Displayable } from "../output.js";
import { textWidth } from "./legend.js";
import { plot, type FigureOptions } from "./plot.js";

export interface NetworkEdge {
  /** Positions in `names`. */
  from: number;
  to: number;
  /** Sets the colour, and appears in the legend. */
  kind?: string;
  /** Sets the width, by its size relative to the largest. */
  strength?: number;
}

export interface NetworkFigure extends Pick<FigureOptions, "description" | "color"> {
  names: readonly string[];
  edges: readonly NetworkEdge[];
  /** Draws each edge as an arrow. */
  directed?: boolean;
  /** The nodes to fill in. */
  marked?: readonly number[];
}

const WIDTH = 680;
const RADIUS = 170;
const LABEL_GAP = 1.07;

/**
 * Draws a graph with its nodes clockwise round a circle. Their places do not depend on the edges, so two figures of
 * the same variables can be compared.
 *
 * @example plotNetwork({ description: "A chain", names: ["a", "b", "c"], edges: [{ from: 0, to: 1 }, { from: 1, to: 2 }] })
 */
export function plotNetwork({ names, edges, directed = false, marked = [], ...options }: NetworkFigure): Displayable {
  const nodes = names.map((name, j) => {
    const angle = (360 * (j + 0.5)) / names.length;
    return { name, angle, x: Math.sin((angle * Math.PI) / 180), y: Math.cos((angle * Math.PI) / 180) };
  });
  const nodeAt = (index: number, name: string): (typeof nodes)[number] =>
    nodes[requireNumber(index, name, { integer: true, min: 0, below: nodes.length })];
  const strongest = edges.reduce((most, { strength = 0 }) => Math.max(most, Math.abs(strength)), 0);
  const links = edges.map(({ from, to, kind, strength }, e) => {
    const [start, end] = [nodeAt(from, `edges[${e}].from`), nodeAt(to, `edges[${e}].to`)];
    const width = strength === undefined || strongest === 0 ? 1.5 : 0.8 + (3.7 * Math.abs(strength)) / strongest;
    return { x1: start.x, y1: start.y, x2: end.x, y2: end.y, kind, width, title: `${start.name} – ${end.name}` };
  });
  const line = {
    ...{ x1: "x1", y1: "y1", x2: "x2", y2: "y2", strokeWidth: "width", title: "title", strokeOpacity: 0.85 },
    stroke: edges.some(({ kind }) => kind !== undefined) ? "kind" : "currentColor",
  };
  // Names point outwards, and those on the left are turned over so that none is upside down.
  const labels = (side: 1 | -1): Plot.Markish =>
    Plot.text(
      nodes.filter(({ angle }) => angle <= 180 === (side === 1)),
      {
        x: ({ x }) => LABEL_GAP * x,
        y: ({ y }) => LABEL_GAP * y,
        text: "name",
        rotate: ({ angle }) => angle - 90 * side,
        textAnchor: side === 1 ? "start" : "end",
      },
    );
  const margin = Math.min(WIDTH / 2 - RADIUS, 24 + Math.max(0, ...names.map(textWidth)));
  return plot({
    ...options,
    width: WIDTH,
    height: 2 * (RADIUS + margin),
    marginTop: margin,
    marginBottom: margin,
    marginLeft: WIDTH / 2 - RADIUS,
    marginRight: WIDTH / 2 - RADIUS,
    x: { axis: null, domain: [-1, 1] },
    y: { axis: null, domain: [-1, 1] },
    marks: [
      directed ? Plot.arrow(links, { ...line, bend: 8, inset: 9 }) : Plot.link(links, line),
      Plot.dot(nodes, { x: "x", y: "y", r: 5, fill: "white", stroke: "currentColor" }),
      Plot.dot(
        marked.map((j, k) => nodeAt(j, `marked[${k}]`)),
        { x: "x", y: "y", r: 5, fill: "currentColor" },
      ),
      labels(1),
      labels(-1),
    ],
  });
}
