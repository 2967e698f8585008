import * as vscode from "vscode";
import { messageOf } from "../../common/errors";
import type { Setup } from "../../run/load";
import { formatSchedule, type Schedule } from "../../run/schedule";
import { showError } from "../plain";
import { WorkspaceHost } from "../workspace-host";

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
  const isWritten = await write(stored, schedule).then(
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
    if (uri) await write(uri, schedule);
    return uri?.path;
  } catch (error) {
    showError(`cannot save the schedule: ${messageOf(error)}`);
    return undefined;
  }
}

function fileNameOf({ entry }: Setup): string {
  return `${entry.name}.schedule.json`;
}

async function write(uri: vscode.Uri, schedule: Schedule): Promise<void> {
  await vscode.workspace.fs.writeFile(uri, new TextEncoder().encode(formatSchedule(schedule)));
}
