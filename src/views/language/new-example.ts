import * as vscode from "vscode";
import { InputError } from "../../common/errors";
import { OutputGuard } from "../../common/output-guard";
import { basename } from "../../common/paths";
import { listExamples, placeExample, type Example } from "../../language/examples";
import { showError } from "../plain";
import { WorkspaceHost } from "../workspace-host";
import { writeFile } from "../write-file";
import { showStep } from "./get-started";

interface NextStep {
  readonly advice: string;
  readonly button: string;
  readonly command: string;
}

const SCRATCH_REMARK = " It is a scratch copy: Save As keeps it with your work.";
const GROUP_TITLES: Readonly<Record<string, string>> = { ".": "signals and scheduling" };

/** The walkthrough names its example, and then tells the next step itself. */
export function registerNewExample(context: vscode.ExtensionContext): vscode.Disposable {
  return vscode.commands.registerCommand("pintoscope.newExample", async (name?: unknown) => {
    const examples = listExamples();
    const named = examples.find((one) => one.name === name);
    const example = named ?? (await askForExample(examples));
    const folder = writableFolder();
    const file =
      example && (await copyExample(example, folder ?? vscode.Uri.joinPath(context.globalStorageUri, "examples")));
    if (!file) return;
    if (named) await showStep(context.extension.id, "delivery");
    await vscode.window.showTextDocument(file, { preview: false, viewColumn: named && vscode.ViewColumn.Beside });
    if (!named) void offerNextStep(file, nextStepFor(example), folder ? "" : SCRATCH_REMARK);
  });
}

async function askForExample(examples: readonly Example[]): Promise<Example | undefined> {
  const items = examples.flatMap((example, index): (vscode.QuickPickItem & { example?: Example })[] => {
    const { name, summary, group } = example;
    const item = { label: name, description: summary, example };
    const title = { label: GROUP_TITLES[group] ?? group, kind: vscode.QuickPickItemKind.Separator };
    return group === examples[index - 1]?.group ? [item] : [title, item];
  });
  const options = { title: "New Pintos Example", placeHolder: "Choose a program to copy", matchOnDescription: true };
  return (await vscode.window.showQuickPick(items, options))?.example;
}

function writableFolder(): vscode.Uri | undefined {
  const active = vscode.window.activeTextEditor?.document.uri;
  const folder = (active && vscode.workspace.getWorkspaceFolder(active)) ?? vscode.workspace.workspaceFolders?.[0];
  return folder && vscode.workspace.fs.isWritableFileSystem(folder.uri.scheme) !== false ? folder.uri : undefined;
}

/** None if it cannot be written: then the user has been told. */
async function copyExample(example: Example, folder: vscode.Uri): Promise<vscode.Uri | undefined> {
  const host = new WorkspaceHost(folder);
  try {
    const { path, exists } = await placeExample(host, folder.path, example);
    if (!exists) await writeFile(host.uriOf(path), example.text, new OutputGuard("source"));
    // With its expected output, the example passes in the Testing view.
    const expectedPath = path.replace(/\.c$/, ".expected");
    if (example.expected !== undefined && !(await host.kindOf(expectedPath)))
      await writeFile(host.uriOf(expectedPath), example.expected, new OutputGuard("expectation"));
    return host.uriOf(path);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    showError(`Cannot create ${example.name}.c: ${error.message}`);
    return undefined;
  }
}

function nextStepFor({ group, name }: Example): NextStep {
  if (group === "races")
    return {
      advice: "A plain run passes: Find Bugs tries other schedules.",
      button: "Find Bugs",
      command: "pintoscope.findBugs",
    };
  if (/^(?:sig-|masks)/.test(name))
    return {
      advice: "Press F5 to run it, or stop at its first signal.",
      button: "Debug to the First Delivery",
      command: "pintoscope.debugToDelivery",
    };
  return { advice: "Press F5 to debug it.", button: "Debug", command: "pintoscope.debug" };
}

async function offerNextStep(file: vscode.Uri, { advice, button, command }: NextStep, remark: string): Promise<void> {
  const chosen = await vscode.window.showInformationMessage(
    `${basename(file.path)} is ready. ${advice}${remark}`,
    button,
  );
  if (chosen) await vscode.commands.executeCommand(command, file);
}
