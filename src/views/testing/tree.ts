/** Keeps the Test Explorer's items in step with the files: an item for each folder, and in it one for each test. */

import * as vscode from "vscode";
import { InputError } from "../../common/errors";
import { readText } from "../../common/files";
import { basename, join } from "../../common/paths";
import { plainText } from "../../common/text";
import { openFolder, testsOfFolder } from "../../marking/check/folder";
import { fileOf, type TestCase } from "../../marking/check/test-case";
import { isPintosProgram } from "../language/detect";
import { plainLabel } from "../plain";
import { WorkspaceHost } from "../workspace-host";

export interface ListedTest {
  readonly item: vscode.TestItem;
  readonly test: TestCase;
  readonly host: WorkspaceHost;
}

const MAX_FILES = 5000;
/** Changes come in bursts, as when a branch is checked out. */
const SETTLE_MS = 300;

export class TestTree implements vscode.Disposable {
  private readonly shown = new WeakMap<vscode.TestItem, ListedTest>();
  private readonly watcher = vscode.workspace.createFileSystemWatcher("**/*.{c,ck,expected,tests}");
  private readonly stale = new Map<string, vscode.Uri>();
  private timer: ReturnType<typeof setTimeout> | undefined;
  /** Folders are read one after another. */
  private reading = Promise.resolve();

  constructor(private readonly controller: vscode.TestController) {
    const touch = (uri: vscode.Uri): void => this.touch(uri);
    for (const event of [this.watcher.onDidCreate, this.watcher.onDidChange, this.watcher.onDidDelete]) event(touch);
    controller.refreshHandler = () => this.searchWorkspace();
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.watcher.dispose();
  }

  /** The file's folder will be read again. */
  touch(file: vscode.Uri): void {
    const folder = vscode.Uri.joinPath(file, "..");
    this.stale.set(String(folder), folder);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.readStale(), SETTLE_MS);
  }

  async searchWorkspace(): Promise<void> {
    for (const [id, { uri }] of this.controller.items) if (uri) this.stale.set(id, uri);
    for (const file of await vscode.workspace.findFiles("**/*.c", "**/node_modules/**", MAX_FILES)) this.touch(file);
    await this.readStale();
  }

  /** The tests that a request asks for, as the files are now. */
  async testsOf({ include, exclude = [] }: vscode.TestRunRequest): Promise<ListedTest[]> {
    await this.readStale();
    const itemsIn = (items: vscode.TestItemCollection): vscode.TestItem[] => [...items].map(([, item]) => item);
    const wanted = (item: vscode.TestItem): boolean => !exclude.includes(item);
    const items = (include ?? itemsIn(this.controller.items))
      .filter(wanted)
      .flatMap((item) => [item, ...itemsIn(item.children).filter(wanted)]);
    return [...new Set(items)].flatMap((item) => this.shown.get(item) ?? []);
  }

  private readStale(): Promise<void> {
    const folders = [...this.stale.values()];
    this.stale.clear();
    const readAll = async (): Promise<void> => {
      for (const folder of folders) await this.read(folder);
    };
    return (this.reading = this.reading.then(readAll, readAll));
  }

  /** Items that stay are kept, and with them their results. */
  private async read(folder: vscode.Uri): Promise<void> {
    const { controller } = this;
    const host = new WorkspaceHost(folder);
    const tests = await pintosTestsIn(host, folder.path);
    if (tests.length === 0) return controller.items.delete(String(folder));
    const place = vscode.workspace.asRelativePath(folder);
    const label = place === folder.fsPath || place === folder.path ? basename(folder.path) : place;
    const parent =
      controller.items.get(String(folder)) ?? controller.createTestItem(String(folder), labelOf(label), folder);
    controller.items.add(parent);
    parent.children.replace(
      tests.map((test) => {
        const id = `${basename(fileOf(test))}:${test.name}`;
        const item =
          parent.children.get(id) ?? controller.createTestItem(id, labelOf(test.name), host.uriOf(fileOf(test)));
        item.range = new vscode.Range(test.line - 1, 0, test.line - 1, 0);
        this.shown.set(item, { item, test, host });
        return item;
      }),
    );
  }
}

function labelOf(name: string): string {
  return plainLabel(plainText(name));
}

/** None in a folder without a Pintos program, or that is gone. */
async function pintosTestsIn(host: WorkspaceHost, path: string): Promise<TestCase[]> {
  const folder = await openFolder(host, path, {}).catch(ignoreBadInput);
  if (!folder || folder.registry.isUserPrograms) return [];
  const programs = new Set<string | undefined>();
  for (const name of [...folder.names].filter((file) => file.endsWith(".c"))) {
    const text = await readText(host, join(path, name)).catch(ignoreBadInput);
    if (text !== undefined && isPintosProgram(text)) programs.add(join(path, name));
  }
  if (programs.size === 0) return [];
  return (await testsOfFolder(folder)).filter(({ source, checker }) => programs.has(source) || checker !== undefined);
}

function ignoreBadInput(error: unknown): undefined {
  if (error instanceof InputError) return undefined;
  throw error;
}
