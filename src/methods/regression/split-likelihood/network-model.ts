import { asList } from "../../../inference/input.js";
import { dense, type Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import { fitGraph } from "../../../numerics/lasso/graph-fit.js";
import { edgesOf, sparsePrecision } from "../../../numerics/lasso/graphical-lasso.js";
import { allocate, crossProduct, dot, scale } from "../../../numerics/linear/index.js";
import { ascending, asIndices, indicesBelow } from "../samples.js";
import { keepLargest, type Fit, type Model, type Scores } from "./model.js";

/** Two columns that are dependent given all the others, the smaller first. */
export type Edge = [number, number];

export interface NetworkFit extends Fit {
  covariance: Dense;
}

/** The zero-mean Gaussian graphical model of k variables. Entry (i, j) of the precision, i ≤ j, is parameter i·k + j. */
export function networkModel(k: number): Model<NetworkFit, Edge> {
  const numberOf = ([i, j]: number[]): number => i * k + j;
  const pairOf = (parameter: number): Edge => [Math.floor(parameter / k), parameter % k];
  const withDiagonal = (edges: number[][]): number[] =>
    ascending(new Set([...indicesBelow(k).map((i) => numberOf([i, i])), ...edges.map(numberOf)]));
  const show = (parameters: number[]): Edge[] => parameters.map(pairOf).filter(([i, j]) => i !== j);

  function sampleScores({ rows, data }: Dense, { fit, parameters }: Scores<NetworkFit>): Dense {
    const scores = dense(rows, parameters.length);
    parameters.forEach((parameter, c) => {
      const [i, j] = pairOf(parameter);
      for (let r = 0; r < rows; r++) {
        scores.data[r * scores.columns + c] = data[r * k + i] * data[r * k + j] - fit.covariance.data[parameter];
      }
    });
    return scores;
  }

  return {
    name: "network",
    unnumbered: 0,
    allParameters: () => indicesBelow(k * k).filter((parameter) => Math.floor(parameter / k) <= parameter % k),
    show,
    screeningCost: (rows) => k * k * (rows + 100 * k),

    read(set, name) {
      const edges = Array.from(asList(set, name, "a list of edges [i, j]"), (edge, e) => {
        const ends = ascending(asIndices(edge, `${name}[${e}]`, k));
        if (ends.length === 2) return ends;
        throw new TwosampleError(`${name}[${e}] must be an edge [i, j], but has ${ends.length} ends.`);
      });
      return withDiagonal(edges);
    },

    screen(rows, { lambda, folds }, maxActive = Math.ceil((k * Math.ceil(rows.rows / 5)) / 2)) {
      const { precision } = sparsePrecision(rows, lambda, folds, true);
      return withDiagonal(
        keepLargest(edgesOf(precision), maxActive, (edge) => Math.abs(precision.data[numberOf(edge)])),
      );
    },

    fit(rows, parameters) {
      const neighbours = indicesBelow(k).map((): number[] => []);
      for (const [i, j] of show(parameters)) {
        neighbours[i].push(j);
        neighbours[j].push(i);
      }
      const fitted = fitGraph(scale(crossProduct(rows), 1 / rows.rows), neighbours);
      return fitted && { covariance: fitted.covariance, logVariance: fitted.logDeterminant };
    },

    scoreProducts(rows, own, a, b, rule) {
      if (rule === "sample") return crossProduct(sampleScores(rows, a), sampleScores(rows, b));
      const products = allocate(a.parameters.length, b.parameters.length, "The matrix of score products");
      const sigma = own.covariance.data;
      const [left, right] = [a, b].map(({ fit, parameters }) =>
        parameters.map((at) => sigma[at] - fit.covariance.data[at]),
      );
      const pairs = b.parameters.map(pairOf);
      const count = rule === "nethet" ? 1 : rows.rows;
      a.parameters.map(pairOf).forEach(([i, j], r) => {
        for (let c = 0; c < pairs.length; c++) {
          const l = pairs[c][0];
          const m = pairs[c][1];
          // Equation 3.14.
          const moment = sigma[i * k + l] * sigma[j * k + m] + sigma[i * k + m] * sigma[j * k + l];
          products.data[r * pairs.length + c] = count * (moment + left[r] * right[c]);
        }
      });
      return products;
    },

    divergence(first, second, { lambda, folds }) {
      const [u, v] = [first, second].map((rows) => sparsePrecision(rows, lambda, folds, true));
      return (dot(u.precision.data, v.covariance.data) + dot(v.precision.data, u.covariance.data)) / 2 - k;
    },
  };
}
