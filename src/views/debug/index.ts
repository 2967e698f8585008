import type * as vscode from "vscode";

export function activateDebugging(_context: vscode.ExtensionContext): void {}
