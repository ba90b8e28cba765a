export { blockSum } from "../block-sum";
export { addRunningSquares } from "../running-squares";
