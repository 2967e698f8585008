import * as vscode from "vscode";
import { InputError } from "../../common/errors";
import { basename } from "../../common/paths";
import type { TraceFormat } from "../../timeline/trace/formats";
import { plainMessage } from "../plain";
import { inputGuard, writeFile } from "../write-file";
import { LOG_EXTENSION } from "./contributions";
import { chooseSubject, writeDown } from "./subject";

const LARGEST_MB = 100;

const CHOICES: readonly (vscode.QuickPickItem & { format: TraceFormat; extension: string })[] = [
  { format: "timeline", extension: "svg", label: "Timeline picture", detail: "An SVG picture, for a lab report" },
  { format: "explain", extension: LOG_EXTENSION, label: "Explained run", detail: "The run told in sentences" },
  { format: "perfetto", extension: "json", label: "Perfetto trace", detail: "A Chrome trace, for ui.perfetto.dev" },
  { format: "trace", extension: "jsonl", label: "JSON Lines", detail: "Every event, for your own scripts" },
];

export async function exportTrace(given: unknown): Promise<void> {
  const subject = await chooseSubject(given);
  const choice = subject && (await vscode.window.showQuickPick(CHOICES, { placeHolder: "Export the run as…" }));
  if (!choice) return;
  const { format, extension, label } = choice;
  const target = await vscode.window.showSaveDialog({
    defaultUri: vscode.Uri.joinPath(subject.program, "..", `${subject.setup.config.testName}.${extension}`),
    filters: { [label]: [extension] },
  });
  if (!target) return;
  const name = basename(target.path);
  const guard = inputGuard(subject.setup);
  guard.check(target.path, name);

  const trace = await writeDown(subject, format, LARGEST_MB * 2 ** 20);
  if (!trace) return;
  if (trace.isCut) {
    throw new InputError(
      `cannot write ${name}: it would be over ${LARGEST_MB} MB. The command "pintoscope run --${format}" has no limit.`,
    );
  }
  await writeFile(target, trace.text, guard);
  void offerToOpen(target);
}

async function offerToOpen(file: vscode.Uri): Promise<void> {
  const answer = await vscode.window.showInformationMessage(plainMessage(`Exported ${basename(file.path)}.`), "Open");
  if (answer) await vscode.commands.executeCommand("vscode.open", file);
}
