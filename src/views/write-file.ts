/** The one way in which the editor writes a file. */

import * as vscode from "vscode";
import { InputError, messageOf } from "../common/errors";
import { OutputGuard } from "../common/output-guard";
import { basename, normalize } from "../common/paths";
import type { Setup } from "../run/load";

/** Writes a file on the disk of the computer that the extension runs on. */
export type DiskWriter = (path: string, text: string, guard: OutputGuard) => void;

let diskWriter: DiskWriter | undefined;

/** VS Code's own file API cannot keep a file's mode or follow a link, so under Node the command's writer is used. */
export function useDiskWriter(writer: DiskWriter): void {
  diskWriter = writer;
}

/** For a trace or a schedule, which must not replace a file of the program. */
export function inputGuard({ build }: Setup): OutputGuard {
  const paths = build.files.filter(({ isBundled }) => !isBundled).map(({ path }) => path);
  return new OutputGuard().protect(paths, "it is a source file of the program");
}

/** The file appears whole or not at all. A refusal or a failure is an `InputError`, and leaves the old file as it was. */
export async function writeFile(target: vscode.Uri, text: string, guard: OutputGuard): Promise<void> {
  const name = basename(target.path);
  guard.check(target.path, name);
  const { fs } = vscode.workspace;
  const draft = target.with({ path: `${target.path}.${Date.now()}.tmp` });
  try {
    await fs.createDirectory(vscode.Uri.joinPath(target, ".."));
    if (diskWriter && target.scheme === "file") return diskWriter(normalize(target.fsPath), text, guard);
    const existing = await fs.stat(target).then(undefined, () => undefined);
    if (existing && existing.type & vscode.FileType.Directory) throw new Error("it is a folder");
    if ((existing?.permissions ?? 0) & vscode.FilePermission.Readonly) throw new Error("it is read-only");
    await fs.writeFile(draft, new TextEncoder().encode(text));
    await fs.rename(draft, target, { overwrite: true });
  } catch (error) {
    if (error instanceof InputError) throw error;
    await fs.delete(draft).then(undefined, () => undefined);
    throw new InputError(`cannot write ${name}: ${messageOf(error)}`);
  }
}
