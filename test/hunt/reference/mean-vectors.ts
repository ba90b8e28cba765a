import * as lib from "twosample";
import { type Comparison, difference } from "./compare.js";
import { matrices, pick, size, times, twoMatrices, unitOf } from "./draw.js";

const wide = (random) => twoMatrices(random, 4, size(random, 2, 40));
const summary = ({ statistic, pValue }) => ({ statistic, p: pValue });
const groupLabels = (groups) => groups.flatMap((rows, label) => rows.map(() => label));
const normalise = (rows) => rows.map((row) => row.map((value) => value / Math.hypot(...row)));

function linearHypothesis(random, mostColumns, leastRows = 3) {
  const sizes = times(2 + random.integer(3), () => size(random, leastRows, leastRows + 7));
  const unit = unitOf(random);
  return { groups: matrices(random, sizes, size(random, 2, mostColumns), unit), unit };
}

const glh = (call) => `
  y <- do.call(rbind, groups) / unit
  design <- model.matrix(~ 0 + labels_of(groups))
  contrast <- diff(diag(length(groups)))
  column <- c("likelihood-ratio" = "LR", "lawley-hotelling" = "LH", pillai = "BNP")[[criterion]]
  ${call}`;
const criterionOf = (random) => pick(random, ["likelihood-ratio", "lawley-hotelling", "pillai"]);

const fujikoshi = ({ groups }) => lib.srivastavaFujikoshiTest(groups.flat(), { groups: groupLabels(groups) });
const isTail = (p, z) => difference(lib.normal.sf(z), p, 1e-6) < 1e-8;

/** HDNRA rounds its statistics, so only its p-values are compared. */
const hdnra = (name, peer, draw, ours, parameters): Comparison => ({
  name,
  peer: `HDNRA::${peer}`,
  draw,
  ours: (input) => ({ p: ours(input).pValue }),
  r: `list(p = HDNRA::${peer}(${parameters})$p.value)`,
  tolerance: 1e-8,
  floors: { p: 1e-6 },
});

export const meanVectors: Comparison[] = [
  {
    name: "hotellingTest",
    peer: "stats::manova",
    draw(random) {
      const p = size(random, 2, 8);
      return twoMatrices(random, Math.ceil(p / 2) + 1, p);
    },
    ours({ x, y }) {
      const { details, df, pValue } = lib.hotellingTest(x, y);
      return { statistic: details.f, df, p: pValue };
    },
    r: `row <- summary(manova(rbind(x, y) ~ labels_of(list(x, y))), test = "Hotelling-Lawley")$stats[1, ]
      list(statistic = row[3], df = row[4:5], p = row[6])`,
    tolerance: 1e-8,
  },
  {
    name: "unirepTest",
    peer: "stats::anova.mlm",
    draw: (random) => ({ ...linearHypothesis(random, 30), withinContrast: pick(random, ["identity", "profile"]) }),
    ours({ groups, withinContrast }) {
      const tests = ["uncorrected", "greenhouse-geisser", "dual"].map((method) =>
        lib.unirepTest(groups.flat(), { groups: groupLabels(groups), withinContrast, method }),
      );
      return { statistic: tests[0].statistic, p: tests.map(({ pValue }) => pValue) };
    },
    r: `fit <- lm(do.call(rbind, groups) ~ labels_of(groups))
      table <- anova(fit, X = if (withinContrast == "profile") ~1 else ~0, test = "Spherical")
      list(statistic = table[2, "F"], p = unlist(table[2, c("Pr(>F)", "G-G Pr", "H-F Pr")]))`,
    tolerance: 1e-9,
  },
  {
    name: "unirepExactCdf",
    peer: "CompQuadForm::davies",
    draw(random) {
      const eigenvalues = times(size(random, 1, 20), () => Math.exp(1.5 * random.normal()));
      const signal = pick(random, [0, 1, 5]);
      const noncentralities = eigenvalues.map(() => signal * random.uniform());
      const [hypothesisDf, errorDf] = [size(random, 1, 5), size(random, 3, 60)];
      return {
        f: (1 + signal / 2) * Math.exp(0.7 * random.normal()),
        eigenvalues,
        hypothesisDf,
        errorDf,
        noncentralities,
      };
    },
    ours: ({ f, ...options }) => lib.unirepExactCdf(f, options),
    r: `b <- length(eigenvalues)
      tail <- CompQuadForm::davies(0, c(eigenvalues, -eigenvalues * f * hypothesisDf / errorDf),
        rep(c(hypothesisDf, errorDf), each = b), c(noncentralities, rep(0, b)), lim = 1e6, acc = 1e-8)
      if (tail$ifault != 0) stop("fault ", tail$ifault)
      list(cdf = 1 - tail$Qq)`,
    tolerance: 1e-8,
    floors: { cdf: 1 },
  },
  {
    name: "benjaminiHochberg",
    peer: "stats::p.adjust",
    draw(random) {
      const [power, tied] = [pick(random, [1, 3, 50]), random.uniform() < 0.4];
      const values = times(size(random, 1, 200), () => random.uniform() ** power);
      return { values: tied ? values.map((value) => Math.round(20 * value) / 20) : values };
    },
    ours: ({ values }) => ({ p: lib.benjaminiHochberg(values) }),
    r: `list(p = p.adjust(values, "BH"))`,
    tolerance: 1e-14,
  },
  {
    name: "ridgeHotellingTest",
    peer: "ARHT::ARHT",
    draw: (random) => ({
      ...wide(random),
      calibration: pick(random, ["cube-root", "square-root", "none"]),
      oneSample: random.uniform() < 0.3,
    }),
    ours({ x, y, calibration, oneSample, unit }) {
      const options = { calibration, gridSize: 50, resamples: 100 };
      const { lambdas, statistics, correlation } = lib.ridgeHotellingTest(x, oneSample ? null : y, options).details;
      return { lambdas: lambdas.map((lambda) => lambda / unit ** 2), statistics, correlation };
    },
    r: `test <- ARHT::ARHT(x / unit, if (!oneSample) y / unit, nlambda = 50, bs_size = 100,
        Type1error_calib = c("cube-root" = "cube_root", "square-root" = "sqrt", none = "none")[[calibration]])
      list(lambdas = test$RHT_opt_lambda, statistics = test$RHT_std, correlation = test$Corr_RHT)`,
    tolerance: 1e-6,
  },
  {
    name: "shrinkageManovaTest, ridge",
    peer: "ReguGLH::glh_test",
    draw: (random) => ({
      ...linearHypothesis(random, 40),
      criterion: criterionOf(random),
      lambda: Math.exp(2 * random.normal()),
    }),
    ours: ({ groups, criterion, lambda, unit }) =>
      summary(lib.shrinkageManovaTest(groups, { criterion, lambda: lambda * unit ** 2 })),
    r: glh(`test <- ReguGLH::glh_test(t(y), t(design), t(contrast), "linear", "single", parameters = -lambda)
      list(statistic = test$statistic[[column]], p = test$p.value[[column]])`),
    tolerance: 1e-7,
  },
  {
    name: "shrinkageManovaTest, cubic",
    peer: "ReguGLH::glh_test",
    draw: (random) => ({
      ...linearHypothesis(random, 20),
      criterion: criterionOf(random),
      prior: pick(random, [0, 1, 2]),
    }),
    ours({ groups, criterion, prior }) {
      const priors = [times(3, (degree) => Number(degree === prior))];
      return summary(lib.shrinkageManovaTest(groups, { criterion, family: "cubic", priors, resolution: 3 }));
    },
    // The package lays its grid on the raw eigenvalues, so their mean is made 1 first.
    r: glh(`y <- y / sqrt(sum(qr.resid(qr(design), y)^2) / (ncol(y) * (nrow(y) - ncol(design))))
      values <- eigen(crossprod(qr.resid(qr(design), y)) / (nrow(y) - ncol(design)), TRUE, TRUE)$values
      test <- ReguGLH::glh_test(t(y), t(design), t(contrast), "cubic", "single", prior = as.numeric(0:2 == prior),
        parameters = ReguGLH::cubic_grid(pmax(values, 0), 3))
      list(statistic = test$statistic[[column]], p = test$p.value[[column]])`),
    tolerance: 1e-6,
  },
  hdnra("baiSaranadasaTest", "BS1996.TS.NABT", wide, ({ x, y }) => lib.baiSaranadasaTest(x, y), "x, y"),
  {
    ...hdnra("srivastavaDuTest", "SD2008.TS.NABT", wide, ({ x, y }) => lib.srivastavaDuTest(x, y), "x, y"),
    explanations: {
      "R rounds two quotients down"({ input: { x, y }, theirs }) {
        const { sumOfSquares, traceOfSquare } = lib.srivastavaDuTest(x, y).details;
        const [p, df] = [x[0].length, x.length + y.length - 2];
        const variance = 2 * (traceOfSquare - Math.floor((p * p) / df)) * (1 + traceOfSquare / p ** 1.5);
        return isTail(theirs.p, (sumOfSquares - Math.floor((df * p) / (df - 2))) / Math.sqrt(variance));
      },
    },
  },
  hdnra(
    "zhouGuoZhangTest",
    "ZGZ2017.GLHTBF.NABT",
    (random) => linearHypothesis(random, 40, 4),
    ({ groups }) => lib.zhouGuoZhangTest(groups),
    "groups, diff(diag(length(groups))), sapply(groups, nrow), ncol(groups[[1]])",
  ),
  {
    ...hdnra(
      "srivastavaFujikoshiTest",
      "SF2006.GLHT.NABT",
      (random) => linearHypothesis(random, 40),
      fujikoshi,
      "groups, model.matrix(~ 0 + labels_of(groups)), diff(diag(length(groups))), sapply(groups, nrow), ncol(groups[[1]])",
    ),
    explanations: {
      "R drops a factor of the variance"({ input: { groups }, theirs }) {
        const { statistic, details } = fujikoshi({ groups });
        return isTail(theirs.p, statistic * Math.sqrt(1 + details.hypothesisDf / details.errorDf));
      },
    },
  },
  {
    name: "splitPlotTest",
    peer: "hdrm::hdrm_grouped",
    draw: (random) => ({
      ...linearHypothesis(random, 20, 6),
      hypothesis: pick(random, ["group", "time", "interaction", "identical", "flat"]),
      equalCovariances: random.uniform() < 0.4,
    }),
    // The package's degrees of freedom, and so its p-value, are always simulated.
    ours: ({ groups, hypothesis, equalCovariances }) => ({
      statistic: lib.splitPlotTest(groups, { hypothesis, equalCovariances }).statistic,
    }),
    r: `test <- hdrm::hdrm_grouped(do.call(rbind, groups), switch(hypothesis, group = "whole", time = "sub", hypothesis),
        labels_of(groups), equalCovariances, B = 10)
      list(statistic = test$statistic)`,
    tolerance: 1e-9,
    explanations: { "internal error in R": ({ theirs }) => /Internal error/.test(theirs.refusal) },
  },
  {
    name: "chenQinTest",
    peer: "PEtests::meantest.cq",
    draw: wide,
    ours: ({ x, y }) => summary(lib.chenQinTest(x, y)),
    r: `with(PEtests::meantest.cq(x, y), list(statistic = stat, p = pval))`,
    tolerance: 1e-9,
    floors: { p: 1e-6 },
  },
  {
    name: "wangPengLiTwoSampleTest",
    peer: "PEtests::meantest.cq",
    draw(random) {
      const { x, y } = wide(random);
      return { x, y, signs: [normalise(x), normalise(y)] };
    },
    ours: ({ x, y }) => summary(lib.wangPengLiTwoSampleTest(x, y)),
    r: `with(PEtests::meantest.cq(signs[[1]], signs[[2]]), list(statistic = stat, p = pval))`,
    tolerance: 1e-9,
    floors: { p: 1e-6 },
  },
  {
    name: "caiLiuXiaTest",
    peer: "PEtests::meantest.clx",
    draw: wide,
    ours: ({ x, y }) => summary(lib.caiLiuXiaTest(x, y)),
    // It reports the maximum already centred.
    r: `with(PEtests::meantest.clx(x, y), list(statistic = stat + 2 * log(ncol(x)) - log(log(ncol(x))), p = pval))`,
    tolerance: 1e-9,
    floors: { p: 1e-6 },
  },
];
