/** The status bar's word on which kernel runs, and on which test F5 runs in a kernel's file. A click changes each. */

import * as vscode from "vscode";
import { plainText } from "../../common/text";
import { tellBadInput } from "../choose-setup";
import { askForKernel, changeKernel, kernelOf, onDidChangeKernel } from "../kernel-choice";
import { askForTest, kernelOption, onDidChangeKernelTest, rememberedTest, treeOfKernelFile } from "../kernel-tests";
import { isPintosDocument } from "../language/detect";
import { plainLabel, showError } from "../plain";
import { WorkspaceHost } from "../workspace-host";
import { programOf } from "./client-paths";
import { kernelName } from "./run-name";
import type { DebugRuns, Run } from "./runs";

const CHOOSE_KERNEL = "pintoscope.chooseKernel";
const CHOOSE_TEST = "pintoscope.chooseTest";

export function showKernelStatus(runs: DebugRuns): vscode.Disposable {
  const kernel = vscode.window.createStatusBarItem("pintoscope.kernel", vscode.StatusBarAlignment.Left, 4);
  Object.assign(kernel, { name: "Pintos Kernel", tooltip: "Choose Kernel…", command: CHOOSE_KERNEL });
  const test = vscode.window.createStatusBarItem("pintoscope.test", vscode.StatusBarAlignment.Left, 3);
  Object.assign(test, {
    name: "Pintos Test",
    tooltip: "Choose the test that F5 runs on your kernel",
    command: CHOOSE_TEST,
  });

  let turn = 0;
  const update = async (): Promise<void> => {
    const when = ++turn;
    const document = vscode.window.activeTextEditor?.document;
    const tree = document && (await treeOfKernelFile(document));
    const run = runs.current;
    const name = run ? kernelName(run.info.isOwnKernel) : tree ? kernelName(true) : await kernelNameOf(document);
    if (when !== turn) return;
    show(kernel, name && `$(chip) ${name}`);
    show(test, tree && `$(beaker) F5: ${plainLabel(plainText(rememberedTest(tree)?.name ?? "choose a test"))}`);
  };
  const refresh = (): void => void update();
  let shown: Run["info"] | undefined;
  refresh();
  return vscode.Disposable.from(
    kernel,
    test,
    runs.onDidChange((run) => {
      if (run?.info !== shown) refresh();
      shown = run?.info;
    }),
    vscode.window.onDidChangeActiveTextEditor(refresh),
    vscode.workspace.onDidSaveTextDocument(refresh),
    onDidChangeKernel(refresh),
    onDidChangeKernelTest(refresh),
    vscode.commands.registerCommand(CHOOSE_KERNEL, (file: unknown) => chooseAgain(runs.current, file)),
    vscode.commands.registerCommand(CHOOSE_TEST, () => chooseTest().catch(tellBadInput)),
  );
}

function show(item: vscode.StatusBarItem, text: string | undefined): void {
  if (text === undefined) item.hide();
  else Object.assign(item, { text }).show();
}

async function kernelNameOf(document: vscode.TextDocument | undefined): Promise<string | undefined> {
  if (!document || !(await isPintosDocument(document))) return undefined;
  const kernel = await kernelOf(document.uri);
  return kernel === undefined ? "choose a kernel" : kernelName(kernel !== "reference");
}

/** A run whose test can run on either kernel starts again on the chosen one. */
async function chooseAgain(run: Run | undefined, file: unknown): Promise<void> {
  if (run?.info.tree === undefined) return changeKernel(file);
  const { info, session } = run;
  const chosen = await askForKernel();
  if (chosen === undefined || (chosen === "own") === info.isOwnKernel) return;
  const program = programOf(session);
  const tree = new WorkspaceHost(program).uriOf(run.info.tree);
  const kernel = chosen === "own" ? kernelOption(tree, program.path) : chosen;
  const command = session.configuration.noDebug ? "pintoscope.run" : "pintoscope.debug";
  await vscode.commands.executeCommand(command, program, { entry: info.entry, kernel });
}

async function chooseTest(): Promise<void> {
  const document = vscode.window.activeTextEditor?.document;
  const tree = document && (await treeOfKernelFile(document));
  if (tree) await askForTest(tree).catch(tellBadInput);
  else showError("Open a file of your kernel, such as threads/thread.c, and choose again.");
}
