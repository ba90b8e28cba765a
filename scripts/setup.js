// Installs and builds whatever is missing or out of date. Plain JavaScript, as it runs before anything is installed.
import { execSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";

const changed = (path) => (existsSync(path) ? statSync(path).mtimeMs : 0);
const newestIn = (folder) =>
  Math.max(changed(folder), ...readdirSync(folder, { recursive: true }).map((file) => changed(join(folder, file))));
const run = (command) => execSync(command, { stdio: "inherit" });

if (changed("node_modules/.package-lock.json") < changed("package-lock.json")) {
  run("npm ci --include=dev --ignore-scripts --no-audit --no-fund");
}
const sources = Math.max(changed("package-lock.json"), ...["src", "scripts", "data", "notebooks"].map(newestIn));
if (changed("dist/.built") < sources || !existsSync("node_modules/twosample")) run("npm run build");
