/** What a start command runs. */

import * as vscode from "vscode";
import type { Options } from "../../run/options";
import { tellBadInput } from "../choose-setup";
import { kernelOption, testForKernel, treeOfKernelFile } from "../kernel-tests";
import { isC } from "../language/detect";
import { showError } from "../plain";
import { WorkspaceHost } from "../workspace-host";

export interface ChosenProgram {
  readonly program: vscode.Uri;
  /** Set when the user has started a kernel's file, and `program` is the test that runs on that kernel. */
  readonly options: Pick<Options, "kernel" | "entry">;
}

/** For the given file, or else the C file in the editor. None if the user cancels, or has been told of a problem. */
export async function chooseProgram(given?: unknown): Promise<ChosenProgram | undefined> {
  const editors = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors];
  const shown = editors.find((editor) => editor && isC(editor.document))?.document.uri;
  const uri = given instanceof vscode.Uri ? given : shown;
  if (!uri) showError("Open a Pintos test in C, or a file of your kernel, and start again.");
  const program = uri?.scheme === "untitled" ? await vscode.workspace.save(uri) : uri;
  if (!program) return undefined;
  const document = vscode.workspace.textDocuments.find((open) => String(open.uri) === String(program));
  const tree = document && (await treeOfKernelFile(document));
  if (!tree) return { program, options: {} };
  const test = await testForKernel(tree).catch(tellBadInput);
  if (!test) return undefined;
  const options = { kernel: kernelOption(tree, test.source), entry: test.entry };
  return { program: new WorkspaceHost(tree).uriOf(test.source), options };
}
