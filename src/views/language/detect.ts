/** Which documents the editor's features apply to. */

import * as vscode from "vscode";
import { isPintosFile } from "../../language/pintos-files";
import { asKernelFile, asProgram } from "../../language/source-document";
import type { SourceDocument } from "../../language/visible-names";
import { findPintosTree } from "../../run/pintos-tree";
import { fileOptions } from "../file-options";
import { kernelOf } from "../kernel-choice";
import { WorkspaceHost } from "../workspace-host";
import { helpsInKernel } from "./other-extensions";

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

/** VS Code takes a `.h` file for C++. */
export const C_FILES: vscode.DocumentSelector = ["c", { language: "cpp", pattern: "**/*.h" }];

export function isC(document: vscode.TextDocument): boolean {
  return vscode.languages.match(C_FILES, document) > 0;
}

/** None unless it is a Pintos document, is known to be a program, or is a file of the user's own kernel. */
export async function sourceDocumentOf(
  document: vscode.TextDocument,
  isKnownProgram = false,
  host = new WorkspaceHost(document.uri),
): Promise<SourceDocument | undefined> {
  const { uri } = document;
  const isProgram = isKnownProgram || (await isPintosDocument(document));
  if (!isProgram && !(await isInTree(document))) return undefined;
  const source = { host, path: uri.path, text: document.getText(), options: {} };
  if (source.text.length > MAX_DOCUMENT_LENGTH) return undefined;
  if (!isProgram) return asKernelFile(source);
  const kernel = await kernelOf(uri);
  return asProgram({ ...source, options: { ...fileOptions(uri), ...(kernel !== undefined && { kernel }) } });
}

/** Like `sourceDocumentOf`, but none for a kernel's file in which another extension helps. */
export async function documentToHelpIn(document: vscode.TextDocument): Promise<SourceDocument | undefined> {
  return helpsInKernel(document) || (await isPintosDocument(document)) ? sourceDocumentOf(document) : undefined;
}

async function isInTree({ uri }: vscode.TextDocument): Promise<boolean> {
  return (await findPintosTree(new WorkspaceHost(uri), uri.path)) !== undefined;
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
