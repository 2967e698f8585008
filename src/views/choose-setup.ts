import { basename } from "pathe";
import * as vscode from "vscode";
import { buildProgram, type Build } from "../simulation/build";
import { EntryChoice } from "../simulation/entries";
import { InputError } from "../simulation/errors";
import { setUp, type Setup } from "../simulation/load";
import type { Options } from "../simulation/options";
import { plainMessage } from "./plain";
import { WorkspaceHost } from "./workspace-host";

/**
 * Compiles a program and, if it has several tests, asks which. None if the user cancels, or if the input is bad: then
 * they have been told. Paths among the options are absolute.
 */
export async function chooseSetup(uri: vscode.Uri, options: Options = {}): Promise<Setup | undefined> {
  const host = new WorkspaceHost(uri);
  try {
    return await chooseTest(await buildProgram(host, uri.path, options));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    void vscode.window.showErrorMessage(plainMessage(error.message));
    return undefined;
  }
}

async function chooseTest(build: Build): Promise<Setup | undefined> {
  try {
    return await setUp(build);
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
