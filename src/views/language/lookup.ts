/** Hover, signature help and Go to Definition. */

import * as vscode from "vscode";
import { callAt, documentationOf, definitionAt, type Definition } from "../../language/lookup";
import { includesOf } from "../../language/text";
import { WorkspaceHost } from "../workspace-host";
import { sourceDocumentOf } from "./detect";
import { declarationOf, headerUri, locationOf } from "./headers";

export function registerLookups(): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.languages.registerHoverProvider("c", { provideHover }),
    vscode.languages.registerSignatureHelpProvider("c", { provideSignatureHelp }, "(", ","),
    vscode.languages.registerDefinitionProvider("c", { provideDefinition }),
  );
}

async function provideHover(document: vscode.TextDocument, at: vscode.Position): Promise<vscode.Hover | undefined> {
  const definition = await lookUp(document, at);
  if (definition?.kind !== "api") return undefined;
  const declaration = new vscode.MarkdownString().appendCodeblock(definition.entry.declaration, "c");
  return new vscode.Hover([declaration, new vscode.MarkdownString(documentationOf(definition.entry))]);
}

async function provideSignatureHelp(
  document: vscode.TextDocument,
  at: vscode.Position,
): Promise<vscode.SignatureHelp | undefined> {
  const source = await sourceDocumentOf(document);
  const call = source && (await callAt(source, document.offsetAt(at)));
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
    const uri = (await sourceDocumentOf(document)) && headerUri(include.header);
    return uri && new vscode.Location(uri, new vscode.Position(0, 0));
  }
  const definition = await lookUp(document, at);
  if (!definition) return undefined;
  return definition.kind === "api"
    ? declarationOf(definition.entry)
    : locationOf(new WorkspaceHost(document.uri), definition.place);
}

async function lookUp(document: vscode.TextDocument, at: vscode.Position): Promise<Definition | undefined> {
  const source = await sourceDocumentOf(document);
  return source && definitionAt(source, document.offsetAt(at));
}
