import * as vscode from "vscode";
import { InputError, messageOf } from "../../common/errors";
import { basename } from "../../common/paths";
import type { TraceFormat } from "../../timeline/trace/formats";
import { plainMessage } from "../plain";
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
  if (/\.[ch]$/i.test(name) || subject.setup.build.files.some(({ path }) => path === target.path)) {
    throw new InputError(`cannot write ${name}: a trace does not take the place of a source file`);
  }

  const trace = await writeDown(subject, format, LARGEST_MB * 2 ** 20);
  if (!trace) return;
  if (trace.isCut) {
    throw new InputError(
      `cannot write ${name}: it would be over ${LARGEST_MB} MB. The command "pintoscope run --${format}" has no limit.`,
    );
  }
  await writeWhole(target, trace.text);
  void offerToOpen(target);
}

/** The file is written under another name first, so that a failure leaves any older one as it was. */
async function writeWhole(target: vscode.Uri, text: string): Promise<void> {
  const { fs } = vscode.workspace;
  const draft = target.with({ path: `${target.path}.${Date.now()}.tmp` });
  try {
    const existing = await fs.stat(target).then(undefined, () => undefined);
    if (existing && existing.type & vscode.FileType.Directory) throw new Error("it is a folder");
    await fs.writeFile(draft, new TextEncoder().encode(text));
    await fs.rename(draft, target, { overwrite: true });
  } catch (error) {
    await fs.delete(draft).then(undefined, () => undefined);
    throw new InputError(`cannot write ${basename(target.path)}: ${messageOf(error)}`);
  }
}

async function offerToOpen(file: vscode.Uri): Promise<void> {
  const answer = await vscode.window.showInformationMessage(plainMessage(`Exported ${basename(file.path)}.`), "Open");
  if (answer) await vscode.commands.executeCommand("vscode.open", file);
}
