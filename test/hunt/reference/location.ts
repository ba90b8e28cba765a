import * as lib from "twosample";
import { type Comparison, difference } from "./compare.js";
import { isConstant, pick, samples, size, times, twoSamples, unitOf } from "./draw.js";

const summary = ({ statistic, df, pValue }) => ({ statistic, df, p: pValue });
const htest = "list(statistic = test$statistic, df = test$parameter, p = test$p.value)";
const frame = "groups <- as_list(groups); data <- data.frame(value = unlist(groups), group = labels_of(groups))";

const severalSamples = (random) =>
  samples(
    random,
    times(2 + random.integer(4), () => size(random, 2, 40)),
  );

const tTest = (name, pooled): Comparison => ({
  name,
  peer: "stats::t.test",
  draw: (random) => ({ ...twoSamples(random, 2, 200), shift: pick(random, [0, 0, 0.7, -20]) }),
  ours({ x, y, alternative, confLevel, shift, unit }) {
    const test = lib[name](x, y, { alternative, confLevel, nullValue: shift * unit });
    return { ...summary(test), interval: test.confInt.map((limit) => limit / unit) };
  },
  r: `test <- t.test(x, y, side(alternative), shift * unit, var.equal = ${pooled}, conf.level = confLevel)
    c(${htest}, list(interval = test$conf.int / unit))`,
  tolerance: 1e-10,
  explanations: {
    "constant samples, which R refuses": ({ input: { x, y }, theirs }) =>
      isConstant(x) && isConstant(y) && (Boolean(theirs.refusal) || Number.isNaN(theirs.p)),
  },
});

const oneWay = (name, peer, call): Comparison => ({
  name,
  peer,
  draw: severalSamples,
  ours: ({ groups }) => summary(lib[name](groups)),
  r: `${frame}; test <- ${call}; ${htest}`,
  tolerance: 1e-10,
});

function counts(random) {
  const [mean, shape] = [pick(random, [0.7, 3, 20, 500]), pick(random, [0.3, 1, 5])];
  return times(size(random, 4, 100), () => random.poisson(random.gamma(shape, mean / shape)));
}

function litters(random) {
  const [mean, rho] = [random.uniform(0.05, 0.8), pick(random, [0.01, 0.1, 0.3, 0.6])];
  const largest = pick(random, [5, 15, 40]);
  return times(size(random, 3, 30), () => {
    const members = 1 + random.integer(largest);
    return [random.binomial(members, random.beta(mean * (1 / rho - 1), (1 - mean) * (1 / rho - 1))), members];
  });
}

function lifetimes(random, unit) {
  const [shape, scale] = [pick(random, [0.5, 1, 2, 8]), Math.exp(0.5 * random.normal())];
  return times(size(random, 3, 50), () => unit * scale * random.exponential() ** (1 / shape));
}

/** R's own density gives our fit the higher likelihood, so its search stopped early. */
const stopsShort = {
  "R stops at a lower likelihood": ({ theirs: { likelihoods } }) => likelihoods?.[0] > likelihoods?.[1],
};

/**
 * No package fits one mean with two dispersions, so optim() does, from each group's own mean: the likelihood can have
 * a peak near each. `model` defines `likelihood(data, mean, dispersion)`, `centre(data)` and the bounds.
 */
const commonMean = (name, draw, fields, model): Comparison => ({
  name: `${name}, likelihood ratio`,
  peer: "stats::optim",
  draw: (random) => ({ x: draw(random), y: draw(random) }),
  ours({ x, y }) {
    const { statistic, details } = lib[name](x, y, { method: "likelihood-ratio" });
    const [means, nullMean] = fields.map((field) => details[field]);
    return { statistic, fits: [...means, ...details.dispersions, nullMean, nullMean, ...details.nullDispersions] };
  },
  r: `${model}
    both <- function(at) likelihood(x, at[1], at[3]) + likelihood(y, at[2], at[4])
    climb <- function(start, spread) {
      -optim(start, function(at) -both(spread(at)), method = "L-BFGS-B", lower = 1e-6, upper = upper,
        control = list(parscale = start, factr = 1e3, ndeps = rep(1e-5, length(start))))$value
    }
    centres <- pmin(upper - 1e-3, pmax(1e-3, c(centre(x), centre(y))))
    free <- climb(c(centres, 0.3, 0.3), identity)
    null <- max(sapply(centres, function(mean) climb(c(mean, 0.3, 0.3), function(at) c(at[1], at))))
    reached <- c(both(ours$fits[1:4]), both(ours$fits[5:8]))
    list(statistic = 2 * (free - null), fits = ours$fits, gains = reached - c(free, null), ratio = -2 * diff(reached))`,
  tolerance: 1e-5,
  floors: { statistic: 1 },
  explanations: {
    "R stops at a lower likelihood": ({ ours, theirs: { gains, ratio } }) =>
      gains?.every((gain) => gain > -1e-7) && difference(ours.statistic, ratio, 1) < 1e-7,
  },
});

export const location: Comparison[] = [
  tTest("welchTest", "FALSE"),
  tTest("pooledTTest", "TRUE"),
  oneWay("anovaTest", "stats::oneway.test", "oneway.test(value ~ group, data, var.equal = TRUE)"),
  oneWay("welchAnovaTest", "stats::oneway.test", "oneway.test(value ~ group, data)"),
  oneWay("brownForsytheTest", "onewaytests::bf.test", "onewaytests::bf.test(value ~ group, data, verbose = FALSE)"),
  {
    name: "flignerKilleenTest",
    peer: "stats::fligner.test",
    draw: severalSamples,
    ours: ({ groups }) => summary(lib.flignerKilleenTest(groups)),
    r: `${frame}; test <- fligner.test(data$value, data$group)
      whole <- fligner.test(round(data$value / unit * 1e11), data$group)
      c(${htest}, list(whole = c(whole$statistic, whole$p.value)))`,
    tolerance: 1e-10,
    explanations: {
      "rounding breaks ties in R": ({ ours, theirs }) => difference([ours.statistic, ours.p], theirs.whole) < 1e-10,
    },
  },
  {
    name: "flignerPolicelloTest, no ties",
    peer: "npsm::fp.test",
    draw: (random) => twoSamples(random, 2, 60, { tied: false }),
    ours({ x, y, alternative }) {
      const { statistic, pValue } = lib.flignerPolicelloTest(x, y, { alternative, continuityCorrection: true });
      return { statistic, p: pValue };
    },
    r: `test <- npsm::fp.test(x, y, alternative = side(alternative))
      list(statistic = test$statistic, p = test$p.value)`,
    tolerance: 1e-9,
    floors: { p: 1e-6 },
    explanations: {
      "R's p is below 1 at a statistic of 0": ({ field, ours, theirs }) =>
        field === "p" && theirs.statistic === 0 && ours.p === 1,
    },
  },
  {
    name: "negativeBinomialFit",
    peer: "MASS::glm.nb",
    draw: (random) => ({ x: counts(random) }),
    ours({ x }) {
      const { mean, dispersion } = lib.negativeBinomialFit(x);
      return { mean, dispersion };
    },
    r: `fit <- MASS::glm.nb(x ~ 1)
      likelihood <- function(c) {
        sum(if (c == 0) dpois(x, mean(x), log = TRUE) else dnbinom(x, 1 / c, mu = mean(x), log = TRUE))
      }
      list(mean = exp(coef(fit)), dispersion = 1 / fit$theta,
        likelihoods = sapply(c(ours$dispersion, 1 / fit$theta), likelihood))`,
    tolerance: 1e-6,
    explanations: {
      ...stopsShort,
      "constant, where R fails": ({ input, theirs }) => isConstant(input.x) && Boolean(theirs.refusal),
    },
  },
  commonMean(
    "negativeBinomialMeansTest",
    counts,
    ["means", "nullMean"],
    `upper <- Inf; centre <- mean
    likelihood <- function(data, mean, dispersion) sum(dnbinom(data, 1 / dispersion, mu = mean, log = TRUE))`,
  ),
  commonMean(
    "betaBinomialProportionsTest",
    litters,
    ["proportions", "nullProportion"],
    `upper <- 1 - 1e-6
    centre <- function(data) sum(data[, 1]) / sum(data[, 2])
    likelihood <- function(data, mean, rho) {
      if (rho == 0) return(sum(dbinom(data[, 1], data[, 2], mean, log = TRUE)))
      shapes <- c(mean, 1 - mean) * (1 / min(rho, 1 - 1e-13) - 1)
      sum(lchoose(data[, 2], data[, 1]) + lbeta(data[, 1] + shapes[1], data[, 2] - data[, 1] + shapes[2]) -
        lbeta(shapes[1], shapes[2]))
    }`,
  ),
  {
    name: "betaBinomialFit",
    peer: "VGAM::vglm",
    draw: (random) => ({ x: litters(random) }),
    ours({ x }) {
      const { proportion, dispersion } = lib.betaBinomialFit(x);
      return { fit: [proportion, dispersion] };
    },
    r: `fit <- tryCatch(error = function(error) c(NA, NA), VGAM::Coef(
        VGAM::vglm(cbind(x[, 1], x[, 2] - x[, 1]) ~ 1, VGAM::betabinomial, epsilon = 1e-12, maxit = 20)))
      likelihood <- function(at) sum(VGAM::dbetabinom(x[, 1], x[, 2], at[1], min(at[2], 1 - 1e-12), log = TRUE))
      grid <- expand.grid(ppoints(12), ppoints(12))
      densities <- VGAM::dbetabinom(x[, 1], x[, 2], rep(grid[, 1], each = nrow(x)), rep(grid[, 2], each = nrow(x)), TRUE)
      list(fit = fit, likelihoods = c(likelihood(ours$fit), if (anyNA(fit)) NA else likelihood(fit)),
        grid = max(colSums(matrix(densities, nrow(x)))))`,
    tolerance: 1e-4,
    floors: { fit: 0.1 },
    explanations: {
      ...stopsShort,
      "none or all affected, where R fails": ({ input: { x }, ours, theirs }) =>
        Number.isNaN(theirs.fit?.[0]) && x.every(([affected, members]) => affected / members === ours.fit[0]),
      "R fails, and ours beats a grid": ({ theirs }) =>
        Number.isNaN(theirs.fit?.[0]) && theirs.likelihoods[0] >= theirs.grid,
    },
  },
  {
    name: "betaBinomialProportionsTest, Rao-Scott",
    peer: "aod::raoscott",
    draw: (random) => ({ x: litters(random), y: litters(random), pooled: random.uniform() < 0.5 }),
    ours: ({ x, y, pooled }) =>
      summary(lib.betaBinomialProportionsTest(x, y, { method: pooled ? "adjusted-rao-scott" : "rao-scott" })),
    r: `data <- data.frame(y = c(x[, 1], y[, 1]), n = c(x[, 2], y[, 2]), group = labels_of(list(x, y)))
      test <- aod::raoscott(cbind(y, n - y) ~ group, data = data, pooled = pooled)
      list(statistic = test@X2, df = 1, p = pchisq(test@X2, 1, lower.tail = FALSE))`,
    tolerance: 1e-9,
  },
  {
    name: "weibullScalesTest",
    peer: "survival::survreg",
    draw(random) {
      const unit = unitOf(random);
      return { x: lifetimes(random, unit), y: lifetimes(random, unit) };
    },
    ours({ x, y }) {
      const { statistic, details } = lib.weibullScalesTest(x, y);
      const { scales, shapes, nullScale, nullShapes } = details;
      return { statistic, free: [...scales, ...shapes].map(Math.log), null: [nullScale, ...nullShapes].map(Math.log) };
    },
    r: `library(survival)
      time <- c(x, y); group <- labels_of(list(x, y))
      free <- survreg(Surv(time) ~ 0 + group + strata(group), rel.tolerance = 1e-12, maxiter = 100)
      null <- survreg(Surv(time) ~ strata(group), rel.tolerance = 1e-12, maxiter = 100)
      fits <- list(free = c(coef(free), -log(free$scale)), null = c(coef(null), -log(null$scale)))
      likelihood <- function(at) {
        if (length(at) == 3) at <- c(at[1], at)
        max(-Inf, sum(dweibull(time, exp(at[3:4])[group], exp(at[1:2])[group], log = TRUE)), na.rm = TRUE)
      }
      c(fits, list(statistic = 2 * (free$loglik[2] - null$loglik[2]),
        gains = sapply(ours[names(fits)], likelihood) - sapply(fits, likelihood),
        ratio = 2 * (likelihood(ours$free) - likelihood(ours$null))))`,
    tolerance: 1e-6,
    floors: { free: 1, null: 1 },
    explanations: {
      "R fails to converge": ({ theirs }) => theirs.refusal && /did not converge/.test(theirs.warning),
      "R stops at a lower likelihood": ({ ours, theirs: { gains, ratio } }) =>
        gains?.every((gain) => gain > -1e-9) &&
        gains.some((gain) => gain > 0) &&
        difference(ours.statistic, ratio) < 1e-6,
    },
  },
];
