import type * as vscode from "vscode";

export function activateTesting(_context: vscode.ExtensionContext): void {}
