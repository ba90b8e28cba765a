import * as lib from "twosample";
import type { Comparison } from "./compare.js";
import { samples, size, twoMatrices } from "./draw.js";

export const distributions: Comparison[] = [
  {
    name: "energyTest",
    peer: "energy::eqdist.e",
    draw: (random) => twoMatrices(random, 2, size(random, 1, 30)),
    ours: ({ x, y, unit }) => ({ statistic: lib.energyTest(x, y, { resamples: 9 }).statistic / unit }),
    r: `list(statistic = energy::eqdist.e(dist(rbind(x, y)), c(nrow(x), nrow(y)), distance = TRUE) / unit)`,
    tolerance: 1e-10,
  },
  {
    name: "dipTest",
    peer: "diptest::dip",
    draw: (random) => ({ x: samples(random, [size(random, 2, 150), size(random, 2, 150)]).groups.flat() }),
    ours: ({ x }) => ({ statistic: lib.dipTest(x, { calibration: "uniform", resamples: 9 }).statistic }),
    r: `list(statistic = diptest::dip(x))`,
    tolerance: 1e-10,
  },
];
