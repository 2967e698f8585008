/** The items of the Testing view: one for each folder, and in it one for each test. */

import * as vscode from "vscode";
import { basename } from "../../common/paths";
import { plainText } from "../../common/text";
import { pintosTestsIn } from "../../language/folder-tests";
import { fileOf, type TestCase } from "../../marking/check/test-case";
import { fileOptions } from "../file-options";
import { plainLabel } from "../plain";
import { WorkspaceHost, isWithinUri } from "../workspace-host";

export interface ListedTest {
  readonly item: vscode.TestItem;
  readonly test: TestCase;
  readonly host: WorkspaceHost;
}

const MAX_FILES = 5000;
/** Changes come in bursts, as when the user types or checks out a branch. The tree waits for the end of one. */
const SETTLE_MS = 600;

export class TestTree implements vscode.Disposable {
  private readonly listed = new WeakMap<vscode.TestItem, ListedTest>();
  /** The folders to read again, by their URIs. */
  private readonly stale = new Map<string, vscode.Uri>();
  private readonly newFolders = new Set<vscode.Uri>();
  private timer: ReturnType<typeof setTimeout> | undefined;
  /** Updates run one after another. */
  private updating = Promise.resolve();

  constructor(private readonly controller: vscode.TestController) {
    controller.refreshHandler = () => this.searchWorkspace();
  }

  dispose(): void {
    clearTimeout(this.timer);
  }

  isInListedFolder(file: vscode.Uri): boolean {
    return this.controller.items.get(String(folderOf(file))) !== undefined;
  }

  refreshFolderOf(file: vscode.Uri): void {
    this.markStale(folderOf(file));
    this.updateSoon();
  }

  /** Searches the folder and all below it. */
  refreshNewFolder(folder: vscode.Uri): void {
    this.newFolders.add(folder);
    this.updateSoon();
  }

  /** Reads the listed folders again: those within the given one, or else all. */
  refreshListed(within?: vscode.Uri): void {
    for (const folder of this.listedFolders(within)) {
      this.markStale(folder);
      this.updateSoon();
    }
  }

  removeFolder(within: vscode.Uri): void {
    for (const folder of this.listedFolders(within)) this.controller.items.delete(String(folder));
  }

  searchWorkspace(): Promise<void> {
    for (const { uri } of vscode.workspace.workspaceFolders ?? []) this.newFolders.add(uri);
    this.refreshListed();
    return this.update();
  }

  /** The tests that a request asks for. Their folders are read first, since the event of a change may still be on its way. */
  async testsOf({ include, exclude = [] }: vscode.TestRunRequest): Promise<ListedTest[]> {
    const asked = (): readonly vscode.TestItem[] => include ?? itemsIn(this.controller.items);
    for (const { uri } of asked().map((item) => item.parent ?? item)) if (uri) this.markStale(uri);
    await this.update();
    const isWanted = (item: vscode.TestItem): boolean => !exclude.includes(item);
    const items = asked()
      .filter(isWanted)
      .flatMap((item) => [item, ...itemsIn(item.children).filter(isWanted)]);
    return [...new Set(items)].flatMap((item) => (this.isListed(item) && this.listed.get(item)) || []);
  }

  private isListed({ id, parent }: vscode.TestItem): boolean {
    return parent !== undefined && this.controller.items.get(parent.id)?.children.get(id) !== undefined;
  }

  private listedFolders(within: vscode.Uri | undefined): vscode.Uri[] {
    const folders = itemsIn(this.controller.items).flatMap(({ uri }) => uri ?? []);
    return folders.filter((folder) => !within || isWithinUri(within, folder));
  }

  private markStale(folder: vscode.Uri): void {
    this.stale.set(String(folder), folder);
  }

  private updateSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.update(), SETTLE_MS);
  }

  private update(): Promise<void> {
    const readAll = async (): Promise<void> => {
      await this.searchNewFolders();
      const folders = [...this.stale.values()];
      this.stale.clear();
      for (const folder of folders) await this.read(folder);
    };
    return (this.updating = this.updating.then(readAll, readAll));
  }

  private async searchNewFolders(): Promise<void> {
    const folders = [...this.newFolders];
    this.newFolders.clear();
    const isOutermost = (folder: vscode.Uri): boolean =>
      folders.every((other) => String(other) === String(folder) || !isWithinUri(other, folder));
    for (const folder of folders.filter(isOutermost)) {
      const pattern = new vscode.RelativePattern(folder, "**/*.c");
      const files = await vscode.workspace
        .findFiles(pattern, "**/node_modules/**", MAX_FILES)
        .then(undefined, () => []);
      for (const file of files) this.markStale(folderOf(file));
    }
  }

  /** The item of a test that is still there is kept, and with it the test's last result. */
  private async read(folder: vscode.Uri): Promise<void> {
    const { controller } = this;
    const host = new WorkspaceHost(folder);
    const tests = await pintosTestsIn(host, folder.path, (file) => fileOptions(host.uriOf(file)));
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
        this.listed.set(item, { item, test, host });
        return item;
      }),
    );
  }
}

function itemsIn(collection: vscode.TestItemCollection): vscode.TestItem[] {
  return [...collection].map(([, item]) => item);
}

function folderOf(file: vscode.Uri): vscode.Uri {
  return vscode.Uri.joinPath(file, "..");
}

function labelOf(name: string): string {
  return plainLabel(plainText(name));
}
