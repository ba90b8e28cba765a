import { spawnSync } from "node:child_process";

/** A Python that has Jupyter's client libraries, if there is one. */
export const findPython = () =>
  ["python3", "/usr/bin/python3", "python"].find((python) => {
    return spawnSync(python, ["-c", "import nbclient, jupyter_kernel_test"]).status === 0;
  });
