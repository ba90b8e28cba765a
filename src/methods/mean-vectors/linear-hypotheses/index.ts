export { caiXiaTest, type CaiXiaOptions, type CaiXiaResult } from "./cai-xia.js";
export { shrinkagePower, type ShrinkagePower, type ShrinkagePowerOptions } from "./power.js";
export { shrinkageLinearTest, shrinkageManovaTest } from "./shrinkage.js";
export type { ShrinkageLinearOptions, ShrinkageManovaOptions, ShrinkageResult } from "./shrinkage.js";
export { zhouGuoZhangTest, type ZhouGuoZhangOptions, type ZhouGuoZhangResult } from "./zhou-guo-zhang.js";
