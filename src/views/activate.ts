import type * as vscode from "vscode";
import { activateDebugging } from "./debug";
import { activateExplore } from "./explore";
import { activateKernelChoice } from "./kernel-choice";
import { activateLanguage } from "./language";
import { activateTimeline } from "./timeline";

/** What is the same on the desktop and in a browser. */
export function activateViews(context: vscode.ExtensionContext): void {
  activateKernelChoice(context);
  activateDebugging(context);
  activateLanguage(context);
  activateTimeline(context);
  activateExplore(context);
}
