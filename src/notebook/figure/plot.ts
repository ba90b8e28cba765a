import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { TwosampleError } from "../../numerics/error.js";
import { displayable, type Displayable } from "../output.js";
import { colourLegend, textWidth } from "./legend.js";
import { standaloneSvg } from "./svg.js";

/** Observable Plot's options. The sentence that says what to see belongs in the prose, so there is no caption. */
export interface FigureOptions extends Omit<Plot.PlotOptions, "title" | "subtitle" | "caption" | "figure"> {
  /** What the figure shows, for a reader who cannot see it. */
  description?: string;
}

const WIDTH = 680;

let blankDocument: Document | undefined;

/**
 * Draws marks of Observable Plot as one SVG image, in either kernel. Colours are safe for colour-blind readers, and a
 * colour scale gets a legend unless `color.legend` is false. Marks that need a canvas or a pointer are not available.
 *
 * @example plot({ description: "Three rising points", marks: [Plot.dotY([1, 2, 4])] })
 */
export function plot({ description = "A figure", ...options }: FigureOptions): Displayable {
  const unsupported = ["title", "subtitle", "caption"].find((name) => name in options);
  if (unsupported) throw new TwosampleError(`plot has no ${unsupported}. Say it in the prose, or in description.`);

  const first = draw(options);
  const mended = mendments(first, options);
  const drawn = Object.keys(mended).length === 0 ? first : draw({ ...options, ...mended });

  const scale = drawn.scale("color");
  const hasLegend = scale !== undefined && scale.type !== "identity" && options.color?.legend !== false;
  const width = Number(drawn.getAttribute("width"));
  const legend = hasLegend ? colourLegend(scale, options.color?.label, width) : { markup: "", height: 0 };
  return displayable({
    "text/plain": `Figure: ${description}`,
    "image/svg+xml": standaloneSvg(drawn, legend, description),
  });
}

function draw(options: Plot.PlotOptions): Element & Plot.Plot {
  blankDocument ??= parseHTML("<html></html>").document;
  return Plot.plot({
    width: WIDTH,
    height: 340,
    marginTop: options.fx ? 52 : 32,
    marginRight: 24,
    marginBottom: 46,
    marginLeft: 52,
    ...options,
    x: { labelAnchor: "center", labelArrow: "none", ...options.x },
    y: { labelAnchor: "top", labelArrow: "none", ...options.y },
    color: { ...options.color, legend: false },
    figure: false,
    document: blankDocument,
  });
}

/** What can be known only after drawing: the room that the labels need, and whether the colour scale is continuous. */
function mendments(drawn: Element & Plot.Plot, options: Plot.PlotOptions): Plot.PlotOptions {
  const room = (axis: string): number => {
    const labels = Array.from(drawn.querySelectorAll(`[aria-label="${axis}-axis tick label"] text`));
    return 14 + Math.max(0, ...labels.map((label) => textWidth(label.textContent ?? "")));
  };
  const mended: Plot.PlotOptions = {};
  // Facet labels take the left side when there is no y axis.
  const facetLabels = drawn.querySelector('[aria-label="fy-axis tick label"]');
  const facetsAreLeft = facetLabels?.outerHTML.includes('text-anchor="end"') ?? false;
  const left = Math.max(room("y"), facetsAreLeft ? room("fy") : 0);
  const right = facetsAreLeft ? 0 : room("fy");
  if (options.marginLeft === undefined && left > 52) mended.marginLeft = left;
  if (options.marginRight === undefined && right > 24) mended.marginRight = right;

  const { scheme, range, interpolate } = options.color ?? {};
  const isContinuous = ["linear", "log", "sqrt", "pow", "symlog"].includes(drawn.scale("color")?.type ?? "");
  if (isContinuous && !scheme && !range && !interpolate) mended.color = { ...options.color, scheme: "viridis" };
  return mended;
}
