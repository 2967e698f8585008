/** A tree view cuts a long row off, so a sentence is laid out over several. */

import type { Row } from "./row";

export interface PlacedRow extends Row {
  /** Unique in its view. */
  readonly id: string;
  readonly children: PlacedRow[];
}

/** About what one level of the tree takes from a row's width. */
const INDENT = 1;
const NARROWEST = 20;

export function layOut(rows: readonly Row[], width: number, parent = ""): PlacedRow[] {
  return rows.flatMap((row) => {
    const id = `${parent}/${row.key}`;
    if (!row.isSentence) return [{ ...row, id, children: layOut(row.children ?? [], width - INDENT, id) }];
    const lines = wrap(row.label, Math.max(width, NARROWEST));
    return lines.map((label, index) => ({ ...row, id: `${id}:${index}`, label, tooltip: row.label, children: [] }));
  });
}

/** Breaks between words, but not between a thread's name and its tid. */
export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(/ (?!\(\w+\))/)) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < width) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** All that each row says. A row has changed when this has. */
export function textsById(rows: readonly PlacedRow[], texts = new Map<string, string>()): Map<string, string> {
  for (const { id, label, description, tooltip, children } of rows) {
    texts.set(id, `${label}\n${description}\n${tooltip}`);
    textsById(children, texts);
  }
  return texts;
}
