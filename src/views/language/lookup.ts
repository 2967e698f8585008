/** Hover, signature help and Go to Definition. */

import * as vscode from "vscode";
import { kernelNameAt } from "../../language/kernel-lookup";
import { callAt, documentationOf, definitionAt } from "../../language/lookup";
import { includesOf } from "../../language/text";
import { findIncludedFile } from "../../language/visible-names";
import { WorkspaceHost } from "../workspace-host";
import { C_FILES, documentToHelpIn } from "./detect";
import { declarationOf, locationOf } from "./headers";

export function registerLookups(): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.languages.registerHoverProvider(C_FILES, { provideHover }),
    vscode.languages.registerSignatureHelpProvider("c", { provideSignatureHelp }, "(", ","),
    vscode.languages.registerDefinitionProvider(C_FILES, { provideDefinition }),
  );
}

async function provideHover(document: vscode.TextDocument, at: vscode.Position): Promise<vscode.Hover | undefined> {
  const source = await documentToHelpIn(document);
  if (source?.kernel) {
    const name = await kernelNameAt(source, document.offsetAt(at));
    return name && hoverOf(name.declaration, new vscode.MarkdownString().appendText(name.comment));
  }
  const definition = source && (await definitionAt(source, document.offsetAt(at)));
  if (definition?.kind !== "api") return undefined;
  return hoverOf(definition.entry.declaration, new vscode.MarkdownString(documentationOf(definition.entry)));
}

/** A run of backquotes in the user's code must not end the block of code. */
function hoverOf(declaration: string, documentation: vscode.MarkdownString): vscode.Hover {
  const code = declaration.replaceAll("`", "`\u200b");
  return new vscode.Hover([new vscode.MarkdownString().appendCodeblock(code, "c"), documentation]);
}

async function provideSignatureHelp(
  document: vscode.TextDocument,
  at: vscode.Position,
): Promise<vscode.SignatureHelp | undefined> {
  const source = await documentToHelpIn(document);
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
  const source = await documentToHelpIn(document);
  if (!source) return undefined;
  const host = new WorkspaceHost(document.uri);
  const line = document.lineAt(at).text;
  const [include] = includesOf(line);
  if (include) {
    const file = await findIncludedFile(source, { path: include.header, quoted: line[include.end - 1] === '"' });
    return file && locationOf(host, { file, line: 1, column: 1, length: 0 });
  }
  if (source.kernel) {
    const name = await kernelNameAt(source, document.offsetAt(at));
    return name && locationOf(host, name.place);
  }
  const definition = await definitionAt(source, document.offsetAt(at));
  if (!definition) return undefined;
  return definition.kind === "api" ? declarationOf(definition.entry) : locationOf(host, definition.place);
}
