import type * as vscode from "vscode";

export function activateExplore(_context: vscode.ExtensionContext): void {}
