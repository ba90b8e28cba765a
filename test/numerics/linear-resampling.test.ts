import { expect, test } from "vitest";
import { toRows } from "../../src/numerics/dense.js";
import * as linear from "../../src/numerics/linear/index.js";
import { resamplingWorkspace } from "../../src/numerics/linear/kernels.js";
import { Random } from "../../src/numerics/random.js";
import { expectClose } from "../support/close.js";
import { randomMatrix } from "./matrix-fixtures.js";

function literalBlock({ rows: n, data }, members) {
  return members.reduce((total, i) => members.reduce((sum, j) => sum + data[i * n + j], total), 0);
}

function literalSquares(rows) {
  const total = rows[0].map(() => 0);
  return rows.map((row) => row.reduce((sum, value, j) => sum + (total[j] += value) ** 2, 0));
}

// The last triangle is too large for the kept workspace.
test.each([1, 14, 321, 2900])("a block of a matrix of order %i is summed whole, and its members left alone", (n) => {
  const table = linear.gram(randomMatrix(n, 3, n));
  const order = new Random(n).sample(n, Math.min(n, 14));
  const members = Int32Array.from(order);
  const blockSum = linear.blockSums(table);
  for (let from = 0; from < 3; from++) {
    for (let to = from; to <= order.length; to++) {
      expectClose(blockSum(members, from, to), literalBlock(table, order.slice(from, to)), { abs: 1e-12 });
    }
  }
  expect([...members]).toEqual(order);
});

test.each([1, 2, 7, 8, 9, 16, 29])("cumulative squares of %i columns equal their definition in any order", (p) => {
  for (const n of [1, 2, 13]) {
    resamplingWorkspace(0).heap.fill(NaN, 0, 5000);
    const x = randomMatrix(n, p, p);
    const rows = toRows(x);
    const squares = linear.cumulativeSquares(x);
    const order = new Random(n).vector(n, (random) => random.integer(n));
    expectClose(squares(Int32Array.from(order)), literalSquares(order.map((i) => rows[i])), { rel: 1e-13 });
    expectClose(squares(), literalSquares(rows), { rel: 1e-13 });
  }
});

test("matrices that take turns in the workspace each keep their own values", () => {
  const [a, b] = [1, 2].map((seed) => linear.gram(randomMatrix(6, 3, seed)));
  const [ofA, ofB, squares] = [linear.blockSums(a), linear.blockSums(b), linear.cumulativeSquares(a)];
  const members = [4, 1, 3];
  for (let turn = 0; turn < 2; turn++) {
    expectClose(ofA(Int32Array.from(members), 0, 3), literalBlock(a, members));
    expectClose(squares(), literalSquares(toRows(a)));
    expectClose(ofB(Int32Array.from(members), 0, 3), literalBlock(b, members));
  }
});
