// The server prints its token in the fragment of its address, so that only whoever started it can save.
import { readSetting, writeSetting } from "./storage.js";

let received: string | undefined;

/** Moves the token out of the address, where it could be copied into a link, to where the site's other tabs find it. */
export function takeToken(): void {
  const token = /^#token=(\w+)$/.exec(location.hash)?.[1];
  if (!token) return;
  received = token;
  writeSetting("token", token);
  history.replaceState(null, "", location.pathname + location.search);
}

export function serverToken(): string {
  return String(readSetting("token") ?? received ?? "");
}
