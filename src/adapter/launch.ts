/** From the arguments of `launch` to a compiled program. */

import { InputError } from "../common/errors";
import type { Host } from "../common/host";
import { dirname, resolve } from "../common/paths";
import { load, type Setup } from "../run/load";
import { checkOptions, resolvePaths } from "../run/options";
import { isRelative, type ClientPaths } from "./paths";
import { LAUNCH_ATTRIBUTES } from "./protocol";

export interface Launch {
  readonly setup: Setup;
  readonly stopOnEntry: boolean;
  readonly stopAtEnd: boolean;
  readonly noDebug: boolean;
}

/** What VS Code, Emacs's dap-mode and dape, and nvim-dap pass on of a configuration, besides `__…` and `dap-…`. */
const CLIENTS_OWN = new Set([
  ...["type", "request", "name", "noDebug", "presentation", "preLaunchTask", "postDebugTask", "debugServer"],
  ...["preRestartTask", "postRestartTask", "internalConsoleOptions", "serverReadyAction", "windows", "osx", "linux"],
  ...["suppressMultipleSessionWarning", "environment-variables", "program-to-start", "startup-function"],
  ...["wait-for-port", "skip-debug-session", "output-filter-function", "hostName", "host", "port"],
]);

/** Bad input is an `InputError`. */
export async function prepareLaunch(
  host: Host,
  paths: ClientPaths,
  args: Readonly<Record<string, unknown>>,
): Promise<Launch> {
  const isOurs = ([key, value]: [string, unknown]): boolean =>
    value !== null && !CLIENTS_OWN.has(key) && !/^(__|dap-)/.test(key);
  const ours = Object.fromEntries(Object.entries(args).filter(isOurs));
  const options = checkOptions(ours, spell, Object.keys(LAUNCH_ATTRIBUTES));
  const [given, cwd] = [text(args, "program"), text(args, "cwd")];
  if (given === undefined) throw new InputError(`${spell("program")} is missing: it names the C file to run`);
  const flags = {
    stopOnEntry: flag(args, "stopOnEntry") ?? false,
    stopAtEnd: flag(args, "stopAtEnd") ?? true,
    noDebug: flag(args, "noDebug") ?? false,
  };

  const from = (folder: string | undefined, path: string): string =>
    folder !== undefined && isRelative(path) ? resolve(folder, path) : paths.toHost(path);
  const folder = cwd === undefined ? undefined : paths.toHost(cwd);
  const program = from(folder, given);
  const setup = await load(
    host,
    program,
    resolvePaths(options, (path) => from(folder ?? dirname(program), path)),
  );
  return { setup, ...flags };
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
