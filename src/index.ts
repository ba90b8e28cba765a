export { TwosampleError } from "./numerics/error.js";
