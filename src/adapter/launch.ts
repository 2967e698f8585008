/** From the arguments of `launch` to a compiled program. */

import { InputError } from "../common/errors";
import { readText } from "../common/files";
import type { Host } from "../common/host";
import { dirname, resolve } from "../common/paths";
import type { Report } from "../explain/report";
import { retell } from "../explore/replay-story";
import { load, type Setup } from "../run/load";
import { checkOptions, resolvePaths } from "../run/options";
import { parseSchedule } from "../run/schedule";
import type { Client } from "./client";
import { isRelative } from "./paths";
import { LAUNCH_ATTRIBUTES, type FirstStop, type RunInfo } from "./protocol";

export interface Launch {
  readonly setup: Setup;
  readonly stopOnEntry: boolean;
  readonly firstStop: FirstStop | undefined;
  readonly stopAtEnd: boolean;
  readonly justMyCode: boolean;
  readonly noDebug: boolean;
  /** For the replay of a saved schedule: what leads to its bug. */
  readonly story: Report | undefined;
}

/** Attributes that VS Code, Emacs's dap-mode and dape, and nvim-dap use themselves, besides `__…` and `dap-…`. */
const CLIENT_ATTRIBUTES = new Set([
  ...["type", "request", "name", "noDebug", "presentation", "preLaunchTask", "postDebugTask", "debugServer"],
  ...["preRestartTask", "postRestartTask", "internalConsoleOptions", "serverReadyAction", "windows", "osx", "linux"],
  ...["suppressMultipleSessionWarning", "environment-variables", "program-to-start", "startup-function"],
  ...["wait-for-port", "skip-debug-session", "output-filter-function", "hostName", "host", "port"],
]);

/** Most templates for C have these. A Pintos test has no process, so they have no effect. */
const PROCESS_ATTRIBUTES = new Set(["args", "env", "environment", "console", "externalConsole"]);

const FIRST_STOPS: readonly FirstStop[] = ["delivery", "rule"];

/** Bad input is an `InputError`. */
export async function prepareLaunch(
  host: Host,
  { paths, editor }: Client,
  args: Readonly<Record<string, unknown>>,
): Promise<Launch> {
  const isOurs = ([key, value]: [string, unknown]): boolean =>
    value !== null && !CLIENT_ATTRIBUTES.has(key) && !PROCESS_ATTRIBUTES.has(key) && !/^(__|dap-)/.test(key);
  const ours = Object.fromEntries(Object.entries(args).filter(isOurs));
  const written = checkOptions(ours, spell, Object.keys(LAUNCH_ATTRIBUTES));
  const [given, cwd] = [text(args, "program"), text(args, "cwd")];
  if (given === undefined) throw new InputError(`${spell("program")} is missing: it names the C file to run`);
  if (Object.keys(args.args ?? []).length > 0)
    throw new InputError(`${spell("args")} must be empty: a test takes no arguments. Use "defines" to give it values.`);
  const flags = {
    stopOnEntry: flag(args, "stopOnEntry") ?? false,
    firstStop: FIRST_STOPS.find((name) => name === args.__firstStop),
    stopAtEnd: flag(args, "stopAtEnd") ?? true,
    justMyCode: flag(args, "justMyCode") ?? true,
    noDebug: flag(args, "noDebug") ?? false,
  };

  const from = (folder: string | undefined, path: string): string =>
    folder !== undefined && isRelative(path) ? resolve(folder, path) : paths.toHost(path);
  const folder = cwd === undefined ? undefined : paths.toHost(cwd);
  const program = from(folder, given);
  const options = resolvePaths(written, (path) => from(folder ?? dirname(program), path));
  const setup = await (editor ? editor.load(program, options, args) : load(host, program, options));
  return { setup, ...flags, story: await storyOf(host, setup) };
}

export function infoOf({ build, entry, config }: Setup): RunInfo {
  const text = build.files.find(({ path }) => path === build.path)?.text ?? "";
  return {
    program: build.path,
    test: entry.name,
    entry: entry.symbol.name,
    isOwnKernel: config.kernel !== "reference",
    tree: build.image?.tree.root ?? build.tree,
    usesSignals: /#\s*include\s*["<](threads\/)?signal\.h/.test(text),
  };
}

async function storyOf(host: Host, setup: Setup): Promise<Report | undefined> {
  const path = setup.options.schedule;
  const schedule = path === undefined ? undefined : parseSchedule(await readText(host, path), path);
  return schedule?.ticks.length ? retell(setup, schedule) : undefined;
}

function spell(name: string): string {
  return `launch attribute '${name}'`;
}

function text(args: Readonly<Record<string, unknown>>, name: string): string | undefined {
  const value = args[name] ?? "";
  if (typeof value === "string") return value === "" ? undefined : value;
  throw new InputError(`${spell(name)} must be a text, not ${JSON.stringify(value)}`);
}

function flag(args: Readonly<Record<string, unknown>>, name: string): boolean | undefined {
  const value = args[name] ?? undefined;
  if (value === undefined || typeof value === "boolean") return value;
  throw new InputError(`${spell(name)} must be true or false, not ${JSON.stringify(value)}`);
}
