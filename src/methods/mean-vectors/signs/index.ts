export { generalizedSignOneSampleTest, generalizedSignTest, type GeneralizedSignResult } from "./generalized-sign.js";
export type { GeneralizedSignOneSampleOptions, GeneralizedSignOptions } from "./generalized-sign.js";
export { wangPengLiTest, wangPengLiTwoSampleTest, type WangPengLiResult } from "./wang-peng-li.js";
export type { WangPengLiOptions, WangPengLiTwoSampleOptions } from "./wang-peng-li.js";
