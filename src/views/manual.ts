/** Opens the pages of the manual, which come with the extension. */

import * as vscode from "vscode";

export const SHOW_MANUAL = "pintoscope.showManual";

/** The command takes a page's name, such as `rules`, and perhaps a heading in it. */
export function registerManual(extension: vscode.Uri): vscode.Disposable {
  return vscode.commands.registerCommand(SHOW_MANUAL, (name: unknown, heading: unknown) => {
    const page = typeof name === "string" && /^[a-z-]+$/.test(name) ? name : "getting-started";
    const fragment = typeof heading === "string" ? heading.toLowerCase() : "";
    const uri = vscode.Uri.joinPath(extension, `docs/${page}.md`).with({ fragment });
    return vscode.commands.executeCommand("markdown.showPreviewToSide", uri);
  });
}

export function ruleLink(rule: string): vscode.Uri {
  return vscode.Uri.from({ scheme: "command", path: SHOW_MANUAL, query: JSON.stringify(["rules", rule]) });
}
