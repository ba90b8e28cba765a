// The exports of ../assembly/modules. Arrays are passed as byte addresses, and flags as 0 or 1.
import { EIGEN, PRODUCTS, RESAMPLING } from "./wasm.generated.js";
import { workspacesOf, type Workspaces } from "./wasm.js";

export const productWorkspace: Workspaces<{
  multiplyPanels(
    left: number,
    leftPanels: number,
    right: number,
    rightPanels: number,
    depth: number,
    out: number,
    lowerOnly: number,
    reach: number,
  ): void;
  sweepGraph(
    observed: number,
    fitted: number,
    slopes: number,
    scales: number,
    work: number,
    k: number,
    lambda: number,
    tolerance: number,
  ): number;
}> = /* @__PURE__ */ workspacesOf(PRODUCTS);

export const eigenWorkspace: Workspaces<{
  tridiagonalize(a: number, n: number, diagonal: number, offDiagonal: number, work: number): void;
  accumulateReflections(a: number, n: number): void;
  diagonalize(diagonal: number, offDiagonal: number, n: number, work: number, vectors: number): number;
  tridiagonalEigenvalues(diagonal: number, offDiagonal: number, n: number): number;
}> = /* @__PURE__ */ workspacesOf(EIGEN);

export const resamplingWorkspace: Workspaces<{
  blockSum(triangle: number, n: number, members: number, count: number, work: number): number;
  addRunningSquares(strip: number, width: number, order: number, n: number, out: number, masks: number): void;
}> = /* @__PURE__ */ workspacesOf(RESAMPLING);
