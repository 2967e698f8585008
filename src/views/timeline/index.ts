import * as vscode from "vscode";
import { tellBadInput } from "../choose-setup";
import { setContext } from "../debug/context";
import type { DebugRuns } from "../debug/runs";
import { TIMELINE_VIEW, ZOOMS } from "./contributions";
import { ExplainedLogs } from "./explained-logs";
import { exportTrace } from "./export-trace";
import { TimelineView } from "./view";

export function activateTimeline(context: vscode.ExtensionContext, runs: DebugRuns): void {
  const view = new TimelineView(context.extensionUri, runs);
  const logs = new ExplainedLogs();
  const { registerCommand } = vscode.commands;
  context.subscriptions.push(
    runs.onDidChange(() => view.refresh()),
    // The view shares the panel with the Debug Console, and should keep its zoom while that one shows.
    vscode.window.registerWebviewViewProvider(TIMELINE_VIEW, view, {
      webviewOptions: { retainContextWhenHidden: true },
    }),
    logs.register(),
    registerCommand("pintoscope.showTimeline", showTimeline),
    registerCommand("pintoscope.explainRun", (uri?: unknown) => logs.explain(uri).catch(tellBadInput)),
    registerCommand("pintoscope.exportTrace", (uri?: unknown) => exportTrace(uri).catch(tellBadInput)),
    ...ZOOMS.map(({ command, zoom }) => registerCommand(command, () => view.post({ type: "zoom", zoom }))),
  );
}

async function showTimeline(): Promise<void> {
  await setContext("isInUse", true);
  await vscode.commands.executeCommand(`${TIMELINE_VIEW}.focus`);
}
