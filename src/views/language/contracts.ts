/** Hover, signature help and Go to Definition. */

import * as vscode from "vscode";
import { callAt, documentationOf, meaningAt, type Meaning } from "../../language/lookup";
import { includesOf } from "../../language/text";
import { WorkspaceHost } from "../workspace-host";
import { draftOf } from "./detect";
import { declarationOf, headerUri, locationOf } from "./headers";

export function showContracts(): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.languages.registerHoverProvider("c", { provideHover }),
    vscode.languages.registerSignatureHelpProvider("c", { provideSignatureHelp }, "(", ","),
    vscode.languages.registerDefinitionProvider("c", { provideDefinition }),
  );
}

async function provideHover(document: vscode.TextDocument, at: vscode.Position): Promise<vscode.Hover | undefined> {
  const meaning = await lookUp(document, at);
  if (meaning?.kind !== "api") return undefined;
  const declaration = new vscode.MarkdownString().appendCodeblock(meaning.entry.declaration, "c");
  return new vscode.Hover([declaration, new vscode.MarkdownString(documentationOf(meaning.entry))]);
}

async function provideSignatureHelp(
  document: vscode.TextDocument,
  at: vscode.Position,
): Promise<vscode.SignatureHelp | undefined> {
  const draft = await draftOf(document);
  const call = draft && (await callAt(draft, document.offsetAt(at)));
  if (!call) return undefined;
  const { declaration, contract, parameters = [] } = call.entry;
  const signature = new vscode.SignatureInformation(declaration, new vscode.MarkdownString(contract));
  let end = declaration.indexOf("(");
  signature.parameters = parameters.map((parameter) => {
    const start = declaration.indexOf(parameter, end);
    end = start + parameter.length;
    return new vscode.ParameterInformation([start, end]);
  });
  return { signatures: [signature], activeSignature: 0, activeParameter: call.index };
}

async function provideDefinition(
  document: vscode.TextDocument,
  at: vscode.Position,
): Promise<vscode.Location | undefined> {
  const [include] = includesOf(document.lineAt(at).text);
  if (include) {
    const uri = (await draftOf(document)) && headerUri(include.header);
    return uri && new vscode.Location(uri, new vscode.Position(0, 0));
  }
  const meaning = await lookUp(document, at);
  if (!meaning) return undefined;
  return meaning.kind === "api"
    ? declarationOf(meaning.entry)
    : locationOf(new WorkspaceHost(document.uri), meaning.place);
}

async function lookUp(document: vscode.TextDocument, at: vscode.Position): Promise<Meaning | undefined> {
  const draft = await draftOf(document);
  return draft && meaningAt(draft, document.offsetAt(at));
}
