/** Which documents the editor's features apply to. */

import * as vscode from "vscode";
import { isPintosFile } from "../../language/roles";
import type { SourceDocument } from "../../language/visible-names";
import { fileOptions } from "../file-options";
import { WorkspaceHost } from "../workspace-host";

export { isPintosProgram } from "../../language/roles";

/** A longer document would take too long to compile at each pause in the typing. It can still be run. */
const MAX_DOCUMENT_LENGTH = 500_000;

/** None unless the document is C for Pintos, and not a kernel's own source. */
export async function sourceDocumentOf(
  document: vscode.TextDocument,
  isKnownProgram = false,
): Promise<SourceDocument | undefined> {
  const { uri } = document;
  const [host, text] = [new WorkspaceHost(uri), document.getText()];
  if (text.length > MAX_DOCUMENT_LENGTH || !(isKnownProgram || (await isPintosDocument(document)))) return undefined;
  return { host, path: uri.path, text, options: fileOptions(uri) };
}

export async function isPintosDocument(document: vscode.TextDocument): Promise<boolean> {
  const { uri, languageId } = document;
  return languageId === "c" && isPintosFile(new WorkspaceHost(uri), uri.path, document.getText());
}

/** A header is no program: it may rely on what its includer has declared, and has nothing to run. */
export function isHeader({ uri }: vscode.TextDocument): boolean {
  return /\.(?:h|inc)$/i.test(uri.path);
}

/** Keeps the context key `pintoscope.isPintosFile` true to the active editor. */
export function markPintosFiles(): vscode.Disposable {
  const active = (): vscode.TextDocument | undefined => vscode.window.activeTextEditor?.document;
  const update = async (): Promise<void> => {
    const document = active();
    const version = document?.version;
    const isPintos = document !== undefined && !isHeader(document) && (await isPintosDocument(document));
    if (document === active() && version === document?.version)
      await vscode.commands.executeCommand("setContext", "pintoscope.isPintosFile", isPintos);
  };
  void update();
  return vscode.Disposable.from(
    vscode.window.onDidChangeActiveTextEditor(update),
    // A change of language closes the document and opens it again.
    vscode.workspace.onDidOpenTextDocument((document) => document === active() && update()),
    vscode.workspace.onDidChangeTextDocument(({ document }) => document === active() && update()),
  );
}
