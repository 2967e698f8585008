/** Adds the likely cause to compile errors that many trees have. */

import type { Diagnostic } from "../../c/diagnostics";
import type { SourceFile } from "../../c/source";
import { codeOf } from "../../common/c-text";

const LATER_PROJECT = /^[ \t]*#[ \t]*(?:ifdef[ \t]+|if[ \t]+defined[ \t(]*)(USERPROG|VM|FILESYS)\b/;
const LATER_FOLDER = /\b(userprog|vm|filesys)\//;

/** Finds names that the threads kernel uses but that exist only in the kernels of later projects. */
export function withAdvice(diagnostics: readonly Diagnostic[], files: readonly SourceFile[]): Diagnostic[] {
  let isSaid = false;
  return diagnostics.map((diagnostic) => {
    const message = diagnostic.severity === "error" && !isSaid ? adviceFor(diagnostic.message, files) : undefined;
    if (message === undefined) return diagnostic;
    isSaid = true;
    return { ...diagnostic, notes: [...diagnostic.notes, { message, place: undefined }] };
  });
}

function adviceFor(error: string, files: readonly SourceFile[]): string | undefined {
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
  const header = files.find(({ path, text }) => LATER_FOLDER.test(path) && word.test(codeOf(text)));
  const folder = header && LATER_FOLDER.exec(header.path)?.[1];
  return folder && `'${name}' belongs to ${folder}/. ${rest}: put this use under #ifdef ${folder.toUpperCase()}`;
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
