/** A kernel's file has nothing to run by itself, so F5 in it runs a test. The user chooses that test once. */

import * as vscode from "vscode";
import { OutputGuard } from "../common/output-guard";
import { basename, isWithin, join } from "../common/paths";
import { plainText } from "../common/text";
import { pintosTestsIn } from "../language/folder-tests";
import { suiteFiles, suiteTests } from "../marking/suites";
import { findPintosTree, isKernelSource } from "../run/pintos-tree";
import { fileOptions } from "./file-options";
import { plainLabel } from "./plain";
import { WorkspaceHost } from "./workspace-host";
import { writeFile } from "./write-file";

/** Paths are those of URIs. */
export interface KernelTest {
  readonly name: string;
  readonly source: string;
  readonly entry: string | undefined;
}

interface TestItem extends vscode.QuickPickItem {
  readonly test?: KernelTest;
}

const MOST_FOLDERS = 20;
const SUITE_FOLDER = "tests/signals";
const ADD_SUITE: TestItem = {
  label: "$(add) Add the tests of the signals assignment",
  description: `writes them to ${SUITE_FOLDER} in your tree`,
};

let state: vscode.Memento | undefined;
const changed = new vscode.EventEmitter<void>();

export const onDidChangeKernelTest = changed.event;

export function keepKernelTestsIn(memento: vscode.Memento): void {
  state = memento;
}

/** The tree whose kernel this document is a part of. None for a test, and for a file outside a tree. */
export async function treeOfKernelFile(document: vscode.TextDocument): Promise<vscode.Uri | undefined> {
  const { uri } = document;
  const host = new WorkspaceHost(uri);
  const tree = /\.[chS]$/.test(uri.path) ? await findPintosTree(host, uri.path) : undefined;
  return tree !== undefined && isKernelSource(uri.path, document.getText(), tree) ? host.uriOf(tree) : undefined;
}

export function rememberedTest(tree: vscode.Uri): KernelTest | undefined {
  return state?.get<KernelTest>(keyOf(tree));
}

/** The remembered test while its file is there, and else the user's choice. None if they cancel. */
export async function testForKernel(tree: vscode.Uri): Promise<KernelTest | undefined> {
  const test = rememberedTest(tree);
  return test && (await new WorkspaceHost(tree).kindOf(test.source)) === "file" ? test : askForTest(tree);
}

/** It also offers to add the signal suite to the tree, and throws an `InputError` if that cannot be written. */
export async function askForTest(tree: vscode.Uri): Promise<KernelTest | undefined> {
  // Given a promise, the list opens at once and shows that it is busy.
  const items = itemsFor(tree);
  const chosen = await vscode.window.showQuickPick(items, { placeHolder: "Which test should run on your kernel?" });
  if (chosen?.test) await rememberTest(tree, chosen.test);
  if (chosen !== ADD_SUITE) return chosen?.test;
  await addSuite(tree);
  return askForTest(tree);
}

async function itemsFor(tree: vscode.Uri): Promise<TestItem[]> {
  const last = rememberedTest(tree);
  const tests = await testsFor(tree);
  const items: TestItem[] = tests.map((test) => ({
    label: plainLabel(plainText(test.name)),
    description: plainLabel(`${basename(test.source)}${test.name === last?.name ? " · in use" : ""}`),
    test,
  }));
  if (!tests.some(({ name }) => suiteTests().includes(name))) items.push(ADD_SUITE);
  return items;
}

/** A file that is already there is kept. */
async function addSuite(tree: vscode.Uri): Promise<void> {
  const host = new WorkspaceHost(tree);
  for (const [name, text] of Object.entries(suiteFiles())) {
    const path = join(tree.path, SUITE_FOLDER, name);
    if (!(await host.kindOf(path))) await writeFile(host.uriOf(path), text, new OutputGuard("source"));
  }
}

export async function rememberTest(tree: vscode.Uri, test: KernelTest): Promise<void> {
  await state?.update(keyOf(tree), test);
  changed.fire();
}

/** The value of the option `kernel` that runs this test on this tree. */
export function kernelOption(tree: vscode.Uri, source: string): string {
  return isWithin(tree.path, source) ? "own" : tree.path;
}

/** The tests of the tree, and those at the top of the workspace or in the folders of other open C files. */
async function testsFor(tree: vscode.Uri): Promise<KernelTest[]> {
  const host = new WorkspaceHost(tree);
  const open = vscode.window.tabGroups.all
    .flatMap(({ tabs }) => tabs.flatMap(({ input }) => (input instanceof vscode.TabInputText ? input.uri : [])))
    .filter(({ scheme, path }) => scheme === tree.scheme && path.endsWith(".c"));
  const workspace = vscode.workspace.getWorkspaceFolder(tree)?.uri.path;
  const folders = new Set([
    ...["tests/threads", SUITE_FOLDER].map((folder) => join(tree.path, folder)),
    ...(workspace === undefined ? [] : [workspace]),
    ...open.map(({ path }) => join(path, "..")),
  ]);
  const optionsOf = (file: string): ReturnType<typeof fileOptions> => fileOptions(host.uriOf(file));
  const found = await Promise.all(
    [...folders].slice(0, MOST_FOLDERS).map((folder) => pintosTestsIn(host, folder, optionsOf)),
  );
  return found.flat().flatMap(({ name, source, entry }) => (source === undefined ? [] : { name, source, entry }));
}

function keyOf(tree: vscode.Uri): string {
  return `pintoscope.test ${String(tree)}`;
}
