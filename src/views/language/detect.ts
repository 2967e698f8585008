/** Which documents the editor's features apply to. */

import * as vscode from "vscode";
import { isPintosFile } from "../../language/pintos-files";
import type { SourceDocument } from "../../language/visible-names";
import { fileOptions } from "../file-options";
import { WorkspaceHost } from "../workspace-host";

export { isPintosProgram } from "../../language/pintos-files";

/** A longer document would take too long to compile at each pause in the typing. It can still be run. */
const MAX_DOCUMENT_LENGTH = 500_000;
/** Shorter than the pause after which errors are checked, so that they use the new answer. */
const TYPING_PAUSE_MS = 250;

/** Finding the answer scans the whole text, so it is kept until the user pauses after an edit. */
const answers = new WeakMap<vscode.TextDocument, Promise<boolean>>();

/** Whether the document is C for Pintos, and not a kernel's own source. */
export async function isPintosDocument(document: vscode.TextDocument): Promise<boolean> {
  const { uri, languageId } = document;
  if (languageId !== "c") return false;
  const answer = answers.get(document) ?? isPintosFile(new WorkspaceHost(uri), uri.path, document.getText());
  answers.set(document, answer);
  return answer;
}

/** None unless it is a Pintos document, or is known to be a program. */
export async function sourceDocumentOf(
  document: vscode.TextDocument,
  isKnownProgram = false,
): Promise<SourceDocument | undefined> {
  if (!isKnownProgram && !(await isPintosDocument(document))) return undefined;
  const [{ uri }, text] = [document, document.getText()];
  if (text.length > MAX_DOCUMENT_LENGTH) return undefined;
  return { host: new WorkspaceHost(uri), path: uri.path, text, options: fileOptions(uri) };
}

/** A header is not a program: it may rely on what its includer has declared, and has nothing to run. */
export function isHeader({ uri }: vscode.TextDocument): boolean {
  return /\.(?:h|inc)$/i.test(uri.path);
}

const detected = new vscode.EventEmitter<vscode.TextDocument>();

/** Fires when a C document has been edited and the typing has paused, so `isPintosDocument` may have a new answer. */
export const onDidPauseTyping = detected.event;

/** Keeps `isPintosDocument` up to date, and the context key `pintoscope.isPintosFile` true to the active editor. */
export function trackPintosDocuments(): vscode.Disposable {
  const edited = new Set<vscode.TextDocument>();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const afterPause = (): void => {
    const documents = [...edited];
    edited.clear();
    for (const document of documents) answers.delete(document);
    for (const document of documents) detected.fire(document);
    void updateContext();
  };
  const onEdit = ({ document, contentChanges }: vscode.TextDocumentChangeEvent): void => {
    if (document.languageId !== "c" || contentChanges.length === 0) return;
    // A new #include must count at once, or completion would be missing for one who types without a pause.
    if (contentChanges.some((change) => mayAddInclude(document, change))) answers.delete(document);
    edited.add(document);
    clearTimeout(timer);
    timer = setTimeout(afterPause, TYPING_PAUSE_MS);
  };
  void updateContext();
  return vscode.Disposable.from(
    { dispose: () => clearTimeout(timer) },
    vscode.window.onDidChangeActiveTextEditor(updateContext),
    // A change of language closes the document and opens it again.
    vscode.workspace.onDidOpenTextDocument((document) => document === activeDocument() && updateContext()),
    vscode.workspace.onDidChangeTextDocument(onEdit),
  );
}

function mayAddInclude(document: vscode.TextDocument, { range, text }: vscode.TextDocumentContentChangeEvent): boolean {
  const line = document.lineAt(Math.min(range.start.line, document.lineCount - 1));
  return [text, line.text].some((changed) => changed.includes("include"));
}

async function updateContext(): Promise<void> {
  const document = activeDocument();
  const isPintos = document !== undefined && !isHeader(document) && (await isPintosDocument(document));
  if (document === activeDocument())
    await vscode.commands.executeCommand("setContext", "pintoscope.isPintosFile", isPintos);
}

function activeDocument(): vscode.TextDocument | undefined {
  return vscode.window.activeTextEditor?.document;
}
