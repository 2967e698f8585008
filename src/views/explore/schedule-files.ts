import * as vscode from "vscode";
import type { Setup } from "../../run/load";
import { formatSchedule, type Schedule } from "../../run/schedule";
import { tellBadInput } from "../choose-setup";
import { WorkspaceHost } from "../workspace-host";
import { inputGuard, writeFile } from "../write-file";

/**
 * Puts the schedule where the debugger can read it, and returns its path. The debugger reads only the program's file
 * system; in a browser the extension's storage is another, and the user is asked for a place.
 */
export async function storeSchedule(
  storage: vscode.Uri,
  program: vscode.Uri,
  setup: Setup,
  schedule: Schedule,
): Promise<string | undefined> {
  const stored = vscode.Uri.joinPath(storage, fileNameOf(setup));
  const isWritten = await write(stored, setup, schedule).then(
    () => true,
    () => false,
  );
  if (isWritten && (await new WorkspaceHost(program).kindOf(stored.path)) === "file") return stored.path;
  return saveSchedule(program, setup, schedule, "Save the failing schedule, to debug it");
}

/** Asks where to, and returns that path. None if the user cancels, or has been told of a failure. */
export async function saveSchedule(
  program: vscode.Uri,
  setup: Setup,
  schedule: Schedule,
  title = "Save the failing schedule",
): Promise<string | undefined> {
  const defaultUri = vscode.Uri.joinPath(program, "..", fileNameOf(setup));
  const uri = await vscode.window.showSaveDialog({ title, defaultUri, filters: { Schedule: ["json"] } });
  try {
    if (uri) await write(uri, setup, schedule);
    return uri?.path;
  } catch (error) {
    return tellBadInput(error);
  }
}

function fileNameOf({ entry }: Setup): string {
  return `${entry.name}.schedule.json`;
}

function write(uri: vscode.Uri, setup: Setup, schedule: Schedule): Promise<void> {
  return writeFile(uri, formatSchedule(schedule), inputGuard(setup));
}
