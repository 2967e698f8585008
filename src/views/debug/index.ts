import * as vscode from "vscode";
import type { Embedding } from "../../adapter/embedding";
import { DEBUG_TYPE } from "../../adapter/protocol";
import { AdapterFactory } from "./adapter-factory";
import { markBrokenRules } from "./broken-rules";
import { FilterListing } from "./filter-listing";
import { keepFocus } from "./focus";
import { showInlineValues } from "./inline-values";
import { showKernelStatus } from "./kernel-status";
import { showKernelViews } from "./kernel-views";
import { LaunchResolver } from "./launch";
import { LaunchSetups } from "./launch-setups";
import { followEditor } from "./presence";
import type { DebugRuns } from "./runs";
import { registerStartCommands } from "./start-commands";
import { showStatus } from "./status-bar";
import { registerStepCommands } from "./step-commands";
import { markThreads } from "./thread-markers";

export function activateDebugging(
  context: vscode.ExtensionContext,
  runs: DebugRuns,
  realPath: Embedding["realPath"],
): void {
  const filters = new FilterListing();
  const setups = new LaunchSetups();
  context.subscriptions.push(
    vscode.debug.registerDebugConfigurationProvider(DEBUG_TYPE, new LaunchResolver(runs, setups, filters)),
    vscode.debug.registerDebugAdapterDescriptorFactory(DEBUG_TYPE, new AdapterFactory(runs, setups, realPath)),
    registerStartCommands(filters),
    registerStepCommands(runs),
    keepFocus(runs),
    showKernelViews(runs),
    showStatus(runs),
    showKernelStatus(runs),
    markThreads(runs),
    markBrokenRules(runs),
    showInlineValues(),
    followEditor(filters),
  );
}
