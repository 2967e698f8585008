/** Outputs as lines, and how two of them differ. */

import { structuredPatch } from "diff";
import { decodeSource } from "../../common/decode";
import { consoleBytes, plainText, count } from "../../common/text";
import type { Problem } from "./test-case";

const MOST_DIFF_LINES = 60;
const MOST_EDITS = 500;
const LONGEST_LINE = 300;

/** Reads the console's bytes as a saved file of them would be read, so that the two compare equal. */
export function outputText(bytes: string): string {
  return /[^\n -~]/.test(bytes) ? decodeSource(consoleBytes(bytes)) : bytes;
}

/** The last line needs no line end. */
export function linesOf(text: string): string[] {
  return text === "" ? [] : text.replace(/\n$/, "").split("\n");
}

export function textOf(lines: readonly string[]): string {
  return lines.map((line) => `${line}\n`).join("");
}

/** Drops what an editor does not show: spaces at the end of a line, and blank lines before and after the text. */
export function withoutStraySpace(text: string): string {
  const lines = linesOf(text).map((line) => line.trimEnd());
  const [first, last] = [lines.findIndex(Boolean), lines.findLastIndex(Boolean)];
  return textOf(lines.slice(first, last + 1));
}

/** How many lines the two share at their start. */
export function commonStart(left: readonly string[], right: readonly string[]): number {
  const index = left.findIndex((line, i) => line !== right[i]);
  return index < 0 ? left.length : index;
}

/** One line of someone's output, safe and short enough for a terminal. */
export function showLine(line: string): string {
  return plainText(line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}...` : line);
}

/** Why a test failed, with the diff if there is one. */
export function problemLines({ message, difference, cause }: Problem): string[] {
  const diff = difference ? formatDiff(difference.expected, difference.actual) : [];
  const [headline] = cause && cause.message !== message ? cause.message.split("\n") : [];
  const doubt = cause?.isSurvived ? " (passing tests break it too)" : "";
  const first = headline === undefined ? [] : [`first broken rule: ${headline.replace(/^warning /, "")}${doubt}`];
  return [...[...first, ...message.split("\n")].map(plainText), ...diff];
}

/** A unified diff, cut short if it is long. */
function formatDiff(expected: string, actual: string): string[] {
  const patch = structuredPatch("", "", expected, actual, "", "", { context: 3, maxEditLength: MOST_EDITS });
  const lines = patch
    ? patch.hunks.flatMap((hunk) => [`@@ line ${hunk.oldStart} @@`, ...hunk.lines])
    : firstDifference(linesOf(expected), linesOf(actual));
  const more = lines.length - MOST_DIFF_LINES;
  const shown = lines.slice(0, MOST_DIFF_LINES).map((line) => markTrailingSpace(showLine(line)));
  return ["--- expected", "+++ actual", ...shown, ...(more > 0 ? [`and ${count(more, "more line")}`] : [])];
}

function firstDifference(expected: readonly string[], actual: readonly string[]): string[] {
  const start = commonStart(expected, actual);
  const few = (sign: string, lines: readonly string[]): string[] =>
    lines.slice(start, start + 10).map((line) => sign + line);
  return [`@@ line ${start + 1}, the first of many differences @@`, ...few("-", expected), ...few("+", actual)];
}

function markTrailingSpace(line: string): string {
  return /^[-+].* $/.test(line) ? `${line}<- ends in a space` : line;
}
