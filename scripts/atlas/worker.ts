// Runs each cell that it is sent, and sends back its row with the processor time used so far.
import type { AtlasCell } from "twosample/notebook";
import { runCell } from "./rows.js";

process.on("message", (cell: AtlasCell) => {
  const row = runCell(cell);
  const { user, system } = process.cpuUsage();
  process.send!({ row, seconds: (user + system) / 1e6 });
});
