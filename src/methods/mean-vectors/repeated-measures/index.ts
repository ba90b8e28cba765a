export { ahmadWernerBrunnerTest } from "./ahmad-werner-brunner.js";
export type { AhmadWernerBrunnerOptions, AhmadWernerBrunnerResult } from "./ahmad-werner-brunner.js";
export { unirepExactCdf, type UnirepExactCdfOptions } from "./exact.js";
export { srivastavaFujikoshiTest } from "./srivastava-fujikoshi.js";
export type { SrivastavaFujikoshiOptions, SrivastavaFujikoshiResult } from "./srivastava-fujikoshi.js";
export { unirepTest, type UnirepOptions, type UnirepResult } from "./unirep.js";
