import type { Control, ControlValue } from "../../notebook/host.js";
import { setProgressListener } from "../../numerics/progress.js";
import { accepts } from "../controls.js";
import type { FromKernel, Outcome, Request } from "../protocol.js";
import { errorOutput, evaluate, type LoadModule } from "./evaluate.js";
import { buildGraph, isImported, reach, type CellNode, type Graph } from "./graph.js";

/** What a cell's last run saw and made. */
interface Run {
  source: string;
  inputs: Map<string, unknown>;
  controls: [Control, ControlValue][];
  /** What `isAltered` answered, if the cell asked. */
  wasAltered?: boolean;
  values?: Record<string, unknown>;
}

const PROGRESS_INTERVAL_MS = 80;

/** Keeps cells up to date, one at a time. A cell reruns only if its source, a control or a value it uses changed. */
export class Reactor {
  private graph: Graph = new Map();
  private controls = new Map<string, ControlValue>();
  private readonly runs = new Map<string, Run>();
  /** The cells to look at, those of the newest request first. */
  private pending = new Set<string>();
  private readonly forced = new Set<string>();
  private readonly requests: Request[] = [];
  private serial: number | undefined;
  private isWorking = false;

  constructor(
    private readonly load: LoadModule,
    private readonly send: (message: FromKernel) => void,
  ) {}

  /** The first request only describes the notebook, and runs no more than it names. Later ones also run what changed. */
  request(request: Request): void {
    this.requests.push(request);
    if (!this.isWorking) void this.work();
  }

  private async work(): Promise<void> {
    this.isWorking = true;
    while (this.requests.length > 0 || this.pending.size > 0) {
      for (const request of this.requests.splice(0)) this.plan(request);
      const node = this.next();
      if (!node) continue;
      this.finish(node, await this.update(node));
      await nextTask();
    }
    this.isWorking = false;
    this.send({ type: "idle", serial: this.serial! });
  }

  private plan({ serial, cells, controls, run }: Request): void {
    const [before, controlsBefore, isFirst] = [this.graph, this.controls, this.serial === undefined];
    this.serial = serial;
    this.graph = buildGraph(cells, before);
    this.controls = new Map(controls);
    for (const key of this.runs.keys()) if (!this.graph.has(key)) this.runs.delete(key);
    for (const key of run) this.forced.add(key);

    const wasMoved = ([{ label }]: [Control, ControlValue]): boolean =>
      controlsBefore.get(label) !== this.controls.get(label);
    const changed = [...this.graph.values()].filter(
      (node) =>
        run.includes(node.key) ||
        this.runs.get(node.key)?.controls.some(wasMoved) ||
        (!isFirst && signature(node) !== signature(before.get(node.key))),
    );
    const affected = reach(changed, (node) => node.dependants);
    const needed = reach(affected, (node) => [...node.inputs.values()].filter(({ key }) => !this.runs.has(key)));
    const keys = [...this.graph.values()].filter((node) => needed.has(node)).map(({ key }) => key);
    this.pending = new Set([...keys, ...this.pending].filter((key) => this.graph.has(key)));
    this.send({ type: "queued", keys });
    for (const [key, { controls }] of this.runs) if (controls.length > 0) this.sendDependants(this.graph.get(key)!);
  }

  private sendDependants(node: CellNode): void {
    const keys = [...reach(node.dependants, ({ dependants }) => dependants)].map(({ key }) => key);
    this.send({ type: "dependants", key: node.key, keys });
  }

  /** The first pending cell, or the furthest pending one that it waits for. */
  private next(): CellNode | undefined {
    const [first] = this.pending;
    let node = this.graph.get(first);
    while (node && !node.conflict) {
      const input = [...node.inputs.values()].find(({ key }) => this.pending.has(key));
      if (!input) break;
      node = input;
    }
    return node;
  }

  private async update(node: CellNode): Promise<Outcome> {
    const last = this.runs.get(node.key);
    this.runs.delete(node.key);
    const problem = node.syntaxError ?? node.conflict;
    if (problem) return { state: "failed", outputs: [errorOutput(problem, node)] };

    const run: Run = { source: node.source, inputs: new Map(), controls: [] };
    for (const [name, owner] of node.inputs) {
      const values = this.runs.get(owner.key)?.values;
      if (!values) return { state: "blocked", name };
      run.inputs.set(name, values[name]);
    }
    if (last && !this.forced.has(node.key) && this.stillHolds(last, run, node)) {
      this.runs.set(node.key, last);
      return { state: "unchanged" };
    }

    this.runs.set(node.key, run);
    this.start(node);
    const { outputs, values } = await evaluate(node, run.inputs, this.load, {
      controlValue: (control) => {
        const value = this.valueOf(control);
        run.controls.push([control, value]);
        return value === control.value ? undefined : value;
      },
      isAltered: () => (run.wasAltered = this.isAltered(node)),
    });
    run.values = values;
    return { state: values ? "done" : "failed", outputs };
  }

  private start({ key }: CellNode): void {
    this.send({ type: "started", key });
    let reported = performance.now();
    setProgressListener((progress) => {
      if (performance.now() - reported < PROGRESS_INTERVAL_MS) return;
      reported = performance.now();
      this.send({ type: "progress", key, progress });
    });
  }

  private finish(node: CellNode, outcome: Outcome): void {
    this.pending.delete(node.key);
    this.forced.delete(node.key);
    if (this.runs.get(node.key)?.controls.length) this.sendDependants(node);
    try {
      this.send({ type: "finished", key: node.key, outcome });
    } catch (error) {
      // A bundle held something that cannot leave the worker, such as a function.
      this.send({ type: "finished", key: node.key, outcome: { state: "failed", outputs: [errorOutput(error, node)] } });
    }
  }

  private stillHolds(last: Run, next: Run, node: CellNode): boolean {
    return (
      last.source === next.source &&
      last.inputs.size === next.inputs.size &&
      [...next.inputs].every(([name, value]) => last.inputs.has(name) && Object.is(last.inputs.get(name), value)) &&
      last.controls.every(([control, value]) => this.valueOf(control) === value) &&
      (last.wasAltered === undefined || last.wasAltered === this.isAltered(node, last))
    );
  }

  private valueOf(control: Control): ControlValue {
    const moved = this.controls.get(control.label);
    return accepts(control, moved) ? moved : control.value;
  }

  /** An import means the same whatever else its cell says, so it passes no alteration on. */
  private isAltered(node: CellNode, ownRun = this.runs.get(node.key)): boolean {
    const upstream = reach([node], ({ inputs }) =>
      [...inputs].filter(([name, owner]) => !isImported(name, owner)).map(([, owner]) => owner),
    );
    return [...upstream].some((cell) => {
      const run = cell === node ? ownRun : this.runs.get(cell.key);
      return cell.edited || run?.controls.some(([control, value]) => value !== control.value);
    });
  }
}

function signature(node: CellNode | undefined): string | undefined {
  const inputs = [...(node?.inputs ?? [])].map(([name, owner]) => [name, owner.key]);
  return node && JSON.stringify([node.source, node.edited, node.conflict?.message, inputs]);
}

/** Lets waiting messages in. Unlike a timer, this is not slowed in a background tab. */
function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}
