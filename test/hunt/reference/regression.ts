import * as lib from "twosample";
import type { Comparison } from "./compare.js";
import { linearModel, matrices, pick, size, times, unitOf } from "./draw.js";

const over = (values, unit) => values.flat().map((value) => value / unit);
const wide = (random) => linearModel(random, size(random, 5, 40), size(random, 2, 25));

function narrow(random) {
  const p = size(random, 1, 5);
  return linearModel(random, size(random, p + 4, 60), p);
}

/** R's fit is the further from the minimum, by an objective that R computes for both. */
const stopsShort = { "R stops at a higher loss": ({ theirs: { losses } }) => losses?.[0] < losses?.[1] };
const severalMinima = {
  "several minima": ({ theirs: { losses } }) => Math.abs(losses?.[0] / losses?.[1] - 1) < 1e-13,
};

const tooFewForTau = {
  "too few rows for our standard errors": ({ input: { x }, ours }) =>
    /tau cannot be estimated/.test(ours.refusal) && x.length < 2 * (x[0].length + 1),
};

export const regression: Comparison[] = [
  {
    name: "geeFit",
    peer: "gee::gee",
    draw(random) {
      const [p, members] = [size(random, 1, 3), size(random, 2, 5)];
      const lengths = times(size(random, 6, 30), (i) => (i < 2 ? members : 1 + random.integer(members)));
      const clusters = lengths.flatMap((length, label) => times(length, () => label));
      const { x, y, unit } = linearModel(random, clusters.length, p);
      const effects = lengths.map(() => unit * random.normal());
      const correlation = pick(random, ["independence", "exchangeable", "ar1"]);
      // The package estimates an autoregressive correlation differently, so that one is fixed.
      const rho = correlation === "ar1" ? random.uniform(-0.5, 0.9) : undefined;
      return { x, y: y.map((value, i) => value + effects[clusters[i]]), clusters, correlation, rho, unit };
    },
    ours({ x, y, clusters, correlation, rho, unit }) {
      const { intercept, coefficients, standardErrors } = lib.geeFit(x, y, clusters, { correlation, rho });
      return { coefficients: over([intercept, ...coefficients], unit), errors: over(standardErrors, unit) };
    },
    r: `lags <- abs(outer(1:max(table(clusters)), 1:max(table(clusters)), "-"))
      fit <- gee::gee(I(y / unit) ~ x, clusters, corstr = sub("ar1", "fixed", correlation),
        R = if (correlation == "ar1") rho^lags, tol = 1e-11, maxiter = 500)
      list(coefficients = coef(fit), errors = sqrt(diag(fit$robust.variance))[-1], rho = fit$working.correlation[1, 2])`,
    tolerance: 1e-7,
    explanations: {
      "impossible correlation, where R warns and we refuse": ({ ours, theirs }) =>
        /not positive definite/.test(ours.refusal) && /not positive definite|Results suspect/.test(theirs.warning),
    },
  },
  {
    name: "rankRegression, exact",
    peer: "Rfit::rfit",
    draw: narrow,
    ours: ({ x, y, unit }) => ({ slopes: over(lib.rankRegression(x, y, { algorithm: "exact" }).coefficients, unit) }),
    r: `slopes <- coef(Rfit::rfit(I(y / unit) ~ x, TAU = "N"))[-1]
      loss <- function(slopes) sum(dist(y / unit - x %*% slopes))
      list(slopes = slopes, losses = c(loss(ours$slopes), loss(slopes)))`,
    tolerance: 1e-6,
    explanations: { ...tooFewForTau, ...severalMinima, ...stopsShort },
  },
  {
    name: "rankRegression, exact",
    peer: "quantreg::rq.fit",
    draw: narrow,
    ours: ({ x, y, unit }) => ({ slopes: over(lib.rankRegression(x, y, { algorithm: "exact" }).coefficients, unit) }),
    // The Wilcoxon fit is the least absolute deviations fit to the differences of all pairs of rows.
    r: `pairs <- which(upper.tri(diag(length(y))), arr.ind = TRUE)
      differences <- cbind(y / unit, x)[pairs[, 1], ] - cbind(y / unit, x)[pairs[, 2], ]
      slopes <- quantreg::rq.fit(differences[, -1, drop = FALSE], differences[, 1])$coefficients
      loss <- function(slopes) sum(dist(y / unit - x %*% slopes))
      list(slopes = slopes, losses = c(loss(ours$slopes), loss(slopes)))`,
    tolerance: 1e-8,
    explanations: { ...tooFewForTau, ...severalMinima },
  },
  {
    name: "quantileRegression",
    peer: "quantreg::rq.fit",
    draw(random) {
      const { x, y, unit } = narrow(random);
      const tied = random.uniform() < 0.3;
      const tau = pick(random, [0.05, 0.25, 0.5, 0.9]);
      return { x, y: y.map((value) => (tied ? unit * Math.round(value / unit) : value)), unit, tau };
    },
    ours: ({ x, y, tau, unit }) => ({ fit: over(lib.quantileRegression(x, y, { tau }).coefficients, unit) }),
    r: `fit <- quantreg::rq.fit(cbind(1, x), y / unit, tau)$coefficients
      loss <- function(fit) { e <- y / unit - cbind(1, x) %*% fit; sum(e * (tau - (e < 0))) }
      list(fit = fit, losses = c(loss(ours$fit), loss(fit)))`,
    tolerance: 1e-9,
    explanations: severalMinima,
  },
  {
    name: "lassoFit",
    peer: "glmnet::glmnet",
    draw: (random) => ({ ...wide(random), lambda: pick(random, [0.02, 0.1, 0.3, 2]) }),
    ours({ x, y, lambda, unit }) {
      const { intercept, coefficients } = lib.lassoFit(x, y, { lambda: lambda * unit });
      return { fit: over([intercept, ...coefficients], unit) };
    },
    r: `fit <- glmnet::glmnet(x, y / unit, lambda = lambda, thresh = 1e-24, maxit = 1e7)
      list(fit = c(fit$a0, as.numeric(fit$beta)))`,
    tolerance: 1e-6,
    floors: { fit: 1 },
  },
  {
    name: "lassoFit, cross-validated",
    peer: "glmnet::cv.glmnet",
    draw(random) {
      const p = size(random, 2, 8);
      return linearModel(random, size(random, 2 * p + 5, 50), p);
    },
    ours({ x, y, unit }) {
      const { lambda, lambdas, cvErrors } = lib.lassoFit(x, y, { folds: 3 });
      return { lambda: lambda / unit, lambdas: over(lambdas, unit), errors: over(cvErrors, unit ** 2) };
    },
    r: `fit <- glmnet::cv.glmnet(x, y / unit, lambda = ours$lambdas, foldid = (seq_along(y) - 1) %% 3 + 1,
        thresh = 1e-22, maxit = 1e7, grouped = FALSE)
      list(lambda = fit$lambda.min, lambdas = fit$lambda, errors = fit$cvm, least = min(fit$cvm),
        chosen = fit$cvm[which.min(abs(fit$lambda - ours$lambda))])`,
    tolerance: 1e-6,
    explanations: {
      "tied errors": ({ field, theirs }) => field === "lambda" && theirs.chosen / theirs.least - 1 < 1e-12,
    },
  },
  {
    name: "larsPath",
    peer: "lars::lars",
    draw: wide,
    ours({ x, y, unit }) {
      const { lambdas, coefficients } = lib.larsPath(x, y);
      return { lambdas: over(lambdas.slice(0, -1), unit), coefficients: over(coefficients, unit) };
    },
    r: `path <- lars::lars(x, y / unit, "lasso", intercept = FALSE, normalize = FALSE)
      list(lambdas = path$lambda, coefficients = path$beta)`,
    tolerance: 1e-7,
  },
  {
    name: "graphicalLasso",
    peer: "glasso::glasso",
    draw(random) {
      const unit = unitOf(random);
      const [x] = matrices(random, [size(random, 3, 40)], size(random, 2, 12), unit);
      return { x, unit, lambda: pick(random, [0.05, 0.2, 1, 3]) };
    },
    ours({ x, lambda, unit }) {
      const { precision, covariance } = lib.graphicalLasso(x, { lambda: lambda * unit ** 2 });
      return { precision: over(precision, unit ** -2), covariance: over(covariance, unit ** 2) };
    },
    r: `fit <- glasso::glasso(crossprod(x / unit) / nrow(x), lambda, thr = 1e-12, penalize.diagonal = FALSE)
      list(precision = fit$wi, covariance = fit$w)`,
    tolerance: 1e-6,
    floors: { precision: 1, covariance: 1 },
  },
  {
    name: "weightedChiSquareTail",
    peer: "CompQuadForm::davies",
    draw(random) {
      const negative = pick(random, [0, 0.3, 0.5]);
      const weights = times(
        size(random, 4, 60),
        () => (random.uniform() < negative ? -1 : 1) * Math.exp(random.normal()),
      );
      const mean = weights.reduce((total, weight) => total + weight);
      return { weights, q: mean + Math.hypot(...weights) * random.uniform(-2, 6), unit: unitOf(random) };
    },
    ours: ({ q, weights, unit }) => ({ tail: lib.weightedChiSquareTail(q / unit, over(weights, unit)) }),
    r: `tail <- CompQuadForm::davies(q, weights, lim = 1e6, acc = 1e-8)
      if (tail$ifault != 0) stop("fault ", tail$ifault)
      list(tail = tail$Qq)`,
    tolerance: 1e-8,
    floors: { tail: 1 },
  },
];
