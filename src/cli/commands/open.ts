import { InvalidArgumentError, type Command } from "commander";
import { spawn } from "node:child_process";
import { TwosampleError } from "../../numerics/error.js";
import type { RunningServer } from "../site/server.js";

interface OpenFlags {
  port?: number;
  browser: boolean;
}

// The browser keeps edits per address, so the port is the same from one day to the next whenever it is free.
const USUAL_PORT = 8642;
const PORTS_TO_TRY = 20;

export function addOpenCommand(program: Command): void {
  program
    .command("open")
    .description("serve the notebooks and open them in a browser (what a bare `twosample` does)")
    .argument("[notebook]", "a lesson's number, an .ipynb file, or a folder of them")
    .option("--port <number>", `the port to listen on; 0 picks a free one (default: ${USUAL_PORT})`, parsePort)
    .option("--no-browser", "only print the address")
    .action(open);
}

/** A bare `twosample`, with or without the flags of `open`, means `open`. A mistyped command stays an error. */
export function withDefaultCommand(args: string[]): string[] {
  return args.length === 0 || /^--(port|no-browser)\b/.test(args[0]) ? ["open", ...args] : args;
}

async function open(name: string | undefined, { port, browser }: OpenFlags): Promise<void> {
  const { findTarget } = await import("../site/folders.js");
  const { notebookHref } = await import("../../web/site.js");
  const { folder, file } = findTarget(name);
  const server = await listen(folder, port);
  const url = server.url + (file ? notebookHref(file) : "") + (server.token ? `#token=${server.token}` : "");
  console.log(`The notebooks are at ${url}\nPress Ctrl+C to stop.`);
  if (browser) openBrowser(url);
}

async function listen(folder: string | undefined, asked: number | undefined): Promise<RunningServer> {
  const { startServer } = await import("../site/server.js");
  const ports = asked === undefined ? Array.from({ length: PORTS_TO_TRY }, (_, i) => USUAL_PORT + i) : [asked];
  for (const port of ports) {
    try {
      return await startServer({ folder, port });
    } catch (error) {
      if (!["EADDRINUSE", "EACCES"].includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
    }
  }
  throw new TwosampleError(
    `Port ${ports[0]} is in use or not allowed. Choose another with --port; 0 picks a free one.`,
  );
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535)
    throw new InvalidArgumentError("A port is a number from 0 to 65535.");
  return Number(text);
}

function openBrowser(url: string): void {
  const openers: Record<string, string[]> = { darwin: ["open"], win32: ["rundll32", "url.dll,FileProtocolHandler"] };
  const [command, ...args] = openers[process.platform] ?? ["xdg-open"];
  spawn(command, [...args, url], { stdio: "ignore", detached: true })
    .on("error", () => console.error("No browser could be started. Open the address in one."))
    .unref();
}
