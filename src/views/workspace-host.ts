import * as vscode from "vscode";
import { InputError, messageOf } from "../common/errors";
import { MAX_FILE_SIZE, type Host } from "../common/host";
import { isAbsolute, isSamePath, isWithin, uriPartsOf } from "../common/paths";

/**
 * The editor's files, on any file system that it knows. A path is that of a URI, and `base` gives the rest of the URI.
 * Unsaved changes count.
 */
export class WorkspaceHost implements Host {
  constructor(private readonly base: vscode.Uri) {}

  uriOf(path: string): vscode.Uri {
    const parts = uriPartsOf(path);
    const isNetworkPath = parts.authority !== "" && this.base.scheme === "file";
    const authority = isNetworkPath ? parts.authority : this.base.authority;
    // A new file that is not saved yet has a bare name for its path.
    return this.base.with({ authority, path: isAbsolute(path) ? parts.path : path, query: "", fragment: "" });
  }

  async readFile(path: string): Promise<Uint8Array | undefined> {
    const uri = this.uriOf(path);
    const unsaved = unsavedDocument(uri);
    if (unsaved) return new TextEncoder().encode(unsaved.getText());
    const stat = await this.stat(path);
    if (!stat || !(stat.type & vscode.FileType.File)) return undefined;
    if (stat.size > MAX_FILE_SIZE)
      throw new InputError(`cannot read ${path}: it is over ${MAX_FILE_SIZE / 2 ** 20} MB`);
    return vscode.workspace.fs.readFile(uri).then(undefined, (error: unknown) => refuse(path, error));
  }

  async kindOf(path: string): Promise<"file" | "folder" | undefined> {
    const stat = await this.stat(path);
    return stat && (stat.type & vscode.FileType.Directory ? "folder" : "file");
  }

  async listFolder(path: string): Promise<string[]> {
    return vscode.workspace.fs.readDirectory(this.uriOf(path)).then(
      (entries) => entries.map(([name]) => name),
      (error: unknown) => refuse(path, error),
    );
  }

  private async stat(path: string): Promise<vscode.FileStat | undefined> {
    return vscode.workspace.fs.stat(this.uriOf(path)).then(undefined, () => undefined);
  }
}

/** The file's document, if it has unsaved changes. */
export function unsavedDocument(file: vscode.Uri): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find(
    ({ isDirty, uri }) => isDirty && isSameFileSystem(uri, file) && isSamePath(uri.path, file.path),
  );
}

/** Whether the URI is the folder itself, or lies anywhere below it. */
export function isWithinUri(folder: vscode.Uri, uri: vscode.Uri): boolean {
  return isSameFileSystem(folder, uri) && isWithin(folder.path, uri.path);
}

function isSameFileSystem(a: vscode.Uri, b: vscode.Uri): boolean {
  return a.scheme === b.scheme && a.authority.toLowerCase() === b.authority.toLowerCase();
}

function refuse(path: string, error: unknown): never {
  throw new InputError(`cannot read ${path}: ${messageOf(error)}`);
}
