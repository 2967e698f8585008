/** From F5, a button or a `launch.json` to a launch that the adapter can start. */

import * as vscode from "vscode";
import { DEBUG_TYPE } from "../../adapter/protocol";
import { InputError } from "../../common/errors";
import { basename } from "../../common/paths";
import { checkOptions, isOptionName, resolvePaths, type Options } from "../../run/options";
import { tellBadInput } from "../choose-setup";
import { showError } from "../plain";
import { clientPathOf, isAbsoluteClientPath, uriOfClientPath } from "./client-paths";
import type { LaunchExtras, LaunchSetups } from "./launch-setups";

/** The file that the user means: the given one, or else the C file in the editor. A new one must be saved first. */
export async function chooseProgram(given?: unknown): Promise<vscode.Uri | undefined> {
  const editors = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors];
  const shown = editors.find((editor) => editor?.document.languageId === "c")?.document.uri;
  const uri = given instanceof vscode.Uri ? given : shown;
  if (!uri) showError("Open a Pintos test in C, and start again.");
  return uri?.scheme === "untitled" ? vscode.workspace.save(uri) : uri;
}

export function launchOf(program: vscode.Uri): vscode.DebugConfiguration {
  return { type: DEBUG_TYPE, request: "launch", name: basename(program.path), program: clientPathOf(program) };
}

/** A second start of a test replaces the first, so VS Code need not ask whether to run both. */
const LAUNCH_DEFAULTS = { internalConsoleOptions: "openOnSessionStart", suppressMultipleSessionWarning: true };

export class LaunchResolver implements vscode.DebugConfigurationProvider {
  constructor(
    private readonly setups: LaunchSetups,
    private readonly beforeLaunch: () => Promise<void>,
  ) {}

  /** F5 without a `launch.json` gives an empty configuration. */
  async resolveDebugConfiguration(
    _folder: vscode.WorkspaceFolder | undefined,
    given: vscode.DebugConfiguration,
  ): Promise<vscode.DebugConfiguration | undefined> {
    if (given.__listsFilters) return given;
    await this.beforeLaunch();
    const isOpenFile = given.program === undefined || given.program === "${file}";
    const program = isOpenFile ? await chooseProgram() : undefined;
    if (isOpenFile && !program) return undefined;
    const launch = program ? { ...launchOf(program), ...given, program: clientPathOf(program) } : given;
    return { ...LAUNCH_DEFAULTS, ...(given.name === undefined && { __isDirect: true }), ...launch };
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
      return { ...resolved, __test: setup.entry.symbol.name, __compiled: this.setups.keep(setup) };
    } catch (error) {
      return tellBadInput(error);
    }
  }
}

/** `program` and `cwd` start from the workspace's folder, and other paths from `cwd` or else the program's folder. */
function locate(
  launch: vscode.DebugConfiguration,
  folder: vscode.Uri | undefined,
): { program: vscode.Uri; options: Options } {
  const cwd = launch.cwd === undefined ? undefined : resolve(folder, pathAttribute(launch, "cwd"));
  const program = resolve(cwd ?? folder, pathAttribute(launch, "program"));
  const given = Object.fromEntries(Object.entries(launch).filter(([key]) => isOptionName(key)));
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
