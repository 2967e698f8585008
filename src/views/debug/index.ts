import * as vscode from "vscode";
import { DEBUG_TYPE } from "../../adapter/protocol";
import { createDebugAdapterDescriptor } from "./adapter-factory";
import { FilterListing } from "./filter-listing";
import { showInlineValues } from "./inline-values";
import { showKernelViews } from "./kernel-views";
import { LaunchResolver } from "./launch";
import { followEditor } from "./presence";
import { registerStartCommands } from "./start-commands";
import { showStatus } from "./status-bar";
import { registerStepCommands } from "./step-commands";
import { Stops } from "./stops";
import { markThreads } from "./thread-markers";

export function activateDebugging(context: vscode.ExtensionContext): void {
  const stops = new Stops();
  const filters = new FilterListing();
  context.subscriptions.push(
    stops,
    vscode.debug.registerDebugConfigurationProvider(DEBUG_TYPE, new LaunchResolver(() => filters.settle())),
    vscode.debug.registerDebugAdapterDescriptorFactory(DEBUG_TYPE, { createDebugAdapterDescriptor }),
    registerStartCommands(stops, filters),
    registerStepCommands(stops),
    showKernelViews(stops),
    showStatus(stops),
    markThreads(stops),
    showInlineValues(),
    followEditor(filters),
  );
}
