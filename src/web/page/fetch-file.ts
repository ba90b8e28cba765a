import { TwosampleError } from "../../numerics/error.js";

/** Fetches a file of the site, by its path from the site's root. */
export async function fetchFile(path: string): Promise<Response> {
  const name = decodeURIComponent(path);
  const response = await fetch(path, { cache: "no-cache" }).catch(() => {
    throw new TwosampleError(`${name} could not be loaded, because the server does not answer. Is it still running?`);
  });
  if (response.ok) return response;
  if (response.status === 413) throw new TwosampleError(await response.text());
  const why = response.status === 404 ? "there is no such file" : `the server answered ${response.status}`;
  throw new TwosampleError(`${name} could not be loaded: ${why}.`);
}
