import * as vscode from "vscode";
import { setContext } from "./context";
import type { FilterListing } from "./filter-listing";
import { chooseProgram, launchOf, type StartOptions } from "./launch";
import { request } from "./requests";
import type { Stops } from "./stops";

/** Each takes a file's URI and `StartOptions`, and gives whether a session has started. */
export function registerStartCommands(stops: Stops, filters: FilterListing): vscode.Disposable {
  const { registerCommand, executeCommand } = vscode.commands;
  return vscode.Disposable.from(
    registerCommand("pintoscope.run", (uri?: unknown, options?: unknown) => start(uri, optionsIn(options), true)),
    registerCommand("pintoscope.debug", (uri?: unknown, options?: unknown) => start(uri, optionsIn(options), false)),
    registerCommand("pintoscope.debugToDelivery", (uri?: unknown, options?: unknown) =>
      debugToDelivery(stops, uri, optionsIn(options)),
    ),
    registerCommand("pintoscope.afterListing", async (action: "start" | "run") => {
      await filters.settle();
      await executeCommand(`workbench.action.debug.${action}`);
    }),
  );
}

/** In the place of options, a button in the editor's title passes its editor group. */
function optionsIn(argument: unknown): StartOptions {
  return typeof argument === "object" && argument !== null && !("groupId" in argument) ? argument : {};
}

async function start(given: unknown, options: StartOptions, noDebug: boolean): Promise<boolean> {
  const program = await chooseProgram(given);
  if (!program) return false;
  await setContext("standsAside", false);
  const folder = vscode.workspace.getWorkspaceFolder(program);
  return vscode.debug.startDebugging(folder, { ...launchOf(program), ...options }, { noDebug });
}

async function debugToDelivery(stops: Stops, uri: unknown, options: StartOptions): Promise<boolean> {
  const earlier = stops.current?.session;
  const atEntry = stops.onDidChange((run) => {
    if (!run?.state || run.session === earlier) return;
    atEntry.dispose();
    void request(run.session, "pintoscope/nextDelivery", {});
  });
  const hasStarted = await start(uri, { ...options, stopOnEntry: true }, false);
  if (!hasStarted) atEntry.dispose();
  return hasStarted;
}
