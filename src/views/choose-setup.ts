import * as vscode from "vscode";
import { CompileError } from "../c/compile-error";
import { InputError } from "../common/errors";
import { basename } from "../common/paths";
import { EntryChoice } from "../run/entries";
import { load, type Setup } from "../run/load";
import type { Options } from "../run/options";
import { showDiagnostics } from "./language/problems";
import { showError } from "./plain";
import { WorkspaceHost } from "./workspace-host";

/**
 * Compiles a program and, if it has several tests, asks which. None if the user cancels, or if the input is bad: then
 * they have been told. Paths among the options are absolute.
 */
export async function chooseSetup(uri: vscode.Uri, options: Options = {}): Promise<Setup | undefined> {
  const host = new WorkspaceHost(uri);
  const file = basename(uri.path);
  try {
    const setup = await load(host, uri.path, options);
    showDiagnostics(host, uri.path, setup.build.diagnostics);
    return setup;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (error instanceof EntryChoice) {
      const entry = await chooseEntry(error, file);
      return entry === undefined ? undefined : chooseSetup(uri, { ...options, entry });
    }
    if (error instanceof CompileError) {
      showDiagnostics(host, uri.path, error.diagnostics);
      void vscode.commands.executeCommand("workbench.panel.markers.view.focus");
    }
    showError(error instanceof CompileError ? `${file} does not compile: ${error.message}` : error.message);
    return undefined;
  }
}

async function chooseEntry({ entries }: EntryChoice, file: string): Promise<string | undefined> {
  const items = entries.map(({ name, symbol }) => ({ label: name, description: `line ${symbol.place.line}`, symbol }));
  return (await vscode.window.showQuickPick(items, { placeHolder: `Which test of ${file}?` }))?.symbol.name;
}
