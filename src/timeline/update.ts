/** How a recorder's rows travel, as JSON, to whoever draws them. */

import type { Log } from "./log";
import { Sentences } from "./sentences";

/** How far a reader has got. It means nothing but to the recorder that made it. */
export interface TimelineCursor {
  /** How often the future had been forgotten. */
  readonly revision: number;
  /** The reader holds the rows from `first` up to `index`. */
  readonly first: number;
  readonly index: number;
}

export interface TimelineUpdate {
  /** The index of the oldest row that is kept: so many have been dropped. */
  readonly first: number;
  /** The threads that lived just before that row. Absent if the reader already knows them. */
  readonly living?: readonly LivingThread[];
  /** The index of the first row here. Whatever the reader holds from this index on has been forgotten. */
  readonly start: number;
  readonly rows: PackedRows;
  /** By tid, for the threads in `living` and those that these rows create. */
  readonly labels: readonly (readonly [number, string])[];
  readonly cursor: TimelineCursor;
  /** An update is bounded. With this set, ask again at once. */
  readonly more: boolean;
}

export interface LivingThread {
  readonly tid: number;
  readonly state: number;
  readonly pending: readonly number[];
  readonly mask: number;
}

interface PackedRows {
  readonly numbers: readonly number[];
  readonly sentences: readonly string[];
}

const NUMBERS_IN_A_ROW = 9;

export function packRows(log: Log, start: number, end: number): PackedRows {
  const numbers: number[] = [];
  const sentences = new Sentences();
  for (let index = start; index < end; index++) {
    const { kind, lane, other, value, tick, step, point, flags } = log.at(index);
    numbers.push(kind, lane, other, value, tick, step, point, sentences.numberOf(log.sentenceAt(index)), flags);
  }
  return { numbers, sentences: sentences.loose };
}

export function unpackRows({ numbers, sentences }: PackedRows, log: Log): void {
  let next = 0;
  const take = (): number => numbers[next++] ?? 0;
  for (let left = numbers.length / NUMBERS_IN_A_ROW; left > 0; left--) {
    const row = { kind: take(), lane: take(), other: take(), value: take() };
    log.append(row, take(), { step: take(), point: take() }, sentences[take()] ?? "", take());
  }
}
