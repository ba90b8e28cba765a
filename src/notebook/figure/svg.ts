import { escapeHtml } from "../html.js";
import { recolour } from "./colours.js";
import { FONT_SIZE, type Strip } from "./legend.js";

const GEOMETRY = new Set(["d", "transform", "x", "y", "x1", "x2", "y1", "y2", "cx", "cy", "r", "width", "height"]);

/** A drawn plot as one self-contained SVG image, small and the same in every kernel. */
export function standaloneSvg(drawn: Element, legend: Strip, description: string): string {
  const width = Number(drawn.getAttribute("width"));
  const height = Number(drawn.getAttribute("height")) + legend.height;
  const body = Array.from(drawn.childNodes, serialise).join("");
  const label = escapeHtml(description);
  return recolour(
    `<svg xmlns="http://www.w3.org/2000/svg" class="twosample-figure" role="img" aria-label="${label}" ` +
      `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" fill="currentColor" text-anchor="middle" ` +
      `font-family="system-ui, sans-serif" font-size="${FONT_SIZE}" style="background:white;max-width:100%;height:auto">` +
      `<desc>${label}</desc>${legend.markup}<g transform="translate(0,${legend.height})">${stableIds(body)}</g></svg>`,
  );
}

function serialise(node: Node): string {
  if (node.nodeType !== 1) return escapeHtml(node.textContent ?? "");
  const { localName, attributes, childNodes } = node as Element;
  if (localName === "style") return "";
  const name = localName.toLowerCase() === "clippath" ? "clipPath" : localName;
  const written = Array.from(attributes, (attribute) => {
    // A group may not carry a label without a role, and the figure's description speaks for it.
    const key = attribute.name === "aria-label" ? "data-mark" : attribute.name;
    return ` ${key}="${escapeHtml(tidy(attribute.name, attribute.value))}"`;
  }).join("");
  const content = Array.from(childNodes, serialise).join("");
  return content === "" ? `<${name}${written}/>` : `<${name}${written}>${content}</${name}>`;
}

/** A tenth of a pixel is finer than any screen shows. */
function tidy(name: string, value: string): string {
  const decimals = GEOMETRY.has(name) ? 1 : 3;
  if (value.endsWith("em") || value.includes("#")) return value;
  return value
    .replace("var(--plot-background)", "var(--plot-background, white)")
    .replace(/-?\d+\.\d+(e-\d+)?|-?\d+e-\d+/g, (digits) => String(Number(Number(digits).toFixed(decimals))));
}

/** Plot numbers its clip paths and markers as it goes. Naming them by content keeps figures apart, and repeatable. */
function stableIds(body: string): string {
  const ids: string[] = [...new Set(body.match(/plot-[a-z]+-\d+/g))];
  if (ids.length === 0) return body;
  let hash = 0;
  for (const character of body.replace(/plot-[a-z]+-\d+/g, ""))
    hash = (Math.imul(hash, 31) + character.charCodeAt(0)) | 0;
  return body.replace(/plot-[a-z]+-\d+/g, (id) => `figure-${(hash >>> 0).toString(36)}-${ids.indexOf(id)}`);
}
