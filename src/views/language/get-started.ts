import * as vscode from "vscode";
import { WALKTHROUGH_ID } from "./contributions";

export function registerGetStarted(extensionId: string): vscode.Disposable {
  return vscode.commands.registerCommand("pintoscope.getStarted", async () => {
    // The first request only makes VS Code load the walkthroughs of extensions, and shows its welcome page.
    await showStep(extensionId);
    await showStep(extensionId);
  });
}

export async function showStep(extensionId: string, step?: string): Promise<void> {
  const category = `${extensionId}#${WALKTHROUGH_ID}`;
  await vscode.commands.executeCommand("workbench.action.openWalkthrough", step ? { category, step } : category);
}
