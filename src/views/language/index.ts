import type * as vscode from "vscode";

export function activateLanguage(_context: vscode.ExtensionContext): void {}
