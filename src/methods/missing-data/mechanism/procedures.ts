import { proceduresOf, type Procedure } from "../../procedure.js";
import { monotoneRows } from "../examples.js";
import { littleMcarTest } from "./little.js";
import { mcarMonotoneOptions, mcarMonotoneTest } from "./monotone.js";

const ofOne: Pick<Procedure, "layout" | "arguments" | "invariances"> = {
  layout: "groups",
  arguments: { data: "matrix" },
  invariances: ["row-order", "shift", "scale"],
};

export const missingMechanismProcedures: Procedure[] = proceduresOf("16-mcar-bartlett", "missing-data", [
  {
    ...ofOne,
    name: "mcarMonotoneTest",
    run: mcarMonotoneTest,
    summary: "Whether rows that drop out at one point are like the rest in mean and covariance, for small samples.",
    role: "proposed",
    options: mcarMonotoneOptions,
    example: (random) => [monotoneRows(random, [4, 2], [15, 10])],
  },
  {
    ...ofOne,
    name: "littleMcarTest",
    run: littleMcarTest,
    summary: "Little's test of whether values are missing completely at random, by the means of their patterns.",
    role: "comparator",
    options: {},
    example: (random) => [monotoneRows(random, [4, 3, 2], [20, 5, 5])],
  },
]);
