import * as vscode from "vscode";
import { WALKTHROUGH_ID } from "./contributions";

export function registerGetStarted(extensionId: string): vscode.Disposable {
  const open = (): Thenable<unknown> =>
    vscode.commands.executeCommand("workbench.action.openWalkthrough", `${extensionId}#${WALKTHROUGH_ID}`);
  return vscode.commands.registerCommand("pintoscope.getStarted", async () => {
    // The editor reads extensions' walkthroughs only when it is first asked for one, and meanwhile shows its own.
    await open();
    await open();
  });
}
