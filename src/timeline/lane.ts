import { countBelow, firstWhere } from "../common/bisect";
import { STATE } from "./rows";

/** A signal's time as a pending signal. Each number that is no tid or signal is the index of a row. */
export interface PendingSpan {
  readonly signal: number;
  /** The first send, or just before the oldest row if that has been dropped. */
  readonly start: number;
  /** The delivery or the drop; infinite while it is pending. */
  end: number;
  /** It is masked from the first of these to the second, from the third to the fourth, and so on. */
  readonly maskChanges: number[];
}

/** A stretch in one state, from row `start` to row `end`. */
export interface Span {
  readonly state: number;
  readonly start: number;
  readonly end: number;
}

/** What one thread did. Every list is in order of time, so drawing costs the pixels in view and not the events. */
export class Lane {
  /** From the top. */
  position = 0;
  /** The rows that are drawn as a symbol. */
  readonly marks: number[] = [];
  /** The timer's interrupts. They are many, so they are kept apart, and no other mark gives way to one. */
  readonly interrupts: number[] = [];
  /** The signals sent to it. Those on one track do not overlap. */
  readonly tracks: PendingSpan[][] = [];
  private readonly starts: number[] = [];
  private readonly states: number[] = [];
  /** For how many rows it had run when each span began. */
  private readonly ran: number[] = [];

  constructor(
    readonly tid: number,
    readonly label: string,
  ) {}

  /** The row from which the thread lives. */
  get birth(): number {
    return this.starts[0] ?? Infinity;
  }

  enter(state: number, index: number): void {
    this.ran.push(this.ranIn(this.starts.length - 1, index));
    this.starts.push(index);
    this.states.push(state);
  }

  /** The span that holds just after this row. */
  spanAt(index: number): Span | undefined {
    const number = this.numberAt(index);
    const start = this.starts[number];
    if (start === undefined) return undefined;
    return { state: this.states[number] ?? STATE.ended, start, end: this.starts[number + 1] ?? Infinity };
  }

  /** The share of the rows from `start` to `end` after which the thread ran. */
  runningShare(start: number, end: number): number {
    return (this.ranIn(this.numberAt(end), end) - this.ranIn(this.numberAt(start), start)) / (end - start);
  }

  addPendingSpan(pending: PendingSpan): void {
    const free = this.tracks.find((track) => track.at(-1)?.end !== Infinity);
    if (free) free.push(pending);
    else this.tracks.push([pending]);
  }

  openPendingSpans(): PendingSpan[] {
    return this.tracks.flatMap((track) => track.slice(-1)).filter((pending) => pending.end === Infinity);
  }

  private numberAt(index: number): number {
    return countBelow(this.starts, index + 1) - 1;
  }

  private ranIn(number: number, index: number): number {
    if (number < 0) return 0;
    const isRunning = this.states[number] === STATE.running;
    return (this.ran[number] ?? 0) + (isRunning ? index - (this.starts[number] ?? 0) : 0);
  }
}

/** The first span on the track that has not ended before this row. */
export function pendingSpanFrom(track: readonly PendingSpan[], index: number): PendingSpan | undefined {
  return track[firstWhere(0, track.length, (i) => (track[i]?.end ?? 0) >= index)];
}
