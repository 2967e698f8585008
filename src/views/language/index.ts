import * as vscode from "vscode";
import { isPintosProgram } from "./detect";

export function activateLanguage(context: vscode.ExtensionContext): void {
  const update = (): void => {
    const document = vscode.window.activeTextEditor?.document;
    const isPintos = document?.languageId === "c" && isPintosProgram(document.getText());
    void vscode.commands.executeCommand("setContext", "pintoscope.isPintosFile", isPintos);
  };
  context.subscriptions.push(
    vscode.window.onDidChangeActiveTextEditor(update),
    vscode.workspace.onDidChangeTextDocument(update),
  );
  update();
}
