import type { Place } from "./source";

export interface Note {
  readonly message: string;
  readonly place: Place | undefined;
}

export interface Diagnostic extends Note {
  readonly severity: "error" | "warning";
  readonly notes: readonly Note[];
}

const TAB_WIDTH = 8;
/** A longer line is cut to this many characters around the caret. */
const EXCERPT_WIDTH = 120;
const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;
const DOUBLE_WIDTH = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60]/g;

/** Lays a diagnostic out as gcc does. The text has no final newline. */
export function formatDiagnostic(diagnostic: Diagnostic, showPath: (path: string) => string): string {
  const format = (label: string, { message, place }: Note): string => {
    if (!place) return printable(`${label}: ${message}`);
    const path = place.file.isBundled ? place.file.path : showPath(place.file.path);
    return `${printable(`${path}:${place.line}:${place.column}: ${label}: ${message}`)}\n${excerpt(place)}`;
  };
  return [format(diagnostic.severity, diagnostic), ...diagnostic.notes.map((note) => format("note", note))].join("\n");
}

/** Such as `U+00A0`. */
export function codePointName(character: string): string {
  return `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
}

function excerpt({ file, line, column, length }: Place): string {
  const text = file.text.split("\n", line)[line - 1] ?? "";
  const start = text.length > EXCERPT_WIDTH ? Math.max(0, column - 1 - EXCERPT_WIDTH / 2) : 0;
  const end = start + EXCERPT_WIDTH;
  const showUpTo = (index: number): string => show((start > 0 ? "..." : "") + text.slice(start, Math.min(index, end)));
  const indent = widthOf(showUpTo(column - 1));
  const marker = "^".padEnd(widthOf(showUpTo(column - 1 + length)) - indent, "~");
  const number = String(line).padStart(5);
  const source = `${number} | ${showUpTo(end)}${text.length > end ? "..." : ""}`.trimEnd();
  return `${source}\n${" ".repeat(number.length)} | ${" ".repeat(indent)}${marker}`;
}

function show(text: string): string {
  return text
    .split("\t")
    .map(printable)
    .reduce((shown, piece) => shown + " ".repeat(TAB_WIDTH - (widthOf(shown) % TAB_WIDTH)) + piece);
}

function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => `<${codePointName(character)}>`);
}

function widthOf(text: string): number {
  return text.length + (text.match(DOUBLE_WIDTH)?.length ?? 0);
}
