import { TwosampleError } from "../numerics/error.js";

/** The bytes of a file in the package's data folder, which must be served beside its dist folder. */
export async function readData(file: string): Promise<Uint8Array> {
  // Named apart, so that a bundler does not take it as a request to copy in every data set.
  const path = `../data/${file}`;
  const url = new URL(path, import.meta.url);
  const response = await fetch(url);
  if (!response.ok) {
    throw new TwosampleError(
      `Could not load ${url} (status ${response.status}). Serve the package's data folder there.`,
    );
  }
  return new Uint8Array(await response.arrayBuffer());
}
