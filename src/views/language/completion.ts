import * as vscode from "vscode";
import { completeAt, completeEmptyFile, type Suggestion } from "../../language/completion";
import { C_FILES, documentToHelpIn, isHeader } from "./detect";

const ICONS: Readonly<Record<Suggestion["kind"], keyof typeof vscode.CompletionItemKind>> = {
  function: "Function",
  macro: "Function",
  constant: "Constant",
  variable: "Variable",
  type: "Interface",
  tag: "Struct",
  member: "Field",
  keyword: "Keyword",
  header: "File",
  flag: "Property",
  snippet: "Snippet",
};

/** A file that is still to be begun holds at most a comment. Longer C that is not for Pintos is not looked at. */
const MAX_EMPTY_FILE_LINES = 100;

export function offerCompletions(): vscode.Disposable {
  return vscode.languages.registerCompletionItemProvider(C_FILES, { provideCompletionItems }, ...'.>"</-');
}

async function provideCompletionItems(
  document: vscode.TextDocument,
  at: vscode.Position,
  _token: vscode.CancellationToken,
  { triggerCharacter }: vscode.CompletionContext,
): Promise<vscode.CompletionItem[] | undefined> {
  const offset = document.offsetAt(at);
  const source = await documentToHelpIn(document);
  if (!source && (document.lineCount > MAX_EMPTY_FILE_LINES || isHeader(document))) return undefined;
  const completion = source
    ? await completeAt(source, offset, triggerCharacter !== undefined)
    : completeEmptyFile(document.getText(), offset);
  if (!completion) return undefined;
  const range = new vscode.Range(at.translate(0, completion.start - offset), at);
  return completion.suggestions.map((suggestion) => ({ ...itemOf(document, suggestion), range }));
}

function itemOf(document: vscode.TextDocument, suggestion: Suggestion): vscode.CompletionItem {
  const { label, kind, detail, documentation, body, include } = suggestion;
  const description = body === undefined ? include?.text.trim() : detail;
  return {
    label: { label, description },
    kind: vscode.CompletionItemKind[ICONS[kind]],
    detail,
    documentation: documentation && new vscode.MarkdownString(documentation),
    insertText: body && new vscode.SnippetString(body),
    additionalTextEdits: include && [vscode.TextEdit.insert(document.positionAt(include.start), include.text)],
    // Among equal matches, a name whose header is already included comes first.
    sortText: `${include ? 1 : 0}${label}`,
  };
}
