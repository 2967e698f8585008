import * as vscode from "vscode";
import { WALKTHROUGH_ID } from "./contributions";

export function registerGetStarted(extensionId: string): vscode.Disposable {
  return vscode.commands.registerCommand("pintoscope.getStarted", async () => {
    // The editor reads extensions' walkthroughs only when it is first asked for one, and meanwhile shows its own.
    await showStep(extensionId);
    await showStep(extensionId);
  });
}

export async function showStep(extensionId: string, step?: string): Promise<void> {
  const category = `${extensionId}#${WALKTHROUGH_ID}`;
  await vscode.commands.executeCommand("workbench.action.openWalkthrough", step ? { category, step } : category);
}
