import * as vscode from "vscode";

/** A drive letter is too short to be a scheme. */
const SCHEME = /^[a-z][a-z\d+.-]+:/i;

/** The editor names a file to an adapter by its path if it is local, and else by its URI. */
export function clientPathOf(uri: vscode.Uri): string {
  return uri.scheme === "file" ? uri.fsPath : uri.toString();
}

/** A bare path lies on the file system of `base`. */
export function uriOfClientPath(path: string, base: vscode.Uri | undefined): vscode.Uri {
  const uri = SCHEME.test(path) ? vscode.Uri.parse(path) : onFileSystemOf(base, vscode.Uri.file(path));
  // Spelling a URI out gives its drive letter the case that the editor's documents have.
  return vscode.Uri.parse(uri.toString());
}

function onFileSystemOf(base: vscode.Uri | undefined, file: vscode.Uri): vscode.Uri {
  return base && base.scheme !== "file" ? base.with({ path: file.path }) : file;
}

export function isAbsoluteClientPath(path: string): boolean {
  return SCHEME.test(path) || /^([a-z]:)?[\\/]/i.test(path);
}

/** The file that a session runs. Its launch has been resolved, so `program` is absolute. */
export function programOf({ configuration, workspaceFolder }: vscode.DebugSession): vscode.Uri {
  return uriOfClientPath(String(configuration.program), workspaceFolder?.uri);
}
