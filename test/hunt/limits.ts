// Every oversized call, timed: npx tsx test/hunt/limits.ts [FILTER]
import { oversizedCalls } from "./watch-oversized.js";

const rows = [];
for await (const row of oversizedCalls("counts rows columns", process.argv[2])) {
  row.isFault = row.outcome.startsWith("failed") || (row.outcome === "refused" && row.ms > 1000);
  if (row.isFault || row.ms > 1000)
    console.log(`${row.name}, ${row.call}: ${row.outcome}${row.ms ? ` in ${row.ms} ms` : ""}`);
  rows.push(row);
}
for (const outcome of ["answered", "refused", "cancelled"]) {
  const times = rows.filter((row) => row.outcome === outcome).map(({ ms }) => ms);
  console.log(`${times.length} of ${rows.length} calls were ${outcome}, the slowest in ${Math.max(0, ...times)} ms.`);
}
process.exitCode = Number(rows.some(({ isFault }) => isFault));
