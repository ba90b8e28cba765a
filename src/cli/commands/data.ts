import type { Command } from "commander";

export function addDataCommand(program: Command): void {
  const data = program.command("data").description("list the data sets, and download those that are not bundled");
  data
    .command("list")
    .description("list the data sets with their licences")
    .option("--json", "print the whole catalogue as JSON")
    .action(list);
  data
    .command("fetch")
    .description("download data sets to your cache, or to the folder named by TWOSAMPLE_DATA")
    .argument("[names...]", "which ones (default: all that are not bundled)")
    .action(fetchSets);
}

async function list({ json }: { json?: boolean }): Promise<void> {
  const { listDatasets } = await import("../../tables/datasets.js");
  const { listDownloads } = await import("../downloads.js");
  const [bundled, downloads] = [await listDatasets(), listDownloads()];
  if (json) return console.log(JSON.stringify({ bundled, downloads }, null, 2));
  for (const [heading, entries] of [
    ["Bundled:", bundled],
    ["\nFor `twosample data fetch`:", downloads],
  ] as const) {
    console.log(heading);
    for (const { name, description, licence } of entries)
      console.log(`  ${name}\n    ${description}\n    Licence: ${licence}`);
  }
}

async function fetchSets(names: string[]): Promise<void> {
  const { cacheFolder, download, findDownload, listDownloads } = await import("../downloads.js");
  for (const entry of names.length > 0 ? names.map(findDownload) : listDownloads()) {
    const { folder, fetched } = await download(entry, cacheFolder());
    console.log(`${entry.name}: ${fetched} of ${entry.files.length} files downloaded, all verified, in ${folder}`);
  }
}
