// Times each workload beside its peers and checks that their answers agree. See docs/performance.md.
import { Command } from "commander";
import { loadWorkload, workloadFiles } from "./harness/discover.js";
import { pageRows } from "./harness/page.js";
import { installPackages } from "./harness/r.js";
import { race, type Row } from "./harness/race.js";
import { describeMachine, describeMeans, geometricMeans, markdownTable } from "./harness/report.js";
import { startupRow } from "./harness/startup.js";
import { scalingRows, scalingTable } from "./scaling/report.js";

const command = new Command("npm run bench --")
  .argument(
    "[filter...]",
    "run only the workloads whose file name contains one of these; `page` and `startup` time those; `scaling [filter...]` measures growth instead",
  )
  .option("--json", "print JSON in place of a Markdown table")
  .option("--install-peers", "install from CRAN the R packages that the workloads name, and run nothing")
  .parse();
const options = command.opts<{ json?: boolean; installPeers?: boolean }>();

const files = workloadFiles(command.args);
const [withPage, withStartup] = ["page", "startup"].map(
  (name) => command.args.length === 0 || command.args.includes(name),
);
const isScaling = command.args[0] === "scaling";
if (files.length === 0 && !isScaling && !withPage && !withStartup)
  command.error(`No file in bench/workloads matches ${command.args.join(" or ")}.`);

if (isScaling) {
  const rows = scalingRows(command.args.slice(1), (step) => console.error(step));
  if (rows.length === 0) command.error(`No case in bench/scaling matches ${command.args.slice(1).join(" or ")}.`);
  const machine = describeMachine();
  console.log(options.json ? JSON.stringify({ machine, rows }, null, 2) : `${scalingTable(rows)}\n\n${machine}`);
  if (rows.some(({ status }) => status !== "within")) process.exitCode = 1;
} else if (options.installPeers) {
  const workloads = await Promise.all(files.map(loadWorkload));
  const packages = workloads.flatMap(({ peers }) =>
    peers.flatMap((peer) => ("run" in peer ? [] : (peer.packages ?? []))),
  );
  if (!installPackages([...new Set(packages)])) command.error("Some peers could not be installed. Is R on the PATH?");
} else {
  const rows: Row[] = [];
  for (const file of files) rows.push(...(await race(file, (step) => console.error(step))));
  const targets = [
    ...(withStartup ? [startupRow()] : []),
    ...(withPage ? await pageRows((step) => console.error(step)) : []),
  ];
  const all = [...rows, ...targets];
  const machine = describeMachine();
  const means = geometricMeans(rows);
  const ownSizeMeans = geometricMeans(rows.filter(({ isStress }) => !isStress));
  const summary = [...describeMeans(means), ...describeMeans(ownSizeMeans, ", at the papers' own sizes")];
  const text = [markdownTable(all), ...summary, machine].join("\n\n");
  console.log(options.json ? JSON.stringify({ machine, rows, means, ownSizeMeans, targets }, null, 2) : text);
  if (all.some(({ status }) => status === "differs" || status === "failed")) process.exitCode = 1;
}
