// Times each workload beside its peers and checks that their answers agree. See docs/performance.md.
import { Command } from "commander";
import { loadWorkload, workloadFiles } from "./harness/discover.js";
import { pageRows } from "./harness/page.js";
import { installPackages } from "./harness/r.js";
import { race, type Row } from "./harness/race.js";
import { describeMachine, markdownTable } from "./harness/report.js";
import { startupRow } from "./harness/startup.js";

const command = new Command("npm run bench --")
  .argument(
    "[filter...]",
    "run only the workloads whose file name contains one of these; `page` and `startup` time those",
  )
  .option("--json", "print JSON in place of a Markdown table")
  .option("--install-peers", "install from CRAN the R packages that the workloads name, and run nothing")
  .parse();
const options = command.opts<{ json?: boolean; installPeers?: boolean }>();

const files = workloadFiles(command.args);
const [withPage, withStartup] = ["page", "startup"].map(
  (name) => command.args.length === 0 || command.args.includes(name),
);
if (files.length === 0 && !withPage && !withStartup)
  command.error(`No file in bench/workloads matches ${command.args.join(" or ")}.`);

if (options.installPeers) {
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
  console.log(
    options.json ? JSON.stringify({ machine, rows, targets }, null, 2) : `${markdownTable(all)}\n\n${machine}`,
  );
  if (all.some(({ status }) => status === "differs" || status === "failed")) process.exitCode = 1;
}
