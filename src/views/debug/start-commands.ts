import * as vscode from "vscode";
import type { FirstStop } from "../../adapter/protocol";
import type { Options } from "../../run/options";
import { chooseProgram } from "./choose-program";
import { setContext } from "./context";
import type { FilterListing } from "./filter-listing";
import { launchOf } from "./launch";

export type StartOptions = Options & { readonly stopOnEntry?: boolean };

const STARTS: Readonly<Record<string, { noDebug?: boolean; __firstStop?: FirstStop }>> = {
  "pintoscope.run": { noDebug: true },
  "pintoscope.debug": {},
  "pintoscope.debugToDelivery": { __firstStop: "delivery" },
  "pintoscope.debugToBrokenRule": { __firstStop: "rule" },
};

/** Each takes a file's URI and `StartOptions`, and gives whether a session has started. */
export function registerStartCommands(filters: FilterListing): vscode.Disposable {
  const { registerCommand, executeCommand } = vscode.commands;
  return vscode.Disposable.from(
    ...Object.entries(STARTS).map(([command, how]) =>
      registerCommand(command, (uri?: unknown, options?: unknown) => start(uri, { ...optionsIn(options), ...how })),
    ),
    registerCommand("pintoscope.afterListing", async (action: "start" | "run") => {
      await filters.settle();
      await executeCommand(`workbench.action.debug.${action}`);
    }),
  );
}

/** In the place of options, a button in the editor's title passes its editor group. */
export function optionsIn(argument: unknown): StartOptions {
  return typeof argument === "object" && argument !== null && !("groupId" in argument) ? argument : {};
}

async function start(given: unknown, options: StartOptions & { noDebug?: boolean }): Promise<boolean> {
  const chosen = await chooseProgram(given);
  if (!chosen) return false;
  const { program } = chosen;
  const { entry, noDebug = false, ...attributes } = { ...options, ...chosen.options };
  await setContext("standsAside", false);
  const launch = { ...launchOf(program), ...attributes, __isDirect: true, __test: entry };
  return vscode.debug.startDebugging(vscode.workspace.getWorkspaceFolder(program), launch, { noDebug });
}
