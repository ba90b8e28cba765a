export { geeFit, type GeeFit, type GeeOptions } from "./gee/least-squares.js";
export { geeProfileTest, type GeeProfileOptions, type GeeProfileResult } from "./gee/profile.js";
export { rankGeeFit, type RankGeeFit, type RankGeeOptions } from "./gee/rank.js";
export { twoSamplePageTest, type TwoSamplePageOptions, type TwoSamplePageResult } from "./occasions/page.js";
export { preferenceTest, type PreferenceOptions, type PreferenceResult } from "./occasions/preference.js";
export {
  twoSamplePreferenceTest,
  type TwoSamplePreferenceOptions,
  type TwoSamplePreferenceResult,
} from "./occasions/two-sample-preference.js";
export {
  rankRegressionTest,
  type RankRegressionTestOptions,
  type RankRegressionTestResult,
} from "./regression/linear-hypothesis.js";
export { rankRegression, type RankRegression, type RankRegressionOptions } from "./regression/rank-regression.js";
export {
  rankRegressionSensitivity,
  type RankSensitivity,
  type RankSensitivityOptions,
} from "./regression/sensitivity.js";
