/** Okabe and Ito's colours, which stay distinct under the common kinds of colour blindness, and a grey. */
export const colours = {
  blue: "#0072b2",
  orange: "#e69f00",
  green: "#009e73",
  red: "#d55e00",
  purple: "#cc79a7",
  sky: "#56b4e9",
  grey: "#8c8c8c",
  yellow: "#f0e442",
} as const;

/** Plot's own categorical scheme, in its order. */
const PLOT_DEFAULTS = ["#4269d0", "#efb118", "#ff725c", "#6cc5b0", "#3ca951", "#ff8ab7", "#a463f2", "#97bbf5"];

/** Puts our colours in place of Plot's default ones, which is cheaper than drawing twice to learn the scale's type. */
export function recolour(svg: string): string {
  const ours = Object.values(colours);
  return svg.replace(/(?<=(?:fill|stroke)=")#[0-9a-f]{6}/g, (colour) => ours[PLOT_DEFAULTS.indexOf(colour)] ?? colour);
}
