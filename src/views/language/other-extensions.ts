/** In a kernel's files, a general C extension gives the same hovers and completions that we do. Two of each would annoy. */

import * as vscode from "vscode";

const C_EXTENSIONS = ["ms-vscode.cpptools", "llvm-vs-code-extensions.vscode-clangd", "ccls-project.ccls"];

/** Whether Pintoscope gives hovers, definitions and completions in a file of a kernel. */
export function helpsInKernel(document: vscode.TextDocument): boolean {
  const setting = vscode.workspace.getConfiguration("pintoscope.editor", document).get("kernelHelp");
  if (setting === "on" || setting === "off") return setting === "on";
  return C_EXTENSIONS.every((id) => vscode.extensions.getExtension(id) === undefined);
}
