/** Adds the likely cause to compile errors that many trees have. */

import type { Diagnostic } from "../../c/diagnostics";
import type { SourceFile } from "../../c/source";
import type { Translation } from "../../c/translate";
import { codeOf } from "../../common/c-text";
import type { Host } from "../../common/host";
import { basename, dirname, join } from "../../common/paths";
import { readAll } from "./translate";

const LATER_PROJECT = /^[ \t]*#[ \t]*(?:ifdef[ \t]+|if[ \t]+defined[ \t(]*)(USERPROG|VM|FILESYS)\b/;
const LATER_FOLDERS = ["userprog", "vm", "filesys"];

/** Finds names that the threads kernel uses but that exist only in the kernels of later projects. */
export async function withAdvice(
  host: Host,
  root: string,
  { diagnostics, files }: Pick<Translation, "diagnostics" | "files">,
): Promise<readonly Diagnostic[]> {
  let later: Promise<SourceFile[]> | undefined;
  for (const error of diagnostics.filter(({ severity }) => severity === "error")) {
    const message = await adviceFor(error.message, files, () => (later ??= laterSources(host, root)));
    if (message === undefined) continue;
    const advised = { ...error, notes: [...error.notes, { message, place: undefined }] };
    return diagnostics.map((each) => (each === error ? advised : each));
  }
  return diagnostics;
}

/** The C files of the later projects, which the threads kernel does not compile. */
async function laterSources(host: Host, root: string): Promise<SourceFile[]> {
  const paths: string[] = [];
  for (const folder of LATER_FOLDERS.map((name) => join(root, name))) {
    const names = (await host.kindOf(folder)) === "folder" ? await host.listFolder(folder) : [];
    paths.push(...names.filter((name) => name.endsWith(".c")).map((name) => join(folder, name)));
  }
  return (await readAll(host, paths)).flatMap((file) => file ?? []);
}

async function adviceFor(
  error: string,
  files: readonly SourceFile[],
  readLater: () => Promise<SourceFile[]>,
): Promise<string | undefined> {
  const found = /(?:no member named|undefined reference to|declaration of function) '(\w+)'|'(\w+)' undeclared/.exec(
    error,
  );
  const name = found?.[1] ?? found?.[2];
  if (name === undefined) return undefined;
  const word = new RegExp(`\\b${name}\\b`);
  const rest = "The threads kernel is built without it, so `make` in threads/ fails too";
  for (const { text } of files) {
    const macro = word.test(text) ? guardOf(codeOf(text), word) : undefined;
    if (macro) return `'${name}' is declared only under #ifdef ${macro}. ${rest}: put this use under #ifdef ${macro}`;
  }
  // A variable that a later project merely uses, or has as a local, does not belong to it.
  const definition = new RegExp(`^(?!extern\\b|static\\b)\\w[\\w \\t*]*\\b${name}\\b|^${name}\\s*\\(`, "m");
  const owner =
    files.find(({ path, text }) => LATER_FOLDERS.includes(folderOf(path)) && word.test(codeOf(text))) ??
    (await readLater()).find(({ text }) => definition.test(codeOf(text)));
  const folder = owner && folderOf(owner.path);
  return folder && `'${name}' belongs to ${folder}/. ${rest}: put this use under #ifdef ${folder.toUpperCase()}`;
}

function folderOf(path: string): string {
  return basename(dirname(path));
}

/** The later project under whose `#ifdef` the word first stands. */
function guardOf(code: string, word: RegExp): string | undefined {
  const guards: (string | undefined)[] = [];
  for (const line of code.split("\n")) {
    if (/^\s*#\s*if/.test(line)) guards.push(LATER_PROJECT.exec(line)?.[1]);
    else if (/^\s*#\s*el/.test(line)) guards.splice(-1, 1, undefined);
    else if (/^\s*#\s*endif/.test(line)) guards.pop();
    else if (word.test(line)) return guards.find(Boolean);
  }
  return undefined;
}
