import { basename } from "pathe";
import * as vscode from "vscode";
import { InputError } from "../../simulation/errors";
import { listExamples, placeExample, type Example } from "../../simulation/reference/examples";
import { plainMessage } from "../plain";
import { WorkspaceHost } from "../workspace-host";

interface NextStep {
  readonly advice: string;
  readonly button: string;
  readonly command: string;
}

const GROUP_TITLES: Readonly<Record<string, string>> = { ".": "signals and scheduling" };

/** The command takes an example's name, or asks for one. Without a folder to write in, the copy goes to `storage`. */
export function registerNewExample(storage: vscode.Uri): vscode.Disposable {
  return vscode.commands.registerCommand("pintoscope.newExample", async (name?: unknown) => {
    const examples = listExamples();
    const example = examples.find((one) => one.name === name) ?? (await askForExample(examples));
    if (example) await openExample(example, storage);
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

async function openExample(example: Example, storage: vscode.Uri): Promise<void> {
  const folder = writableFolder();
  try {
    const file = await copyExample(example, folder ?? vscode.Uri.joinPath(storage, "examples"));
    // A tab without an input is the walkthrough, which should stay in sight.
    const { activeTab } = vscode.window.tabGroups.activeTabGroup;
    const isGuided = activeTab !== undefined && activeTab.input === undefined;
    await vscode.window.showTextDocument(file, {
      preview: false,
      viewColumn: isGuided ? vscode.ViewColumn.Beside : undefined,
    });
    void offerNextStep(
      file,
      nextStepFor(example),
      folder ? "" : " It is a scratch copy: Save As keeps it with your work.",
    );
  } catch (error) {
    if (!(error instanceof InputError || error instanceof vscode.FileSystemError)) throw error;
    void vscode.window.showErrorMessage(plainMessage(`Cannot create ${example.name}.c: ${error.message}`));
  }
}

function writableFolder(): vscode.Uri | undefined {
  const active = vscode.window.activeTextEditor?.document.uri;
  const folder = (active && vscode.workspace.getWorkspaceFolder(active)) ?? vscode.workspace.workspaceFolders?.[0];
  return folder && vscode.workspace.fs.isWritableFileSystem(folder.uri.scheme) !== false ? folder.uri : undefined;
}

async function copyExample(example: Example, folder: vscode.Uri): Promise<vscode.Uri> {
  const host = new WorkspaceHost(folder);
  const { path, exists } = await placeExample(host, folder.path, example);
  const file = host.uriOf(path);
  if (!exists) await vscode.workspace.fs.writeFile(file, new TextEncoder().encode(example.text));
  return file;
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
