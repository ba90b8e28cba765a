import { TwosampleError } from "../numerics/error.js";

/**
 * Refuses work past a stated limit; call it before allocating. `what` names the work and its unit, as in
 * "Entries of the kernel matrix", and `instead` is a sentence that names the way out.
 */
export function requireWithinLimit(amount: number, limit: number, what: string, instead: string): void {
  if (amount <= limit) return;
  throw new TwosampleError(`${what}: ${roughly(amount)} or more, and the limit is ${roughly(limit)}. ${instead}`);
}

function roughly(amount: number): string {
  return amount < 1e7 ? String(Math.round(amount)) : amount.toExponential(1).replace("+", "");
}
