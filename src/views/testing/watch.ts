/** Tells the tree of tests about each change that may add, move or remove a test. */

import * as vscode from "vscode";
import { onDidChangeFileOptions } from "../file-options";
import type { TestTree } from "./tree";

const TEST_FILE = /\.(?:c|ck|expected|tests)$/;
const TOOL_FOLDER = /\/(?:\.git|node_modules)(?:\/|$)/;

export function watchTests(tree: TestTree): vscode.Disposable {
  const { workspace } = vscode;
  // A folder that is renamed or deleted gives one event for itself, and none for its files. So every name is watched.
  const watcher = workspace.createFileSystemWatcher("**/*");
  const onChange = (uri: vscode.Uri): void => {
    if (TEST_FILE.test(uri.path)) tree.refreshFolderOf(uri);
  };
  const onCreate = async (uri: vscode.Uri): Promise<void> => {
    onChange(uri);
    if (TEST_FILE.test(uri.path) || TOOL_FOLDER.test(uri.path)) return;
    const stat = await workspace.fs.stat(uri).then(undefined, () => undefined);
    if (stat && stat.type & vscode.FileType.Directory) tree.refreshNewFolder(uri);
  };
  const onDelete = (uri: vscode.Uri): void => {
    onChange(uri);
    tree.refreshListed(uri);
  };
  // Tests run on unsaved text, so an edit counts, and so does closing a file without saving it.
  const onEdit = ({ uri }: vscode.TextDocument): void => {
    if (tree.isInListedFolder(uri)) onChange(uri);
  };
  return vscode.Disposable.from(
    watcher,
    watcher.onDidCreate(onCreate),
    watcher.onDidChange(onChange),
    watcher.onDidDelete(onDelete),
    workspace.onDidChangeTextDocument(({ document }) => onEdit(document)),
    workspace.onDidCloseTextDocument(onEdit),
    workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      for (const { uri } of removed) tree.removeFolder(uri);
      for (const { uri } of added) tree.refreshNewFolder(uri);
    }),
    onDidChangeFileOptions(() => tree.refreshListed()),
  );
}
