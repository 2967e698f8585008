import type * as vscode from "vscode";
import type { Embedding } from "../adapter/embedding";
import { activateDebugging } from "./debug";
import { DebugRuns } from "./debug/runs";
import { activateExplore } from "./explore";
import { keepKernelChoiceIn } from "./kernel-choice";
import { keepKernelTestsIn } from "./kernel-tests";
import { activateLanguage } from "./language";
import { registerManual } from "./manual";
import { activateTimeline } from "./timeline";

/** What is the same on the desktop and in a browser. */
export function activateViews(context: vscode.ExtensionContext, realPath?: Embedding["realPath"]): void {
  const runs = new DebugRuns();
  context.subscriptions.push(runs, registerManual(context.extensionUri));
  keepKernelChoiceIn(context.workspaceState);
  keepKernelTestsIn(context.workspaceState);
  activateDebugging(context, runs, realPath);
  activateLanguage(context);
  activateTimeline(context, runs);
  activateExplore(context);
}
