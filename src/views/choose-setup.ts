import * as vscode from "vscode";
import { CompileError } from "../c/compile-error";
import { InputError } from "../common/errors";
import { basename } from "../common/paths";
import { EntryChoice } from "../run/entries";
import { load, type Setup } from "../run/load";
import type { Options } from "../run/options";
import { fileOptions } from "./file-options";
import { chooseKernel } from "./kernel-choice";
import { showDiagnostics } from "./language/problems";
import { showError } from "./plain";
import { WorkspaceHost } from "./workspace-host";

/** The user has closed a question without an answer. */
export class Cancelled extends InputError {}

/** Compiles a file with its own options and these. None if the user cancels, or has been told of bad input. */
export async function chooseSetup(uri: vscode.Uri, options: Options = {}): Promise<Setup | undefined> {
  return directOptions(uri, options, options.entry)
    .then((all) => loadSetup(uri, all))
    .catch(tellBadInput);
}

/** For a file that is started by itself, and not by a launch: the given options, over its own and its kernel. */
export async function directOptions(uri: vscode.Uri, given: Options, entry: string | undefined): Promise<Options> {
  const kernel = given.kernel ?? (await chooseKernel(uri, entry));
  if (kernel === undefined) throw new Cancelled("no kernel was chosen");
  return { ...fileOptions(uri, entry), ...(kernel === "own" && { kernel }), ...given };
}

/**
 * Compiles a program, and shows its errors and warnings in Problems. Without an `entry`, it runs the `preferred` test
 * if it has that one, and asks which test if it has several. Paths are absolute. Bad input is an `InputError`.
 */
export async function loadSetup(uri: vscode.Uri, options: Options, preferred?: string): Promise<Setup> {
  const host = new WorkspaceHost(uri);
  const isPreferring = options.entry === undefined && preferred !== undefined;
  try {
    const setup = await load(host, uri.path, isPreferring ? { ...options, entry: preferred } : options);
    showDiagnostics(host, uri.path, setup.build.diagnostics);
    return setup;
  } catch (error) {
    if (error instanceof CompileError) showDiagnostics(host, uri.path, error.diagnostics);
    else if (error instanceof EntryChoice) return loadSetup(uri, { ...options, entry: await chooseEntry(error, uri) });
    else if (error instanceof InputError && isPreferring) return loadSetup(uri, options);
    throw error;
  }
}

/** Shows an `InputError` to the user. Any other error is thrown again. */
export function tellBadInput(error: unknown): undefined {
  if (!(error instanceof InputError)) throw error;
  if (error instanceof Cancelled) return;
  if (!(error instanceof CompileError)) return void showError(error.message);
  void vscode.commands.executeCommand("workbench.panel.markers.view.focus");
  const file = error.diagnostics.find(({ severity }) => severity === "error")?.place?.file;
  showError(`${file && !file.isBundled ? basename(file.path) : "The program"} does not compile: ${error.message}`);
}

async function chooseEntry({ entries }: EntryChoice, file: vscode.Uri): Promise<string> {
  const items = entries.map(({ name, symbol }) => ({ label: name, description: `line ${symbol.place.line}`, symbol }));
  const chosen = await vscode.window.showQuickPick(items, { placeHolder: `Which test of ${basename(file.path)}?` });
  if (!chosen) throw new Cancelled("no test was chosen");
  return chosen.symbol.name;
}
