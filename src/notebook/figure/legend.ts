import type { Scale } from "@observablehq/plot";
import { formatNumber } from "../../inference/format.js";
import { escapeHtml } from "../html.js";

export const FONT_SIZE = 13;
const LINE_HEIGHT = 20;
const RAMP_WIDTH = 200;
const RAMP_STEPS = 40;

/** A strip of SVG above the plot. Plot's own legends are HTML and canvas, which an SVG image cannot hold. */
export interface Strip {
  markup: string;
  height: number;
}

/** About how wide a label is; there is no layout engine to ask. */
export function textWidth(text: string): number {
  return Math.ceil(text.length * FONT_SIZE * 0.56);
}

export function colourLegend(scale: Scale, label: string | null | undefined, width: number): Strip {
  const domain = Array.from(scale.domain ?? []);
  const indent = label ? textWidth(label) + 14 : 0;
  const heading = label ? text(2, 14, label, ' font-weight="600"') : "";
  const isDiscrete = ["ordinal", "categorical"].includes(scale.type ?? "");
  const { markup, height } = isDiscrete ? swatches(scale, domain, indent, width) : ramp(scale, domain, indent + 12);
  return { markup: `<g aria-label="legend" text-anchor="start">${heading}${markup}</g>`, height };
}

function swatches(scale: Scale, domain: unknown[], indent: number, width: number): Strip {
  let [x, y, markup] = [indent + 2, 0, ""];
  for (const value of domain) {
    const name = typeof value === "number" ? formatNumber(value) : String(value);
    const length = 18 + textWidth(name) + 14;
    if (x + length > width && x > indent + 2) [x, y] = [indent + 2, y + LINE_HEIGHT];
    markup += `<rect x="${x}" y="${y + 3}" width="13" height="13" rx="2" fill="${escapeHtml(scale.apply(value))}"/>`;
    markup += text(x + 18, y + 14, name);
    x += length;
  }
  return { markup, height: y + LINE_HEIGHT + 4 };
}

function ramp(scale: Scale, domain: number[], left: number): Strip {
  const [low, high] = [domain[0], domain[domain.length - 1]];
  const at = (share: number): number =>
    scale.type === "log" ? low * (high / low) ** share : low + (high - low) * share;
  const step = RAMP_WIDTH / RAMP_STEPS;
  const cells = Array.from({ length: RAMP_STEPS }, (_, k) => {
    const fill = escapeHtml(String(scale.apply(at((k + 0.5) / RAMP_STEPS))));
    return `<rect x="${left + k * step}" y="3" width="${step + 0.5}" height="12" fill="${fill}"/>`;
  });
  const ticks = [0, 0.5, 1].map((share) =>
    text(left + share * RAMP_WIDTH, 30, formatNumber(Number(at(share).toPrecision(3))), ' text-anchor="middle"'),
  );
  return { markup: [...cells, ...ticks].join(""), height: 38 };
}

function text(x: number, y: number, content: string, attributes: string = ""): string {
  return `<text x="${x}" y="${y}"${attributes}>${escapeHtml(content)}</text>`;
}
