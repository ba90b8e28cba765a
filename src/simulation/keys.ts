import { TwosampleError } from "../numerics/error.js";
import { demand } from "../numerics/parameters.js";

export function demandKnownKeys(name: string, value: object, known: readonly string[]): void {
  demand(typeof value === "object" && value !== null, name, `an object with some of ${known.join(", ")}`, value);
  const unknown = Object.keys(value).find((key) => !known.includes(key));
  if (unknown === undefined) return;
  throw new TwosampleError(`${name} has an unknown entry "${unknown}". The known ones are ${known.join(", ")}.`);
}
