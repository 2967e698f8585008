/** The editor reads marks in some of the texts that it is given. These keep the user's text as it is. */

import * as vscode from "vscode";

/** For the status bar, quick picks and the like, where `$(bug)` is an icon. */
export function plainLabel(text: string): string {
  return text.replaceAll("$(", "\\$(");
}

/** For notifications and a view's message, where `[x](command:y)` is a link, and has no escape. */
export function plainMessage(text: string): string {
  return text.replaceAll("](", "]\u200b(");
}

export function showError(message: string): void {
  void vscode.window.showErrorMessage(plainMessage(message));
}
