/** The edits that the compiler's messages propose. */

import { codeOf } from "../common/c-text";
import { includeLineFor } from "./api";
import { includesOf, type TextEdit, type TextRange } from "./text";

export interface Fix {
  readonly title: string;
  readonly edit: TextEdit;
}

/** `message` holds its notes on further lines, and `marked` is the text that it points at. */
export function fixesFor(text: string, message: string, marked: TextRange): Fix[] {
  const [, meant] = /^.*; did you mean '(.+)'\?/.exec(message) ?? [];
  const [, header] = /; add '#include ["<](.+)[">]'$/m.exec(message) ?? [];
  const change = meant === undefined ? undefined : correct(text, marked, meant, message);
  const include = addIncludes(findIncludeOffset(text.slice(0, marked.start)), header === undefined ? [] : [header]);
  return [
    ...(change ? [{ title: `Change to '${meant}'`, edit: change }] : []),
    ...(include ? [{ title: `Add ${include.text.trim()}`, edit: include }] : []),
  ];
}

/** An error inside a macro is marked on the macro's name. So the marked text is replaced only if the message names it. */
function correct(text: string, { start, end }: TextRange, meant: string, message: string): TextEdit | undefined {
  const isDelimited = /^["<].+[">]$/.test(text.slice(start, end));
  const span = isDelimited ? { start: start + 1, end: end - 1 } : { start, end };
  const written = text.slice(span.start, span.end);
  const isNamed = [`'${written}'`, ` ${written};`, `#${written};`].some((mention) => message.includes(mention));
  return isNamed || [".", "->"].includes(written) ? { ...span, text: meant } : undefined;
}

/** Where to add an `#include`: below the last one that is outside functions and `#if`s, else below the top comment. */
export function findIncludeOffset(text: string): number {
  const code = codeOf(text);
  const isOpen = (before: string, opening: RegExp, closing: RegExp): boolean =>
    before.split(opening).length > before.split(closing).length;
  const last = includesOf(text).findLast(({ start }) => {
    const before = code.slice(0, start);
    return !isOpen(before, /\{/, /\}/) && !isOpen(before, /^[ \t]*#[ \t]*if/m, /^[ \t]*#[ \t]*endif/m);
  });
  if (last) return text.indexOf("\n", last.end) + 1;
  return /^\s*\/\*[^]*?\*\/[ \t\r]*\n|^(?:\/\/.*\r?\n)*/.exec(text)?.[0].length ?? 0;
}

export function addIncludes(includeOffset: number, headers: readonly string[]): TextEdit | undefined {
  if (headers.length === 0) return undefined;
  return {
    start: includeOffset,
    end: includeOffset,
    text: headers.map((header) => `${includeLineFor(header)}\n`).join(""),
  };
}
