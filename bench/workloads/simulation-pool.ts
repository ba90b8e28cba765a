import { simulateInParallel, type Study } from "../../src/simulation/index.js";
import { workload } from "../workload.js";

/** The size of a 999-permutation test of two means of 20 values each. */
function permutationStudy(): Study<number[]> {
  const firstHalfSum = (values: number[]): number => {
    let sum = 0;
    for (let i = 0; i < 20; i++) sum += values[i];
    return sum;
  };
  return {
    replicates: 10_000,
    draw: (random) => random.vector(40, () => random.normal()),
    tests: {
      permutation: (values, random) => {
        const observed = firstHalfSum(values);
        const shuffled = values.slice();
        let count = 0;
        for (let b = 0; b < 999; b++) if (firstHalfSum(random.shuffle(shuffled)) >= observed) count++;
        return (1 + count) / 1000;
      },
    },
  };
}

async function rejections(workers: number): Promise<number> {
  return (await simulateInParallel(permutationStudy, { workers })).tests.permutation.count;
}

export default workload({
  name: "10,000 replicates of a permutation test, two workers",
  kind: "kernel",
  input: () => ({}),
  ours: () => rejections(2),
  peers: [{ label: "one worker", run: () => rejections(1) }],
  tolerance: {},
});
