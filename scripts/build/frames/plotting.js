// Stands in for danfo's Plotly charts.
export function PlotlyLib() {
  throw new Error("twosample/frames has no Plotly. Draw with @observablehq/plot.");
}
