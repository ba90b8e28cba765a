import { chooseTests, loadDataset, mean, median, replicate, simulate } from "twosample";
import { atlas } from "twosample/notebook";
import { describe, expect, test } from "vitest";
import { everyCell, isCurrent, keyOf, runCell } from "../../scripts/atlas/rows.js";

const dataset = await loadDataset("atlas");
const rows = dataset.records();
const isLiberal = (row) => row.rejections / row.replicates > 0.075;
const sizes = rows.filter(({ effect }) => effect === "none");

describe("the stored results (refresh them with npm run atlas -- --stale)", () => {
  test("hold every cell, and each one's first p-values are today's", () => {
    expect(dataset.about.version).toBe(1);
    expect(rows.map(keyOf)).toEqual(everyCell().map(keyOf));
    expect(rows.filter((row) => !isCurrent(row)).map(keyOf)).toEqual([]);
    expect(isCurrent({ ...rows[0], test: "Welch", scenario: "unbalanced" })).toBe(false);
  });

  test.each([
    ["univariate", "skewed, small group wider", "Bootstrap t", "none"],
    ["mean-vectors", "five variables", "Ahmad", "sparse"],
    ["small-covariances", "skewed", "Box's M", "none"],
    ["large-covariances", "small", "Li-Chen", "dense"],
    ["distributions", "tiny", "Energy", "scale"],
  ])("are met exactly by a rerun of %s, %s, %s, %s", (family, scenario, test, effect) => {
    const cell = { family, scenario, test, effect };
    expect([runCell(cell)]).toEqual(dataset.records(cell));
  });
});

test("a cell that does not exist is answered with those that do", () => {
  expect(() => atlas.study({ ...rows[0], scenario: "skew" })).toThrow(/scenario.*"skewed"/);
  expect(() => atlas.study(undefined)).toThrow(/family/);
});

describe("each null hypothesis is true", () => {
  const compare = (a, b) => (a < b ? 1 : a === b ? 0.5 : 0);
  /** Each is a list of independent terms with mean 0 if the groups agree in the estimand. */
  const TERMS = {
    mean: (pairs) => pairs.map(([x, y]) => mean(x) - mean(y)),
    "Mann-Whitney effect": (pairs) => pairs.map(([x, y]) => mean(x.flatMap((a) => y.map((b) => compare(a, b)))) - 0.5),
    median(pairs) {
      const middle = median(pairs.flat(2));
      const below = (sample) => mean(sample.map((value) => compare(value, middle)));
      return pairs.map(([x, y]) => below(x) - below(y));
    },
  };
  const zOf = (terms) => mean(terms) / Math.sqrt(mean(terms.map((term) => term * term)) / terms.length);
  const draws = (scenario, estimand) =>
    replicate({ replicates: 1000 }, (random) => scenario.draw(random, "none", estimand));
  const { scenarios } = atlas.families.univariate;

  test.each(Object.entries(scenarios))("for the estimand of each test: %s", (_, scenario) => {
    for (const [estimand, terms] of Object.entries(TERMS))
      expect(Math.abs(zOf(terms(draws(scenario, estimand)))), estimand).toBeLessThan(4);
  });

  test("and with skew and unequal spreads, for no other estimand", () => {
    for (const estimand in TERMS) {
      const pairs = draws(scenarios["skewed, small group wider"], estimand);
      for (const other of Object.keys(TERMS).filter((name) => name !== estimand))
        expect(Math.abs(zOf(TERMS[other](pairs))), `${estimand}, ${other}`).toBeGreaterThan(4);
    }
  });
});

describe("the chooser's first suggestion is not liberal", () => {
  const DRAWS = 200;
  const QUESTIONS = {
    univariate: ["centre", "larger"],
    "mean-vectors": ["centre"],
    "small-covariances": ["spread"],
    "large-covariances": ["spread"],
    distributions: ["distribution"],
  };
  /** No rule can see skew or spread in every sample of ten values, so here a tenth of the samples may mislead it. */
  const HARD_TO_SEE = ["skewed, small group wider, centre"];

  const situations = Object.entries(atlas.families).flatMap(([family, { scenarios }]) =>
    Object.keys(scenarios).flatMap((scenario) => QUESTIONS[family].map((question) => [family, scenario, question])),
  );

  test.each(situations)("%s, %s, asked about %s", (family, scenario, question) => {
    const { scenarios, tests } = atlas.families[family];
    const isBad = ({ name, options: { permutations, ...options } }) => {
      const label = Object.keys(tests).find(
        (label) =>
          tests[label].name === name &&
          Object.entries(options).every(([key, value]) => tests[label].options?.[key] === value),
      );
      expect(label, `${name} is in the atlas`).toBeDefined();
      // The atlas has the ridge test by its formula. Permuting repairs that only where the groups are exchangeable, and
      // there the formula is not liberal either, so one row speaks for both.
      expect(permutations === undefined || name === "ridgeHotellingTest").toBe(true);
      return isLiberal(dataset.records({ family, scenario, test: label, effect: "none" })[0]);
    };
    const bad = replicate({ replicates: DRAWS }, (random) => {
      const groups = scenarios[scenario].draw(random, "none", Object.values(tests)[0].estimand);
      return chooseTests(groups, { question }).suggestions[0];
    }).filter(isBad);
    const allowed = HARD_TO_SEE.includes(`${scenario}, ${question}`) ? DRAWS / 10 : 0;
    expect(bad.length, bad[0]?.name).toBeLessThanOrEqual(allowed);
  });
});

describe("a liberal test warns", () => {
  function shareWarned(row) {
    const study = atlas.study(row);
    const warns = (data, random) => study.tests.test(data, random).warnings.some((text) => /too often/.test(text));
    return simulate({ ...study, replicates: 200, tests: { warns } }).tests.warns.rate;
  }

  test.each(sizes.filter(isLiberal).map((row) => [keyOf(row), row]))("on most samples: %s", (_, row) => {
    expect(shareWarned(row)).toBeGreaterThan(0.5);
  });

  test.each([
    ["univariate", "normal", ["Pooled t", "Welch", "Bootstrap t", "Wilcoxon"]],
    ["univariate", "large group wider", ["Pooled t", "Welch", "Wilcoxon"]],
    ["mean-vectors", "weak correlation", ["Hotelling", "Bai-Saranadasa", "Srivastava-Du", "Spatial signs"]],
    ["mean-vectors", "unequal covariances", ["Bai-Saranadasa", "Chen-Qin", "Ahmad"]],
    ["small-covariances", "weak correlation", ["Box's M", "ANOVA-type"]],
    ["large-covariances", "weak correlation", ["Li-Chen"]],
  ])("and seldom where all is well: %s, %s", (family, scenario, tests) => {
    for (const test of tests) expect(shareWarned({ family, scenario, test, effect: "none" }), test).toBeLessThan(0.1);
  });
});
