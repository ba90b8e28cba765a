import type { CodeCell } from "../protocol.js";
import { compileCell, type CompiledCell } from "./compile.js";

/** A cell and its place among the others. */
export interface CellNode extends CodeCell {
  compiled: CompiledCell;
  /** For each name that it takes from another cell, that cell. */
  inputs: Map<string, CellNode>;
  dependants: Set<CellNode>;
  syntaxError?: Error;
  /** Why it cannot run, given the other cells. */
  conflict?: Error;
}

export type Graph = Map<string, CellNode>;

/** Links cells by the names that they declare and use. Cells unchanged since `previous` are not compiled again. */
export function buildGraph(cells: CodeCell[], previous: Graph): Graph {
  const nodes = cells.map((cell) => toNode(cell, previous.get(cell.key)));
  const owners = new Map<string, CellNode>();
  for (const node of nodes) {
    for (const name of node.compiled.declared) {
      const owner = owners.get(name);
      if (!owner) owners.set(name, node);
      else if (!isSameImport(name, owner, node)) {
        node.conflict = conflict(`${name} is declared twice: here and in ${quote(owner)}. Rename one of the two.`);
      }
    }
  }
  for (const node of nodes) {
    for (const name of node.compiled.used) {
      const owner = owners.get(name);
      if (!owner) continue;
      node.inputs.set(name, owner);
      owner.dependants.add(node);
      if (node.compiled.assigned.includes(name)) {
        node.conflict ??= conflict(`${name} can be changed only where it is declared, in ${quote(owner)}.`);
      }
    }
  }
  for (const node of nodes) node.conflict ??= cycleThrough(node);
  return new Map(nodes.map((node) => [node.key, node]));
}

/** These cells, and all that `next` leads to from them. */
export function reach(start: Iterable<CellNode>, next: (node: CellNode) => Iterable<CellNode>): Set<CellNode> {
  const found = new Set(start);
  for (const node of found) for (const other of next(node)) found.add(other);
  return found;
}

export function isImported(name: string, owner: CellNode): boolean {
  return owner.compiled.imports.some((entry) => entry.name === name);
}

function toNode(cell: CodeCell, before: CellNode | undefined): CellNode {
  const links = { ...cell, inputs: new Map(), dependants: new Set<CellNode>() };
  if (before?.source === cell.source) return { ...links, compiled: before.compiled, syntaxError: before.syntaxError };
  try {
    return { ...links, compiled: compileCell(cell.source) };
  } catch (error) {
    // It keeps its old names, so that the cells using them wait for the repair and do not fail too.
    const compiled = { declared: before?.compiled.declared ?? [], used: [], assigned: [], imports: [], body: "" };
    return { ...links, compiled, syntaxError: new SyntaxError((error as Error).message) };
  }
}

function isSameImport(name: string, ...nodes: CellNode[]): boolean {
  const [a, b] = nodes.map((node) => node.compiled.imports.find((entry) => entry.name === name));
  return a !== undefined && a.module === b?.module && a.exported === b.exported;
}

function cycleThrough(start: CellNode): Error | undefined {
  const paths = new Map<CellNode, string[]>([[start, []]]);
  for (const [node, path] of paths) {
    for (const [name, owner] of node.inputs) {
      if (owner === start) {
        const circle = `${name} needs ${[...path, name].join(", which needs ")}`;
        return conflict(`These cells form a cycle, so none can run first: ${circle}.`);
      }
      if (!paths.has(owner)) paths.set(owner, [...path, name]);
    }
  }
  return undefined;
}

function conflict(message: string): Error {
  return Object.assign(new Error(message), { name: "NotebookError" });
}

function quote({ source }: CellNode): string {
  const line = source.trim().split("\n")[0];
  return `the cell that starts “${line.length > 50 ? `${line.slice(0, 50)}…` : line}”`;
}
