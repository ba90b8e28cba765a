import { TwosampleError } from "../../numerics/error.js";
import type { Module } from "./evaluate.js";
import { readFile } from "./files.js";

const loaders: Record<string, () => Promise<Module>> = {
  twosample: () => import("../../index.js"),
  "twosample/notebook": () => import("../../notebook/index.js"),
  "twosample/frames": loadFrames,
  "@observablehq/plot": () => import("@observablehq/plot"),
  "ml-matrix": () => import("ml-matrix"),
  jstat: () => import("jstat"),
};

const loaded = new Map<string, Module>();

/** The modules that a cell can import. */
export async function loadModule(name: string): Promise<Module> {
  if (!Object.hasOwn(loaders, name)) {
    throw new TwosampleError(`The page cannot import "${name}". It has ${Object.keys(loaders).join(", ")}.`);
  }
  if (!loaded.has(name)) loaded.set(name, await loaders[name]());
  return loaded.get(name)!;
}

/** The data frames are large, so they are a file of their own, fetched on first use. */
async function loadFrames(): Promise<Module> {
  const code = new TextDecoder().decode(await readFile("assets/frames.js"));
  return import(URL.createObjectURL(new Blob([code], { type: "text/javascript" })));
}
