/** Fits rows to a tree view, one level at a time, as it asks for them, and finds what has changed in them. */

import { count } from "../../../common/text";
import type { Row } from "./row";

/** The rows under one parent, at this stop and at the one before. */
export interface Level {
  readonly id: string;
  readonly rows: readonly Row[];
  /** None at the first stop. */
  readonly earlier: readonly Row[] | undefined;
  /** In characters. */
  readonly width: number;
}

export interface PlacedRow extends Row {
  /** Unique in its view. */
  readonly id: string;
  readonly isChanged: boolean;
  readonly below: Level | undefined;
}

/** The editor is sent each row at each stop, so the rest of a long list waits under a collapsed row. */
export const PAGE = 200;
const NARROWEST = 16;

export function layOut(level: Level): PlacedRow[] {
  const earlier = level.earlier && new Map(level.earlier.map((row) => [row.key, row]));
  const page = level.rows.slice(0, PAGE).flatMap((row): PlacedRow[] => {
    const id = `${level.id}/${row.key}`;
    const before = earlier?.get(row.key);
    const isChanged = earlier !== undefined && !(before && saysTheSame(before, row));
    if (row.isSentence) {
      const lines = wrap(row.label, Math.max(level.width, NARROWEST));
      return lines.map((label, i) => ({
        ...row,
        id: `${id}:${i}`,
        label,
        tooltip: row.label,
        isChanged,
        below: undefined,
      }));
    }
    const rows = row.children ?? [];
    const below = { id, rows, earlier: earlier && (before?.children ?? []), width: level.width - 1 };
    return [{ ...row, id, isChanged, below: rows.length > 0 ? below : undefined }];
  });
  return level.rows.length > PAGE ? [...page, nextPage(level)] : page;
}

function saysTheSame(a: Row, b: Row): boolean {
  return a.label === b.label && a.description === b.description && a.tooltip === b.tooltip;
}

function nextPage(level: Level): PlacedRow {
  const rows = level.rows.slice(PAGE);
  const id = `${level.id}/more`;
  const label = count(rows.length, "more row");
  return { key: "more", id, label, icon: { id: "ellipsis" }, isChanged: false, below: { ...level, id, rows } };
}

/** A tree view cuts a long row off. This breaks between words, but not between a thread's name and its tid. */
export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(/ (?!\(\w+\))/)) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < width) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}
