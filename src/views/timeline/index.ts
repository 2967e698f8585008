import type * as vscode from "vscode";

export function activateTimeline(_context: vscode.ExtensionContext): void {}
