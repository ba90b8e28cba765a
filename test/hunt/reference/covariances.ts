import * as lib from "twosample";
import type { Comparison } from "./compare.js";
import { matrices, pick, size, times, twoMatrices } from "./draw.js";

const wide = (random) => twoMatrices(random, 4, size(random, 2, 30));
const summary = ({ statistic, pValue }) => ({ statistic, p: pValue });
const groupsOf = (random, count, least, p) =>
  matrices(
    random,
    times(count, () => size(random, least, 40)),
    p,
  );

const QUICK = { method: "monte-carlo", resamples: 10 };

/** The p-values are simulated on both sides, so only the statistic is compared. */
const quadraticForm = (name, peer, hypotheses): Comparison => ({
  name,
  peer,
  draw(random) {
    const hypothesis = pick(random, hypotheses);
    const count = hypothesis === "uncorrelated" ? 1 : 2 + random.integer(2);
    return { groups: groupsOf(random, count, 5, 2 + random.integer(3)), hypothesis };
  },
  ours: ({ groups, hypothesis }) => ({ statistic: lib[name](groups, { hypothesis, ...QUICK }).statistic }),
  r: `test <- ${peer}(do.call(rbind, groups), if (length(groups) > 1) sapply(groups, nrow),
      hypothesis = sub("^equal$", "${name.startsWith("correlation") ? "equal-correlated" : "equal"}", hypothesis),
      method = "MC", repetitions = 2)
    list(statistic = test$Teststatistic)`,
  tolerance: 1e-9,
});

const structures = (peer, codes): Comparison => ({
  name: "covarianceStructureTest",
  peer,
  draw(random) {
    const [structure, code] = pick(random, Object.entries(codes));
    return { x: groupsOf(random, 1, 5, 3 + random.integer(3))[0], structure, code };
  },
  ours: ({ x, structure }) => ({ statistic: lib.covarianceStructureTest(x, { structure, ...QUICK }).statistic }),
  r: `list(statistic = ${peer}(x, code, method = "MC", repetitions = 2)$Teststatistic)`,
  tolerance: 1e-9,
});

export const covariances: Comparison[] = [
  quadraticForm("covarianceHypothesisTest", "CovCorTest::test_covariance", [
    "equal",
    "equal-trace",
    "equal-diagonals",
    "uncorrelated",
  ]),
  quadraticForm("correlationHypothesisTest", "CovCorTest::test_correlation", ["equal", "uncorrelated"]),
  structures("CovCorTest::test_covariance_structure", {
    sphericity: "spher",
    "compound-symmetry": "cs",
    toeplitz: "toep",
  }),
  structures("CovCorTest::test_correlation_structure", {
    diagonal: "diag",
    "heterogeneous-compound-symmetry": "Hcs",
    "heterogeneous-toeplitz": "Htoep",
  }),
  {
    name: "classicalCorrelationTest",
    peer: "psych::cortest",
    draw(random) {
      const method = pick(random, ["steiger", "steiger-fisher-z", "jennrich-psych", "bartlett"]);
      const count = { bartlett: 1, "jennrich-psych": 2 }[method] ?? 1 + random.integer(2);
      const p = size(random, 2, 6);
      return { groups: groupsOf(random, count, p + 3, p), method };
    },
    ours: ({ groups, method }) => summary(lib.classicalCorrelationTest(groups, { method })),
    r: `r <- lapply(groups, cor); n <- sapply(groups, nrow); two <- length(groups) == 2
      test <- switch(method,
        bartlett = setNames(psych::cortest.bartlett(r[[1]], n), c("chi2", "prob", "df")),
        "jennrich-psych" = psych::cortest.jennrich(r[[1]], r[[2]], n[1], n[2]),
        psych::cortest.normal(r[[1]], if (two) r[[2]], n[1], if (two) n[2], fisher = method != "steiger"))
      list(statistic = test$chi2, p = test$prob)`,
    tolerance: 1e-9,
    explanations: {
      "too few rows, where R's chi-squared is negative": ({ ours, theirs }) => ours.refusal && theirs.statistic <= 0,
    },
  },
  {
    name: "liChenCovarianceTest",
    peer: "PEtests::covtest.lc",
    draw: wide,
    ours: ({ x, y }) => summary(lib.liChenCovarianceTest(x, y)),
    r: `with(PEtests::covtest.lc(x, y), list(statistic = stat, p = pval))`,
    tolerance: 1e-8,
    floors: { p: 1e-6 },
  },
  {
    name: "caiLiuXiaCovarianceTest",
    peer: "PEtests::covtest.clx",
    draw: wide,
    ours: ({ x, y }) => summary(lib.caiLiuXiaCovarianceTest(x, y)),
    r: `with(PEtests::covtest.clx(x, y), list(statistic = stat, p = pval))`,
    tolerance: 1e-9,
    floors: { p: 1e-6 },
  },
];
