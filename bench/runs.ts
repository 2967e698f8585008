// Ways to run a program for a measurement.
import { spawnSync } from "node:child_process";
import path from "node:path";
import { nodeHost } from "../src/host/node/files";
import { load } from "../src/run/load";
import { runToEnd } from "../test/support/outcome";

export const command = path.resolve("dist/pintoscope.js");

export function programPath(name: string): string {
  return path.resolve("bench/programs", `${name}.c`);
}

/** Compiles and runs in this process, and returns the output. A run that does not end normally measures nothing. */
export async function runHere(file: string, options = {}): Promise<string> {
  const { status, output, report } = await runToEnd(await load(nodeHost, file, options));
  if (status !== 0) throw new Error(`${file}: ${report?.title ?? `status ${status}`}`);
  return output;
}

/** Extra certificates can triple the time in which Node starts, and would flatter a ratio to it. */
const { NODE_EXTRA_CA_CERTS, ...env } = process.env;

export function runProcess(executable: string, args: string[]) {
  const result = spawnSync(executable, args, { encoding: "utf8", maxBuffer: 2 ** 28, env });
  if (result.status !== 0) throw new Error(`${executable} ${args.join(" ")} failed:\n${result.error ?? result.stderr}`);
  return result;
}

/** The peak resident memory of the command, in MB. */
export function peakMemory(args: string[]): number {
  const report = `data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))`;
  const { stderr } = runProcess(process.execPath, ["--import", report, command, ...args]);
  return Math.max(...[...stderr.matchAll(/^peak (\d+)$/gm)].map(([, kilobytes]) => Number(kilobytes) / 1024));
}
