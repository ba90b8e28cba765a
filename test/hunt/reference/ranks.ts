import * as lib from "twosample";
import { type Comparison, difference } from "./compare.js";
import { alternativeOf, isConstant, pick, samples, size, times, twoSamples } from "./draw.js";

const allEqual = ({ input: { x, y } }) => isConstant([x, y].flat(2));
const failed = ({ theirs }) => Boolean(theirs.refusal) || Number.isNaN(theirs.p);
const allTied = { "all tied, where R has no answer": (trial) => allEqual(trial) && failed(trial) };
const pAboveOne = { "p above 1 in R": ({ field, ours, theirs }) => field === "p" && ours.p === 1 && theirs.p > 1 };

/** The samples do not overlap, and our p-value counts the one order in choose(m + n, m) that is so extreme. */
function separated({ input: { x, y, alternative }, ours }) {
  const [rising, falling] = [Math.max(...x) < Math.min(...y), Math.max(...y) < Math.min(...x)];
  const chance = x.reduce((product, _, i) => (product * (i + 1)) / (y.length + i + 1), 1);
  const p = alternative === "two-sided" ? 2 * chance : rising === (alternative === "greater") ? chance : 1;
  return (rising || falling) && difference(ours.p, p, 0) < 1e-9;
}

function wmw({ x, y, alternative, confLevel, options }) {
  const { pValue, estimate, confInt } = lib.wmwTest(x, y, { alternative, confLevel, ...options });
  return { p: pValue, estimate, interval: confInt };
}

const asht = `
  test <- asht::wmwTest(x, y, side(alternative), options$nullValue, conf.level = confLevel,
    method = sub("exact", "exact.ce", options$method), correct = !isFALSE(options$continuityCorrection),
    tsmethod = if (identical(options$twoSided, "absolute")) "abs" else "central", conf.int = !isFALSE(options$interval),
    control = asht::wmwControl(removeTieAdjustment = isFALSE(options$tieCorrection), epsilon = 1e-12))
  list(p = test$p.value, estimate = test$estimate, interval = test$conf.int)`;

function clusters(random, most, equalSizes) {
  const sizes = times(2, () => size(random, 2, most));
  const members = 1 + random.integer(4);
  const lengths = sizes.map((n) => times(n, () => (equalSizes ? members : 1 + random.integer(members))));
  const { groups } = samples(random, lengths.flat());
  return { x: groups.slice(0, sizes[0]), y: groups.slice(sizes[0]), alternative: alternativeOf(random) };
}

const clusrank = (options) => `
  all <- c(as_list(x), as_list(y))
  cluster <- rep(seq_along(all), lengths(all))
  test <- clusrank::clusWilcox.test(unlist(all), cluster = cluster, group = 1 + (cluster > length(as_list(x))),
    alternative = opposite(alternative), ${options})
  list(statistic = -test$statistic, p = test$p.value)`;

const clustered =
  (test) =>
  ({ x, y, alternative }) => {
    const { statistic, pValue } = test(x, y, { alternative });
    return { statistic, p: pValue };
  };

export const ranks: Comparison[] = [
  {
    name: "wmwTest",
    peer: "stats::wilcox.test",
    draw(random) {
      const input = twoSamples(random, 1, 35);
      const method = input.tied ? "asymptotic" : pick(random, ["exact", "asymptotic"]);
      return { ...input, method, correct: random.uniform() < 0.5 };
    },
    ours({ x, y, alternative, method, correct }) {
      const test = lib.wmwTest(x, y, { alternative, method, continuityCorrection: correct, interval: false });
      return { statistic: test.statistic, p: test.pValue };
    },
    r: `test <- wilcox.test(y, x, side(alternative), exact = method == "exact", correct = correct)
      list(statistic = test$statistic, p = test$p.value)`,
    tolerance: 1e-10,
    explanations: allTied,
  },
  {
    name: "wmwTest, asymptotic",
    peer: "asht::wmwTest",
    draw: (random) => ({
      ...twoSamples(random, 1, 100),
      options: {
        method: "asymptotic",
        nullValue: pick(random, [0.5, 0.5, 0.2, 0.65]),
        continuityCorrection: random.uniform() < 0.7,
        tieCorrection: random.uniform() < 0.7,
      },
    }),
    ours: wmw,
    r: asht,
    tolerance: 1e-7,
    floors: { p: 1e-8 },
    explanations: { ...allTied, ...pAboveOne },
  },
  {
    name: "wmwTest, exact",
    peer: "asht::wmwTest",
    draw(random) {
      // The package finds absolute limits on a grid, so only that p-value is compared.
      const twoSided = pick(random, ["central", "central", "absolute"]);
      const nullValue = pick(random, [0.5, 0.5, 0.2, 0.65]);
      const options = { method: "exact", twoSided, nullValue, interval: twoSided === "central" };
      return { ...twoSamples(random, 1, 5), options };
    },
    ours: wmw,
    r: asht,
    tolerance: 1e-7,
    explanations: { ...allTied, ...pAboveOne },
  },
  {
    name: "wmwTest, latent",
    peer: "asht::wmwTest",
    draw: (random) => twoSamples(random, 5, 60, { tied: true }),
    ours({ x, y, confLevel }) {
      const { estimate, confInt } = lib.wmwTest(x, y, { confLevel, method: "asymptotic", latent: true }).details.latent;
      return { estimate, interval: confInt };
    },
    r: `test <- asht::wmwTest(x, y, conf.level = confLevel, method = "asymptotic", latentContinuous = TRUE)
      list(estimate = test$estimate, interval = test$conf.int)`,
    // Its roots are found to uniroot's default, 1.2e-4.
    tolerance: 2e-4,
    floors: { estimate: 1, interval: 1 },
    explanations: allTied,
  },
  {
    name: "wmwTest, exact with ties",
    peer: "coin::wilcox_test",
    draw: (random) => twoSamples(random, 2, 25, { tied: true }),
    ours({ x, y, alternative }) {
      const options = { alternative, method: "exact", twoSided: "absolute", interval: false };
      return { p: lib.wmwTest(x, y, options).pValue };
    },
    r: `data <- data.frame(value = c(x, y), group = labels_of(list(x, y)))
      test <- coin::wilcox_test(value ~ group, data, distribution = "exact", alternative = opposite(alternative))
      list(p = coin::pvalue(test))`,
    tolerance: 1e-7,
    floors: { p: 1e-7 },
    explanations: allTied,
  },
  {
    name: "hodgesLehmannShift",
    peer: "stats::wilcox.test",
    draw: (random) => twoSamples(random, 2, 50, { tied: random.uniform() < 0.25 }),
    ours({ x, y, confLevel, unit }) {
      const { estimate, confInt } = lib.hodgesLehmannShift(x, y, { confLevel });
      // R's asymptotic estimate is any root of a step function, and not the median.
      const exact = new Set([...x, ...y]).size === x.length + y.length && Math.max(x.length, y.length) < 50;
      return { estimate: exact ? estimate / unit : undefined, interval: confInt.map((limit) => limit / unit) };
    },
    r: `test <- wilcox.test(x, y, conf.int = TRUE, conf.level = confLevel, tol.root = 1e-10 * unit)
      exact <- !anyDuplicated(c(x, y)) && max(length(x), length(y)) < 50
      list(estimate = test$estimate / unit, interval = test$conf.int / unit, range = range(outer(x, y, "-")) / unit,
        least = wilcox.test(x + 2 * (max(x, y) - min(x, y)), y, exact = exact)$p.value)`,
    tolerance: 1e-7,
    explanations: {
      ...allTied,
      "level out of reach, where R gives the range": ({ input, field, ours, theirs }) =>
        field === "interval" &&
        ours.interval[1] === Infinity &&
        theirs.least > 1 - input.confLevel + 1e-9 &&
        difference(theirs.interval, theirs.range) < 1e-7,
    },
  },
  {
    name: "proportionalOddsTest",
    peer: "MASS::polr",
    draw(random) {
      const { x, y, confLevel } = twoSamples(random, 5, 60, { tied: true, unit: 1 });
      const grade = (value) => Math.max(-2, Math.min(2, value));
      return { x: x.map(grade), y: y.map(grade), confLevel };
    },
    ours({ x, y, confLevel }) {
      const { statistic, estimate, confInt } = lib.proportionalOddsTest(x, y, { confLevel });
      const limits = confInt.map(Math.log);
      const drop = limits.filter(Number.isFinite).map(() => lib.chiSquared.quantile(confLevel, 1));
      return { statistic, logOdds: Math.log(estimate), drop, limits };
    },
    // confint() interpolates, so each of our limits is checked by the deviance of a fit with that offset.
    r: `cells <- as.data.frame(table(grade = c(x, y), second = labels_of(list(x, y))))
      cells$second <- as.numeric(cells$second) - 1
      counts <- table(c(x, y))
      cuts <- qlogis(head(cumsum(counts), -1) / sum(counts))
      fit <- function(formula, start) {
        MASS::polr(formula, cells, weights = Freq, start = start, control = list(reltol = 1e-15, maxit = 1000))
      }
      full <- fit(grade ~ second, c(0, cuts))
      drop <- sapply(Filter(is.finite, ours$limits), function(limit) {
        fit(as.formula(bquote(grade ~ offset(.(limit) * second))), full$zeta)$deviance - full$deviance
      })
      list(statistic = -2 * sum(counts * log(counts / sum(counts))) - full$deviance, logOdds = coef(full),
        drop = drop, limits = ours$limits)`,
    tolerance: 1e-5,
    floors: { logOdds: 1, statistic: 1 },
    explanations: {
      "under three grades, which R refuses": ({ input: { x, y }, theirs }) =>
        new Set([...x, ...y]).size < 3 && Boolean(theirs.refusal),
      "no finite estimate, which we refuse": ({ input: { x, y }, ours }) =>
        ours.refusal && (Math.max(...x) <= Math.min(...y) || Math.max(...y) <= Math.min(...x)),
    },
  },
  {
    name: "brunnerMunzelTest",
    peer: "brunnermunzel::brunnermunzel.test",
    draw: (random) => twoSamples(random, 2, 100),
    ours({ x, y, alternative, confLevel }) {
      const { statistic, df, estimate, pValue } = lib.brunnerMunzelTest(x, y, { alternative });
      return { statistic, df, estimate, p: pValue, interval: lib.brunnerMunzelTest(x, y, { confLevel }).confInt };
    },
    // Its limits are not clipped to [0, 1].
    r: `test <- brunnermunzel::brunnermunzel.test(x, y, opposite(alternative), alpha = 1 - confLevel)
      list(statistic = test$statistic, df = test$parameter, estimate = test$estimate, p = test$p.value,
        interval = pmin(1, pmax(0, test$conf.int)))`,
    tolerance: 1e-9,
    floors: { p: 1e-6 },
    explanations: { ...allTied, "separated, where ours is exact": separated },
  },
  {
    name: "brunnerMunzelTest, normal and logit",
    peer: "rankFD::rank.two.samples",
    draw: (random) => ({ ...twoSamples(random, 3, 60), method: pick(random, ["normal", "logit"]) }),
    ours({ x, y, alternative, confLevel, method }) {
      const { statistic, estimate, pValue, confInt } = lib.brunnerMunzelTest(x, y, { alternative, confLevel, method });
      return { statistic, estimate, p: pValue, interval: confInt };
    },
    r: `data <- data.frame(value = c(x, y), group = labels_of(list(x, y)))
      test <- rankFD::rank.two.samples(value ~ group, data, confLevel, side(alternative), rounds = 15, method = method,
        permu = FALSE, info = FALSE, shift.int = FALSE)$Analysis
      list(statistic = test$T, estimate = test$Estimator, p = test$p.Value,
        interval = pmin(1, pmax(0, c(test$Lower, test$Upper))))`,
    tolerance: 1e-9,
    floors: { p: 1e-5 },
    explanations: { "all tied": allEqual, "separated, where ours is exact": separated },
  },
  {
    name: "groupSequentialBoundaries",
    peer: "rpact::getDesignGroupSequential",
    draw(random) {
      const early = random.sample(17, size(random, 1, 3)).map((step) => (step + 2) / 20);
      const [alpha, spending] = [pick(random, [0.005, 0.025, 0.05, 0.1]), pick(random, ["obrien-fleming", "pocock"])];
      return { fractions: [...early.sort((a, b) => a - b), 1], alpha, spending };
    },
    ours: ({ fractions, ...options }) => ({ limits: lib.groupSequentialBoundaries(fractions, options).criticalValues }),
    // As evidence, each side's chance of first crossing at each look, relative to what should be spent there.
    r: `design <- rpact::getDesignGroupSequential(informationRates = fractions, alpha = alpha, tolerance = 1e-10,
        typeOfDesign = if (spending == "pocock") "asP" else "asOF")
      spent <- if (spending == "pocock") alpha * log(1 + (exp(1) - 1) * fractions) else
        2 * pnorm(qnorm(alpha / 2) / sqrt(fractions))
      correlation <- sqrt(outer(fractions, fractions, pmin) / outer(fractions, fractions, pmax))
      miss <- function(limits) max(abs(sapply(seq_along(limits), function(k) {
        if (k == 1 || !is.finite(limits[k])) return(pnorm(-limits[k]))
        signs <- c(rep(1, k - 1), -1)
        mvtnorm::pmvnorm(upper = pmin(limits[1:k], 40) * signs, corr = correlation[1:k, 1:k] * outer(signs, signs),
          algorithm = if (k < 4) mvtnorm::TVPACK(1e-14) else mvtnorm::Miwa(2048))
      }) / diff(c(0, spent)) - 1))
      differs <- max(abs(design$criticalValues / ours$limits - 1)) > 5e-7
      list(limits = design$criticalValues, misses = if (differs) c(miss(ours$limits), miss(design$criticalValues)))`,
    tolerance: 1e-6,
    explanations: {
      "R misspends alpha": ({ theirs: { misses } }) => misses?.[0] < 1e-5 && misses[0] < misses[1] / 10,
    },
  },
  {
    name: "rosnerGlynnLeeTest",
    peer: "clusrank::clusWilcox.test",
    draw: (random) => clusters(random, 20, random.uniform() < 0.5),
    ours: clustered(lib.rosnerGlynnLeeTest),
    r: clusrank(`method = "rgl"`),
    tolerance: 1e-9,
    explanations: allTied,
  },
  {
    name: "rosnerGlynnLeeTest, exact",
    peer: "clusrank::clusWilcox.test",
    draw: (random) => clusters(random, 6, true),
    ours: ({ x, y }) => ({ p: lib.rosnerGlynnLeeTest(x, y, { method: "exact", alternative: "greater" }).pValue }),
    // As evidence, the tail over every relabelling of the clusters.
    r: `alternative <- "greater"; ${clusrank(`method = "rgl", exact = TRUE, B = 0`)}
      sums <- tapply(rank(unlist(all)), cluster, sum)
      totals <- combn(sums, length(as_list(x)), sum)
      list(p = test$p.value, tail = mean(totals <= totals[1]))`,
    tolerance: 1e-9,
    explanations: {
      ...allTied,
      "R miscounts, and ours equals an enumeration": ({ ours, theirs }) => difference(ours.p, theirs.tail) < 1e-9,
    },
  },
  {
    name: "dattaSattenTest",
    peer: "clusrank::clusWilcox.test",
    draw: (random) => clusters(random, 12, random.uniform() < 0.3),
    ours: clustered(lib.dattaSattenTest),
    r: clusrank(`method = "ds"`),
    tolerance: 1e-9,
    explanations: allTied,
  },
];
