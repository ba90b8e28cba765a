export { littleMcarTest, type LittleMcarResult } from "./little.js";
export { mcarMonotoneTest, type McarMonotoneOptions, type McarMonotoneResult } from "./monotone.js";
