/** The one error that the library throws. Its message names the argument, the cause and what to do. */
export class TwosampleError extends Error {
  override name = "TwosampleError";
}
