import { readTable } from "twosample";
import { Random } from "../src/numerics/random.js";
import { workload, type Workload } from "./workload.js";

/** Reads a CSV file of 200 rows of expression values, beside R. Several widths show how time and memory grow. */
export function readingWorkload(columns: number): Workload<{ text: string }> {
  return workload({
    name: `Reading a CSV file, 200 × ${columns}`,
    kind: "kernel",
    input: () => {
      const random = new Random(1);
      const line = (cell: (j: number) => string): string => random.vector(columns, (_, j) => cell(j)).join(",");
      const rows = random.vector(200, (_, i) => `${"ab"[i % 2]},${line(() => random.normal(8, 2).toFixed(3))}`);
      return { text: [`group,${line((j) => `gene${j + 1}`)}`, ...rows].join("\n") };
    },
    ours: async ({ text }) => (await readTable(text)).numbers(`gene${columns}`),
    peers: [{ label: "R read.csv" }],
    tolerance: { relative: 1e-12 },
  });
}
