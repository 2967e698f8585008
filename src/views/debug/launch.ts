/** From F5, a button or a `launch.json` to a launch that the adapter can start. */

import * as vscode from "vscode";
import { DEBUG_TYPE } from "../../adapter/protocol";
import { InputError } from "../../common/errors";
import { basename } from "../../common/paths";
import { checkOptions, isOptionName, resolvePaths, type Options } from "../../run/options";
import { tellBadInput } from "../choose-setup";
import { chooseProgram } from "./choose-program";
import { clientPathOf, isAbsoluteClientPath, uriOfClientPath } from "./client-paths";
import type { FilterListing } from "./filter-listing";
import type { LaunchExtras, LaunchSetups } from "./launch-setups";
import { lookAtEditor } from "./presence";
import { closeReplacedRuns } from "./replace-runs";
import type { DebugRuns } from "./runs";

export function launchOf(program: vscode.Uri): vscode.DebugConfiguration {
  return { type: DEBUG_TYPE, request: "launch", name: basename(program.path), program: clientPathOf(program) };
}

/** A second start of a test replaces the first, so VS Code need not ask whether to run both. */
function launchDefaults(): object {
  const justMyCode = vscode.workspace.getConfiguration("pintoscope.debug").get("justMyCode") !== false;
  return { internalConsoleOptions: "openOnSessionStart", suppressMultipleSessionWarning: true, justMyCode };
}

/** VS Code ignores a start until it has dropped the one that we have declined. */
const CANCEL_MS = 200;

export class LaunchResolver implements vscode.DebugConfigurationProvider {
  constructor(
    private readonly runs: DebugRuns,
    private readonly setups: LaunchSetups,
    private readonly filters: FilterListing,
  ) {}

  /** F5 without a `launch.json` gives an empty configuration. */
  async resolveDebugConfiguration(
    _folder: vscode.WorkspaceFolder | undefined,
    given: vscode.DebugConfiguration,
  ): Promise<vscode.DebugConfiguration | undefined> {
    if (given.__listsFilters) return given;
    const isBareF5 = given.name === undefined;
    if (isBareF5 && (await lookAtEditor(this.filters))) return passOn(given);
    await this.filters.settle();
    const isOpenFile = given.program === undefined || given.program === "${file}";
    if (!isOpenFile) return { ...launchDefaults(), ...given };
    const chosen = await chooseProgram();
    if (!chosen) return undefined;
    const { program, options } = chosen;
    // A kernel's file means that kernel, whatever a launch for the open file says.
    const onKernel = options.kernel !== undefined && {
      kernel: options.kernel,
      entry: undefined,
      __test: options.entry,
    };
    const launch = { ...launchOf(program), ...given, ...onKernel, program: clientPathOf(program) };
    return { ...launchDefaults(), ...(isBareF5 && { __isDirect: true }), ...launch };
  }

  /** Compiles the program, so that errors reach Problems and the user can choose among its tests. */
  async resolveDebugConfigurationWithSubstitutedVariables(
    folder: vscode.WorkspaceFolder | undefined,
    launch: vscode.DebugConfiguration,
  ): Promise<vscode.DebugConfiguration | undefined> {
    if (launch.__listsFilters) return launch;
    try {
      const { program, options } = locate(launch, folder?.uri);
      const resolved = { ...launch, ...options, program: clientPathOf(program) };
      // The task may write the sources, so the adapter compiles them after it.
      if (launch.preLaunchTask) return resolved;
      const setup = await this.setups.compile(program, options, launch as LaunchExtras);
      const __test = setup.entry.symbol.name;
      // VS Code shows a new session best if the old one has gone. It also resolves a launch of launch.json to restart
      // it, so for such a launch the old runs are closed only when its adapter starts.
      if ((launch as LaunchExtras).__isDirect) await closeReplacedRuns(this.runs, program, __test);
      return { ...resolved, __test, __compiled: this.setups.keep(setup) };
    } catch (error) {
      return tellBadInput(error);
    }
  }
}

/** F5 can come before we have seen that the file just opened is ordinary C. Now that we stand aside, it is repeated. */
function passOn({ noDebug }: vscode.DebugConfiguration): undefined {
  const command = `workbench.action.debug.${noDebug ? "run" : "start"}`;
  setTimeout(() => void vscode.commands.executeCommand(command), CANCEL_MS);
  return undefined;
}

/** `program` and `cwd` start from the workspace's folder, and other paths from `cwd` or else the program's folder. */
function locate(
  launch: vscode.DebugConfiguration,
  folder: vscode.Uri | undefined,
): { program: vscode.Uri; options: Options } {
  const cwd = launch.cwd === undefined ? undefined : resolve(folder, pathAttribute(launch, "cwd"));
  const program = resolve(cwd ?? folder, pathAttribute(launch, "program"));
  const given = Object.fromEntries(
    Object.entries(launch).filter(([key, value]) => isOptionName(key) && value !== undefined),
  );
  const options = checkOptions(given, (name) => `launch attribute "${name}"`);
  const start = cwd ?? vscode.Uri.joinPath(program, "..");
  return { program, options: resolvePaths(options, (path) => resolve(start, path).path) };
}

function pathAttribute(launch: vscode.DebugConfiguration, name: "program" | "cwd"): string {
  const path: unknown = launch[name];
  if (typeof path === "string" && path !== "") return path;
  throw new InputError(`launch attribute "${name}" must be a path, not ${JSON.stringify(path)}`);
}

function resolve(start: vscode.Uri | undefined, path: string): vscode.Uri {
  if (isAbsoluteClientPath(path)) return uriOfClientPath(path, start);
  if (!start) throw new InputError(`no folder is open, so the path ${path} must be absolute`);
  return vscode.Uri.joinPath(start, path.replaceAll("\\", "/"));
}
