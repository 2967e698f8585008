/** Which kernel a test runs on. A test inside a Pintos tree can run on either, so the user is asked once. */

import * as vscode from "vscode";
import { InputError } from "../common/errors";
import { readText } from "../common/files";
import { optionsInComments } from "../run/flags";
import { findPintosTree } from "../run/pintos-tree";
import { fileOptions } from "./file-options";
import { WorkspaceHost } from "./workspace-host";

const STATE_KEY = "pintoscope.kernel";

const CHOICES = [
  { kernel: "own", label: "My kernel", detail: "The C files of this Pintos tree, on a simulated computer" },
  { kernel: "reference", label: "The reference kernel", detail: "Pintoscope's own kernel. Yours is not tested." },
] as const;

export type KernelChoice = (typeof CHOICES)[number]["kernel"];

let state: vscode.Memento | undefined;
const changed = new vscode.EventEmitter<void>();

export const onDidChangeKernel = changed.event;

export function keepKernelChoiceIn(memento: vscode.Memento): void {
  state = memento;
}

/** The value of the option `kernel` for a file. None if the file is in a tree, and the user has not chosen yet. */
export async function kernelOf(file: vscode.Uri, entry?: string): Promise<string | undefined> {
  const written = await writtenKernel(file, entry);
  if (written !== undefined) return written;
  if ((await findPintosTree(new WorkspaceHost(file), file.path)) === undefined) return "reference";
  return CHOICES.find(({ kernel }) => kernel === state?.get(STATE_KEY))?.kernel;
}

/** Like `kernelOf`, but it asks if the user has not chosen yet. None if they cancel. */
export async function chooseKernel(file: vscode.Uri, entry?: string): Promise<string | undefined> {
  return (await kernelOf(file, entry)) ?? askForKernel();
}

async function rememberKernel(kernel: KernelChoice): Promise<void> {
  await state?.update(STATE_KEY, kernel);
  changed.fire();
}

/** For the given file, or else the active one. */
export async function changeKernel(given: unknown): Promise<void> {
  const file = given instanceof vscode.Uri ? given : vscode.window.activeTextEditor?.document.uri;
  const isSource = file !== undefined && /\.[ch]$/.test(file.path);
  const obstacle = isSource ? await whyNoChoice(file) : undefined;
  if (obstacle === undefined) await askForKernel();
  else void vscode.window.showInformationMessage(obstacle);
}

async function whyNoChoice(file: vscode.Uri): Promise<string | undefined> {
  if ((await writtenKernel(file)) !== undefined)
    return "The kernel of this file is set in launch.json or in its // pintoscope: comment. Change it there.";
  if ((await findPintosTree(new WorkspaceHost(file), file.path)) !== undefined) return undefined;
  return 'This file is not inside a Pintos tree. To run it on your kernel, give the path of your tree as "kernel" in launch.json.';
}

export async function askForKernel(): Promise<KernelChoice | undefined> {
  const items = CHOICES.map((choice) => ({
    ...choice,
    description: choice.kernel === state?.get(STATE_KEY) ? "in use" : undefined,
  }));
  const chosen = await vscode.window.showQuickPick(items, { placeHolder: "On which kernel should the tests run?" });
  if (chosen) await rememberKernel(chosen.kernel);
  return chosen?.kernel;
}

/** The kernel that the file's launch names, or else its `// pintoscope:` comment. */
async function writtenKernel(file: vscode.Uri, entry?: string): Promise<string | undefined> {
  const { path } = file;
  try {
    return (
      fileOptions(file, entry).kernel ??
      optionsInComments({ path, text: await readText(new WorkspaceHost(file), path), isBundled: false }).kernel
    );
  } catch (error) {
    // The run reports it.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
