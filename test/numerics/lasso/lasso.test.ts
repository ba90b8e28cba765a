import { Matrix, inverse } from "ml-matrix";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { graphicalLasso, larsPath, lassoFit, mean, Random, sum } from "../../../src/index.js";
import { fromRows, toRows } from "../../../src/numerics/dense.js";
import { fitGraph } from "../../../src/numerics/lasso/graph-fit.js";
import { sparsePrecision } from "../../../src/numerics/lasso/graphical-lasso.js";
import { readCsv } from "../../support/cases.js";
import { expectClose } from "../../support/close.js";

const reference = JSON.parse(readFileSync(new URL("reference.json", import.meta.url), "utf8"));
const lung = readCsv({ csv: "data/entinostat.csv", where: { group: "lung" }, except: ["cell_line"] });
const [genes, response] = [lung.map((row) => row.slice(1)), lung.map(([y]) => y)];
const tumours = readCsv({
  csv: "data/breast-cancer.csv",
  where: { group: "pcr-training" },
  except: ["response", "cohort"],
});

const dot = (u, v) => sum(u.map((value, i) => value * v[i]));
const columnsOf = (x) => x[0].map((_, j) => x.map((row) => row[j]));
const meanSquares = (x) => columnsOf(x).map((u, _, all) => all.map((v) => dot(u, v) / x.length));

/** Tall and wide designs: correlated, binary with many ties, or with a repeated and a constant column. */
function design(seed) {
  const random = new Random(seed);
  const [n, p] = [3 + random.integer(20), 3 + random.integer(25)];
  const x = random.vector(n, () => {
    const common = random.normal();
    if (seed % 3 === 1) return random.vector(p, () => random.integer(2));
    const row = random.vector(p, (_, j) => (j + 1) * (2 * common + random.normal()));
    return seed % 3 === 0 ? row : [row[2], 4, ...row.slice(2)];
  });
  return { x, y: x.map((row) => (seed % 3 === 1 ? row[0] + random.integer(2) : row[0] + random.normal())), random };
}
const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);

/** A correlation equals the penalty, with the slope's sign, where the slope is not zero, and is within it elsewhere. */
function expectOptimal(correlations, slopes, lambda, slack, where) {
  const gaps = correlations.map((c, j) =>
    slopes[j] ? Math.abs(c - lambda * Math.sign(slopes[j])) : Math.abs(c) - lambda,
  );
  expect(Math.max(...gaps), where).toBeLessThanOrEqual(slack);
}

describe("the lasso", () => {
  test.each(reference.glmnet)(
    "agrees with cv.glmnet on $columns columns",
    ({ columns, lambda, cvErrors, coefficients }) => {
      const fit = lassoFit(
        genes.map((row) => row.slice(0, columns)),
        response,
      );
      expectClose(fit.lambda, lambda);
      expectClose(fit.cvErrors, cvErrors, { rel: 1e-6 });
      expectClose([fit.intercept, ...fit.coefficients], coefficients, { abs: 1e-7 });
    },
  );

  test("meets the optimality conditions", () => {
    for (const seed of seeds(150)) {
      const { x, y } = design(seed);
      for (const lambda of [0.3, 0.01, 1e-5, 0]) {
        const { intercept, coefficients, active } = lassoFit(x, y, { lambda });
        const residuals = y.map((value, i) => value - intercept - dot(x[i], coefficients));
        const correlations = columnsOf(x).map((values) => {
          const centred = values.map((value) => value - mean(values));
          return dot(centred, residuals) / Math.sqrt(x.length * dot(centred, centred)) || 0;
        });
        expectOptimal(correlations, coefficients, lambda, 1e-7, `seed ${seed}, lambda ${lambda}`);
        expectClose(mean(residuals), 0, { abs: 1e-9 });
        expect(active).toEqual(coefficients.flatMap((slope, j) => (slope === 0 ? [] : j)));
      }
    }
  });

  test("cross-validates as refitting each fold by descent does", () => {
    for (const seed of seeds(30).filter((seed) => seed % 3 !== 1)) {
      const { x, y } = design(seed);
      if (x.length < 5) continue;
      const { lambdas, cvErrors } = lassoFit(x, y, { folds: 3 });
      for (const k of [0, 20, 60, 99]) {
        const fits = [0, 1, 2].map((fold) => {
          const kept = (_, i) => i % 3 !== fold;
          return lassoFit(x.filter(kept), y.filter(kept), { lambda: lambdas[k] });
        });
        const errors = y.map((value, i) => (value - fits[i % 3].intercept - dot(x[i], fits[i % 3].coefficients)) ** 2);
        expectClose(cvErrors[k], mean(errors), { rel: 1e-6 }, `seed ${seed}, penalty ${k}`);
      }
    }
  });

  test("keeps nothing at the largest penalty, or for a constant response", () => {
    expect(lassoFit(genes, response, { lambda: lassoFit(genes, response).lambdas[0] }).active).toEqual([]);
    expect(
      lassoFit(
        genes,
        response.map(() => 3),
      ),
    ).toMatchObject({ intercept: 3, active: [] });
  });
});

describe("the lasso path", () => {
  test("agrees with lars", () => {
    const { lambdas, coefficients } = larsPath(genes, response, { maxSteps: 60 });
    expectClose(lambdas.slice(0, 60), reference.lars.lambdas, { rel: 1e-7 });
    expectClose(coefficients[60], reference.lars.coefficients, { abs: 1e-7 });
  });

  test("meets the optimality conditions at and between its knots, and reaches zero", () => {
    for (const seed of seeds(150)) {
      const { x, y } = design(seed);
      const { lambdas, coefficients } = larsPath(x, y);
      const columns = columnsOf(x);
      expect(lambdas.at(-1), `seed ${seed}`).toBe(0);
      for (let k = 1; k < lambdas.length; k++) {
        for (const share of [0.5, 1]) {
          const between = (from, to) => (1 - share) * from + share * to;
          // Tied columns can enter with slopes that are rounding error.
          const slopes = coefficients[k]
            .map((b, j) => between(coefficients[k - 1][j], b))
            .map((b) => (Math.abs(b) < 1e-12 ? 0 : b));
          const residuals = y.map((value, i) => value - dot(x[i], slopes));
          const correlations = columns.map((values) => dot(values, residuals));
          expectOptimal(
            correlations,
            slopes,
            between(lambdas[k - 1], lambdas[k]),
            1e-8 * lambdas[0],
            `seed ${seed}, knot ${k}`,
          );
        }
      }
    }
  });

  test("lets the first of two equal columns enter, and never the second", () => {
    const { activeSets } = larsPath(
      [
        [1, 1, 0],
        [2, 2, 1],
        [3, 3, -1],
      ],
      [1, 3, 2],
    );
    expect(activeSets).toEqual([[0], [0, 2]]);
  });
});

describe("the graphical lasso", () => {
  test.each(reference.glasso)(
    "agrees with glasso at $lambda, with fewer rows than columns",
    ({ lambda, precision }) => {
      const fit = graphicalLasso(tumours, { lambda, center: true });
      expectClose(
        [0, 12, 25].map((i) => fit.precision[i]),
        precision,
        { abs: 1e-6 },
      );
    },
  );

  test("meets the optimality conditions", () => {
    for (const seed of seeds(45).filter((seed) => seed % 3 !== 1)) {
      const { x, random } = design(seed);
      const s = meanSquares(x);
      const lambda = s[2][2] * random.uniform(0.05, 1);
      const { precision, covariance } = graphicalLasso(x, { lambda });
      const w = inverse(new Matrix(precision)).to2DArray();
      const slack = 1e-6 * Math.max(...s.flat());
      expectClose(covariance, w, { abs: slack });
      s.forEach((row, i) => {
        expectClose(w[i][i], row[i], { abs: slack });
        const others = (_, j) => j !== i;
        expectOptimal(
          row.map((v, j) => w[i][j] - v).filter(others),
          precision[i].filter(others),
          lambda,
          slack,
          `seed ${seed}`,
        );
      });
    }
  });

  test("chooses the same penalty when it stops early", () => {
    for (const seed of [3, 6, 9, 12, 15, 18]) {
      const x = fromRows(design(seed).x.map((row) => row.slice(0, 10)));
      expect(sparsePrecision(x, "cv", 10, true).lambda).toBe(sparsePrecision(x, "cv", 10).lambda);
    }
  });

  test("names a column of zeros, and a singular matrix with no penalty", () => {
    expect(() =>
      graphicalLasso([
        [1, 0],
        [2, 0],
      ]),
    ).toThrow(/Column 1 is zero/);
    expect(() => graphicalLasso(tumours, { lambda: 0 })).toThrow(/lambda = 0.*singular/);
  });
});

describe("the fit of a given graph", () => {
  const draw = (n, k) => meanSquares(new Random(n).vector(n, (random) => random.vector(k, () => random.normal())));

  test.each([
    ["a cycle", draw(9, 5), seeds(5).map((i) => [(i + 1) % 5, (i + 4) % 5])],
    ["a star with more points than rows", draw(3, 7), seeds(7).map((i) => (i === 0 ? seeds(7).slice(1) : [0]))],
  ])("matches the data on %s, and has no precision off it", (_, s, neighbours) => {
    const w = toRows(fitGraph(fromRows(s), neighbours).covariance);
    const omega = inverse(new Matrix(w)).to2DArray();
    const gaps = s.map((row, i) =>
      row.map((v, j) => (i === j || neighbours[i].includes(j) ? w[i][j] - v : omega[i][j])),
    );
    expect(Math.max(...gaps.flat().map(Math.abs))).toBeLessThan(1e-7);
  });

  test("does not exist when a clique has more members than there are rows", () => {
    expect(fitGraph(fromRows(draw(2, 4)), [[1, 2], [0, 2], [0, 1], []])).toBeUndefined();
  });
});
