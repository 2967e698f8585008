import { basename } from "pathe";
import * as vscode from "vscode";
import { buildProgram, type Build } from "../simulation/build";
import { EntryChoice } from "../simulation/entries";
import { CompileError, InputError } from "../simulation/errors";
import { load, setUp, type Setup } from "../simulation/load";
import type { Options } from "../simulation/options";
import { showDiagnostics } from "./language/problems";
import { showError } from "./plain";
import { WorkspaceHost } from "./workspace-host";

/**
 * Compiles a program and, if it has several tests, asks which. None if the user cancels, or if the input is bad: then
 * they have been told. Paths among the options are absolute.
 */
export async function chooseSetup(uri: vscode.Uri, options: Options = {}): Promise<Setup | undefined> {
  const host = new WorkspaceHost(uri);
  try {
    // A schedule names its own test and files.
    if (options.schedule !== undefined) return await load(host, uri.path, options);
    const build = await buildProgram(host, uri.path, options);
    showDiagnostics(host, uri.path, build.diagnostics);
    return await chooseTest(build);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (error instanceof CompileError) {
      showDiagnostics(host, uri.path, error.diagnostics);
      void vscode.commands.executeCommand("workbench.panel.markers.view.focus");
    }
    showError(error instanceof CompileError ? `${basename(uri.path)} does not compile: ${error.message}` : error.message);
    return undefined;
  }
}

async function chooseTest(build: Build): Promise<Setup | undefined> {
  try {
    return setUp(build);
  } catch (error) {
    if (!(error instanceof EntryChoice)) throw error;
    const items = error.entries.map(({ name, symbol }) => ({
      label: name,
      description: `line ${symbol.place.line}`,
      entry: symbol.name,
    }));
    const chosen = await vscode.window.showQuickPick(items, { placeHolder: `Which test of ${basename(build.path)}?` });
    return chosen && setUp(build, { entry: chosen.entry });
  }
}
