/** GNU make's functions on text. Those that run a program or print, such as `shell`, give nothing. */

import { basename, extname } from "../../common/paths";

type TextFunction = (...args: string[]) => string;

export function wordsOf(text: string): string[] {
  return text.match(/\S+/g) ?? [];
}

/** What the `%` of a pattern stands for in a word. None if the word does not match. */
function stemOf(pattern: string, word: string): string | undefined {
  const at = pattern.indexOf("%");
  if (at < 0) return pattern === word ? "" : undefined;
  const [before, after] = [pattern.slice(0, at), pattern.slice(at + 1)];
  const fits = word.length >= before.length + after.length && word.startsWith(before) && word.endsWith(after);
  return fits ? word.slice(before.length, word.length - after.length) : undefined;
}

export function matchesPattern(pattern: string, word: string): boolean {
  return stemOf(pattern, word) !== undefined;
}

export function substitutePattern(pattern: string, replacement: string, text: string): string {
  return mapWords(text, (word) => {
    const stem = stemOf(pattern.trim(), word);
    return stem === undefined ? word : replacement.trim().replace("%", () => stem);
  });
}

function mapWords(text: string, change: (word: string) => string): string {
  return wordsOf(text).map(change).join(" ");
}

function filter(patterns: string, text: string, keep: boolean): string {
  const list = wordsOf(patterns);
  const matches = (word: string): boolean => list.some((pattern) => matchesPattern(pattern, word));
  return wordsOf(text)
    .filter((word) => matches(word) === keep)
    .join(" ");
}

/** A function's `length` is the number of its arguments. Any further commas belong to the last one. */
export const TEXT_FUNCTIONS: ReadonlyMap<string, TextFunction> = new Map<string, TextFunction>([
  ["subst", (from, to, text) => (from === "" ? text + to : text.split(from).join(to))],
  ["patsubst", substitutePattern],
  ["strip", (text) => wordsOf(text).join(" ")],
  ["findstring", (wanted, text) => (text.includes(wanted) ? wanted : "")],
  ["filter", (patterns, text) => filter(patterns, text, true)],
  ["filter-out", (patterns, text) => filter(patterns, text, false)],
  ["sort", (text) => [...new Set(wordsOf(text))].sort().join(" ")],
  ["word", (index, text) => wordsOf(text)[Number(index) - 1] ?? ""],
  ["words", (text) => String(wordsOf(text).length)],
  ["firstword", (text) => wordsOf(text)[0] ?? ""],
  ["lastword", (text) => wordsOf(text).at(-1) ?? ""],
  ["dir", (text) => mapWords(text, (word) => word.slice(0, word.lastIndexOf("/") + 1) || "./")],
  ["notdir", (text) => mapWords(text, (word) => basename(word))],
  ["suffix", (text) => mapWords(text, (word) => extname(word))],
  ["basename", (text) => mapWords(text, (word) => word.slice(0, word.length - extname(word).length))],
  ["addprefix", (prefix, text) => mapWords(text, (word) => prefix.trim() + word)],
  ["addsuffix", (suffix, text) => mapWords(text, (word) => word + suffix.trim())],
  ["abspath", (text) => text],
  ["realpath", (text) => text],
]);
