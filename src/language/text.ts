/** Reads C that is being typed, and so need not be well formed. Offsets count from 0, lines and columns from 1. */

import type { Place } from "../c/source";
import { codeOf, withoutComments } from "../common/c-text";

export type TextPosition = Pick<Place, "line" | "column">;

export interface TextRange {
  readonly start: number;
  readonly end: number;
}

export interface TextEdit extends TextRange {
  readonly text: string;
}

const INCLUDE = /^[ \t]*#[ \t]*include[ \t]*["<]([^">\n]*)[">]/gm;

/** Whether a character that is typed at the offset goes into a comment or a literal. */
export function isInCommentOrLiteral(text: string, offset: number): boolean {
  return !codeOf(`${text.slice(0, offset)} x`).endsWith("x");
}

/** Each `#include` outside comments. Its span ends with the header's name. */
export function includesOf(text: string): (TextRange & { readonly header: string })[] {
  return [...withoutComments(text).matchAll(INCLUDE)].map(({ 0: all, 1: header = "", index }) => ({
    header,
    start: index,
    end: index + all.length,
  }));
}

/** The name that the offset touches; it is empty between names. */
export function wordAt(text: string, offset: number): TextRange & { readonly word: string } {
  let [start, end] = [offset, offset];
  while (/\w/.test(text.charAt(start - 1))) start--;
  while (/\w/.test(text.charAt(end))) end++;
  return { word: text.slice(start, end), start, end };
}

export function pointAt(text: string, offset: number): TextPosition {
  const lines = text.slice(0, offset).split("\n");
  return { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}

export function lineBefore(text: string, offset: number): string {
  const before = text.slice(0, offset);
  return before.slice(before.lastIndexOf("\n") + 1);
}

/** The innermost call that is open at the end of the code, and which of its arguments is being written. */
export function openCall(code: string): { nameOffset: number; argument: number } | undefined {
  let argument = 0;
  for (let index = code.length - 1; index >= 0; index--) {
    const character = code.charAt(index);
    if (";{}".includes(character)) break;
    if (")]".includes(character)) index = openingOf(code, index);
    else if (character === ",") argument++;
    else if ("([".includes(character)) {
      const { word, start } = wordAt(code, code.slice(0, index).trimEnd().length);
      if (character === "(" && word !== "" && word !== "sizeof") return { nameOffset: start, argument };
      argument = 0;
    }
  }
  return undefined;
}

/** If the code ends in `.` or `->`: the expression whose member comes next, such as `threads[i]` or `f (x)->lock`. */
export function memberOwner(code: string): TextRange | undefined {
  const end = beforeSelector(code, code.length);
  if (end === undefined) return undefined;
  let start = startOfOperand(code, end);
  for (let outer; (outer = beforeSelector(code, start)) !== undefined;) start = startOfOperand(code, outer);
  return { start, end };
}

function beforeSelector(code: string, offset: number): number | undefined {
  const before = code.slice(0, offset).trimEnd();
  const selector = [".", "->"].find((text) => before.endsWith(text));
  return selector === undefined ? undefined : before.length - selector.length;
}

/** Goes back over calls and subscripts, to a name or to the parenthesis that opens an expression. */
function startOfOperand(code: string, end: number): number {
  for (let start = end; ;) {
    const last = code.slice(0, start).trimEnd().length - 1;
    if (!/[)\]]/.test(code.charAt(last))) {
      const name = wordAt(code, last + 1);
      return /^(?:return|else|do|sizeof|)$/.test(name.word) ? start : name.start;
    }
    const opening = Math.max(0, openingOf(code, last));
    const { word } = wordAt(code, code.slice(0, opening).trimEnd().length);
    if (/^(?:if|while|for|switch)$/.test(word)) return start;
    start = opening;
  }
}

/** The offset of the bracket that the one at `closing` closes, or -1. */
function openingOf(code: string, closing: number): number {
  let depth = 0;
  for (let index = closing; index >= 0; index--) {
    depth += Number(")]".includes(code.charAt(index))) - Number("([".includes(code.charAt(index)));
    if (depth === 0) return index;
  }
  return -1;
}
