import { workload } from "../../bench/workload.js";

export default workload({
  name: "Sum",
  kind: "kernel",
  input: () => ({ x: [1, 2] }),
  ours: ({ x }) => x[0] + x[1],
  peers: [
    { label: "right", run: async () => 3 },
    { label: "wrong", run: () => 4 },
    { label: "broken", run: () => Promise.reject(new Error("out of order")) },
    { label: "absent", packages: ["not a package"] },
  ],
  tolerance: { relative: 1e-12 },
});
