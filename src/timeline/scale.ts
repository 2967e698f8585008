/**
 * The horizontal scale. It spaces events evenly, not ticks, because most tests do everything within one tick and then
 * wait for a hundred. Only a stretch of routine switches and timer interrupts is drawn closer, and a jump of the clock wider.
 */

import { countBelow } from "../common/bisect";
import type { LogEntry } from "./log";
import { FLAG, KIND } from "./rows";

const WIDEST_JUMP = 3;
/** Room after the last event, in which the threads' present states show. */
const TAIL = 2;

/** The boot is folded: its rows lie this close together. */
const BOOT_GAP = 0.15;

export class Scale {
  /** The least distance between two events. */
  finest = 1;
  private readonly positions: number[] = [];
  private tick: number | undefined;
  /** Routine switches at the end, whose positions change while more of them come. */
  private stretch = 0;

  constructor(private readonly first: number) {}

  get width(): number {
    return (this.positions.at(-1) ?? 0) + TAIL;
  }

  /** Call `settle` before reading any position. */
  add({ kind, tick, flags }: LogEntry): void {
    const jump = tick - (this.tick ?? tick);
    this.tick = tick;
    if ((kind === KIND.routineSwitch || kind === KIND.interrupt) && this.positions.length > 0) {
      this.stretch++;
      this.positions.push(0);
      return;
    }
    this.settle();
    this.stretch = 0;
    if (flags & FLAG.boot) {
      this.positions.push((this.positions.at(-1) ?? 0) + BOOT_GAP);
      return;
    }
    this.positions.push((this.positions.at(-1) ?? -1) + 1 + Math.min(Math.log2(1 + jump) / 2, WIDEST_JUMP));
  }

  settle(): void {
    const { positions, stretch } = this;
    if (stretch === 0) return;
    const before = positions.length - stretch - 1;
    const origin = positions[before] ?? 0;
    const gap = Math.min(1, (2 * Math.log2(1 + stretch)) / stretch);
    for (let i = 1; i <= stretch; i++) positions[before + i] = origin + i * gap;
    this.finest = Math.min(this.finest, gap);
  }

  /** An index before the first row is just left of it, and one after the last is the right end. */
  positionOf(index: number): number {
    return index < this.first ? -1 : (this.positions[index - this.first] ?? this.width);
  }

  /** The first row at or after this position. */
  indexFrom(position: number): number {
    return this.first + countBelow(this.positions, position);
  }
}
