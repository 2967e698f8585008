/** Replay Schedule: debugs the run that a saved schedule describes. */

import * as vscode from "vscode";
import { InputError } from "../../common/errors";
import { readText } from "../../common/files";
import { basename } from "../../common/paths";
import { parseSchedule } from "../../run/schedule";
import { plainLabel } from "../plain";
import { WorkspaceHost } from "../workspace-host";

const MOST_FILES = 5000;

/** Bad input is an `InputError`. */
export async function replaySchedule(given: unknown): Promise<void> {
  const file = given instanceof vscode.Uri ? given : await chooseSchedule();
  if (!file) return;
  const schedule = parseSchedule(await readText(new WorkspaceHost(file), file.path), basename(file.path));
  const program = await findProgram(file, basename(schedule.program.file));
  if (program) await vscode.commands.executeCommand("pintoscope.debug", program, { schedule: file.path });
}

async function chooseSchedule(): Promise<vscode.Uri | undefined> {
  const shown = vscode.window.activeTextEditor?.document.uri;
  if (shown?.path.endsWith(".json")) return shown;
  const saved = await vscode.workspace.findFiles("**/*.schedule.json", undefined, MOST_FILES);
  if (saved.length > 0) return chooseFile(saved, "Which schedule?");
  return (await vscode.window.showOpenDialog({ title: "Replay Schedule", filters: { Schedule: ["json"] } }))?.[0];
}

/** A schedule holds only its program's name. The file beside the schedule comes first, and then the workspace's. */
async function findProgram(schedule: vscode.Uri, name: string): Promise<vscode.Uri | undefined> {
  const beside = vscode.Uri.joinPath(schedule, "..", name);
  if ((await new WorkspaceHost(beside).kindOf(beside.path)) === "file") return beside;
  const all = await vscode.workspace.findFiles("**/*.c", undefined, MOST_FILES);
  const [first, ...others] = all.filter(({ path }) => basename(path) === name);
  if (!first) throw new InputError(`this schedule is for ${name}, which is not beside it or in the workspace`);
  return others.length > 0 ? chooseFile([first, ...others], `Which ${name}?`) : first;
}

async function chooseFile(files: vscode.Uri[], placeHolder: string): Promise<vscode.Uri | undefined> {
  const items = files.map((uri) => ({ label: plainLabel(vscode.workspace.asRelativePath(uri)), uri }));
  return (await vscode.window.showQuickPick(items, { placeHolder }))?.uri;
}
