import * as vscode from "vscode";
import type { Diagnostic } from "../../c/diagnostics";
import type { WorkspaceHost } from "../workspace-host";

let collection: vscode.DiagnosticCollection | undefined;

/** Shows a program's errors and warnings in Problems, in place of those that it had. */
export function showDiagnostics(host: WorkspaceHost, path: string, diagnostics: readonly Diagnostic[]): void {
  collection ??= vscode.languages.createDiagnosticCollection("Pintoscope");
  const shown = diagnostics.map(({ severity, message, place }) => {
    const { line, column, length } = place?.file.path === path ? place : { line: 1, column: 1, length: 0 };
    const range = new vscode.Range(line - 1, column - 1, line - 1, column - 1 + length);
    const level = severity === "error" ? vscode.DiagnosticSeverity.Error : vscode.DiagnosticSeverity.Warning;
    return new vscode.Diagnostic(range, message, level);
  });
  collection.set(host.uriOf(path), shown);
}
