/** Rows in blocks of typed arrays. A row keeps its index when older blocks are dropped. */

import { firstWhere } from "../common/bisect";
import type { Moment } from "../target/moment";
import type { EventRow } from "./rows";
import { Sentences } from "./sentences";

export interface LogEntry extends EventRow, Moment {
  readonly tick: number;
  readonly flags: number;
}

export const BLOCK_LENGTH = 8192;

class Block {
  readonly kind = new Uint8Array(BLOCK_LENGTH);
  readonly value = new Uint8Array(BLOCK_LENGTH);
  readonly flags = new Uint8Array(BLOCK_LENGTH);
  readonly lane = new Int32Array(BLOCK_LENGTH);
  readonly other = new Int32Array(BLOCK_LENGTH);
  readonly tick = new Float64Array(BLOCK_LENGTH);
  readonly step = new Float64Array(BLOCK_LENGTH);
  readonly point = new Uint32Array(BLOCK_LENGTH);
  readonly sentence = new Uint32Array(BLOCK_LENGTH);
  readonly sentences = new Sentences();
}

export class Log {
  /** The index after the last row. */
  end: number;
  private readonly blocks: Block[] = [];

  /** `first` is the index of the oldest row, a multiple of the block length. */
  constructor(public first = 0) {
    this.end = first;
  }

  /** The characters of all sentences. */
  get textSize(): number {
    return this.blocks.reduce((sum, block) => sum + block.sentences.size, 0);
  }

  append(row: EventRow, tick: number, moment: Moment, sentence: string, flags = 0): void {
    const at = this.end % BLOCK_LENGTH;
    if (at === 0) this.blocks.push(new Block());
    const block = this.blockOf(this.end++);
    block.kind[at] = row.kind;
    block.value[at] = row.value;
    block.flags[at] = flags;
    block.lane[at] = row.lane;
    block.other[at] = row.other;
    block.tick[at] = tick;
    block.step[at] = moment.step;
    block.point[at] = moment.point;
    block.sentence[at] = block.sentences.numberOf(sentence);
    if (at === BLOCK_LENGTH - 1) block.sentences.pack();
  }

  at(index: number): LogEntry {
    const block = this.blockOf(index);
    const at = index % BLOCK_LENGTH;
    return {
      kind: block.kind[at] ?? 0,
      lane: block.lane[at] ?? 0,
      other: block.other[at] ?? 0,
      value: block.value[at] ?? 0,
      flags: block.flags[at] ?? 0,
      tick: block.tick[at] ?? 0,
      step: block.step[at] ?? 0,
      point: block.point[at] ?? 0,
    };
  }

  sentenceAt(index: number): string {
    const block = this.blockOf(index);
    return block.sentences.at(block.sentence[index % BLOCK_LENGTH] ?? 0);
  }

  /** The index of the first row that comes after this moment. */
  indexAfter({ step, point }: Moment): number {
    return firstWhere(this.first, this.end, (index) => {
      const entry = this.at(index);
      return (entry.step - step || entry.point - point) > 0;
    });
  }

  dropOldestBlock(): void {
    this.blocks.shift();
    this.first += BLOCK_LENGTH;
  }

  truncate(end: number): void {
    this.end = end;
    this.blocks.length = Math.ceil((end - this.first) / BLOCK_LENGTH);
  }

  private blockOf(index: number): Block {
    const block = this.blocks[Math.floor((index - this.first) / BLOCK_LENGTH)];
    if (!block) throw new RangeError(`the timeline has no row ${index}`);
    return block;
  }
}
