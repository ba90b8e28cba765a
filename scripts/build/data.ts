import { readdirSync, writeFileSync } from "node:fs";

/** Lists the catalogue's entries in data/index.json, since a browser cannot list a folder. */
export function buildDataIndex(): void {
  const entries = readdirSync("data").filter((file) => file.endsWith(".json") && file !== "index.json");
  writeFileSync("data/index.json", JSON.stringify(entries.map((file) => file.slice(0, -".json".length)).sort()));
}
