// What a link carries: a view, the values of moved controls and a section. The kernel uses a value only if its
// control could have produced it. Links are a stored format: every later release must read version 1.
import type { ControlValue } from "../../../notebook/host.js";
import { isRecord } from "../../parse-notebook.js";

export const VIEWS = { explore: "Explore", read: "Read", present: "Present" };
export type View = keyof typeof VIEWS;

export interface LinkState {
  view: View;
  controls: Map<string, ControlValue>;
  section?: string;
}

export function readLink(): LinkState {
  const query = new URLSearchParams(location.search);
  const view = query.get("view") ?? "";
  const values = attempt(() => JSON.parse(query.get("controls") ?? "{}"));
  const isPlain = (entry: [string, unknown]): entry is [string, ControlValue] => typeof entry[1] !== "object";
  return {
    view: Object.hasOwn(VIEWS, view) ? (view as View) : "explore",
    controls: new Map(isRecord(values) ? Object.entries(values).filter(isPlain) : []),
    section: attempt(() => decodeURIComponent(location.hash.slice(1))) || undefined,
  };
}

export function linkTo({ view, controls, section }: LinkState): string {
  const url = new URL(location.href);
  for (const name of ["v", "view", "controls"]) url.searchParams.delete(name);
  if (view !== "explore" || controls.size > 0) url.searchParams.set("v", "1");
  if (view !== "explore") url.searchParams.set("view", view);
  if (controls.size > 0) url.searchParams.set("controls", JSON.stringify(Object.fromEntries(controls)));
  url.hash = encodeURIComponent(section ?? "");
  return url.href;
}

/** A link may have been cut short on its way. */
function attempt<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
