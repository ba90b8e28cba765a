import { spawnSync, type SpawnSyncReturns } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { RPeer } from "../workload.js";
import { TIMING } from "./timing.js";

const MEASURE = fileURLToPath(new URL("measure.R", import.meta.url));

// Nothing is loaded here: a loaded dependency would hide the newer version that a later package installs.
const INSTALL = `
absent <- function() setdiff(commandArgs(TRUE), rownames(installed.packages(noCache = TRUE)))
if (identical(unname(getOption("repos")), "@CRAN@")) chooseCRANmirror(ind = 1)
if (length(absent()) > 0) install.packages(absent())
if (length(absent()) > 0) stop("Not installed: ", toString(absent()))
cat("All", length(commandArgs(TRUE)), "R packages are installed.\\n")`;

/** Runs measure.R on a peer. The folder holds its input and gets its results. */
export function measureInR(script: string, peer: RPeer, folder: string): SpawnSyncReturns<string> {
  const rule = [TIMING.warmUpMs, TIMING.measureMs, TIMING.minCalls, TIMING.maxCalls, TIMING.slowMs].map(String);
  return rscript([MEASURE, folder, script, peer.call ?? "peer", ...rule, ...(peer.packages ?? [])]);
}

/** Installs those that are absent, and says whether all are there afterwards. */
export function installPackages(packages: string[]): boolean {
  const lines = INSTALL.trim().split("\n");
  return (
    spawnSync("Rscript", [...lines.flatMap((line) => ["-e", line]), ...packages], { stdio: "inherit" }).status === 0
  );
}

export function describeR(): string {
  const blas = `sub(".*/([^/]+/[^/]+)$", "\\\\1", extSoftVersion()[["BLAS"]])`;
  const { status, stdout } = rscript(["-e", `cat("R", format(getRversion()), "with", ${blas})`]);
  return status === 0 ? stdout : "no R";
}

/** R on one thread, with OpenBLAS free to pick its fastest code for this processor. */
function rscript(parameters: string[]): SpawnSyncReturns<string> {
  const { OPENBLAS_CORETYPE, OPENBLAS_L2_SIZE, ...inherited } = process.env;
  const env = { ...inherited, OPENBLAS_NUM_THREADS: "1", OMP_NUM_THREADS: "1", MKL_NUM_THREADS: "1" };
  return spawnSync("Rscript", parameters, { env, encoding: "utf8", maxBuffer: Infinity });
}
