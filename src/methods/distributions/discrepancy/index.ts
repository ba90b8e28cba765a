export type { MmdResult } from "./approximations.js";
export { modifiedCramerTest, type ModifiedCramerOptions } from "./cramer.js";
export { energyTest, type EnergyOptions } from "./energy.js";
export { mmdGramTest, mmdTest, type MmdGramOptions, type MmdOptions } from "./mmd.js";
export { mmdPower, type MmdPowerOptions } from "./power.js";
