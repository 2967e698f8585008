/**
 * The formulas of the Pintos manual, worked on ranges. A range holds every value that a right kernel could have, with
 * any rounding and in any order within a tick.
 */

import type { Board, Cell, ThreadCell } from "../../board/board";
import { PRIORITY_MAX } from "../../board/monitor/priorities";
import type { BoardThread } from "../../board/thread";
import type { Range } from "../priority/expected";

export interface Load {
  readonly now: Range;
  /** Before the last update. */
  readonly before: Range;
  /** The threads that were running or ready at the last update. */
  readonly runnable: Range;
  readonly tick: number;
  /** The kernel's getter may be one update behind, until it has once been seen not to be. */
  readonly mayLag: boolean;
  /** What the getter has returned since the last update, if that was the value from before it. */
  readonly behind?: number;
}

export interface Usage {
  readonly nice: Range;
  readonly recentCpu: Range;
  /** What it would be without the last update. */
  readonly withoutUpdate: Range;
  /** What it would be if that update had come before the one of `load_avg`. */
  readonly withOldLoad: Range;
  /** Until this tick, a priority in this range is only late. */
  readonly late: Range & { readonly until: number };
}

export const TICKS_PER_PRIORITY = 4;
/** What one update may lose to fixed point: a share of the value, and a little more. */
const RELATIVE_ERROR = 0.0004;
const ABSOLUTE_ERROR = 0.0004;
const ZERO = exactly(0);

export function exactly(value: number): Range {
  return { low: value, high: value };
}

export function hull(a: Range, b: Range): Range {
  return { low: Math.min(a.low, b.low), high: Math.max(a.high, b.high) };
}

export function widen({ low, high }: Range, by: number): Range {
  return { low: low - by, high: high + by };
}

export function overlap(a: Range, b: Range): Range | undefined {
  const [low, high] = [Math.max(a.low, b.low), Math.min(a.high, b.high)];
  return low <= high ? { low, high } : undefined;
}

function shift({ low, high }: Range, by: number): Range {
  return { low: low + by, high: high + by };
}

function rounded(range: Range): Range {
  return widen(range, ABSOLUTE_ERROR + RELATIVE_ERROR * Math.max(Math.abs(range.low), Math.abs(range.high)));
}

/** priority = 63 - recent_cpu / 4 - 2 * nice, within 0 to 63. It may be rounded either way, and be one update old. */
export function priorityOf({ nice, recentCpu }: Pick<Usage, "nice" | "recentCpu">): Range {
  const bound = (value: number): number => Math.min(Math.max(value, 0), PRIORITY_MAX);
  return {
    low: bound(Math.floor(PRIORITY_MAX - recentCpu.high / 4 - 2 * nice.high) - 1),
    high: bound(Math.ceil(PRIORITY_MAX - (recentCpu.low - TICKS_PER_PRIORITY) / 4 - 2 * nice.low) + 1),
  };
}

export class MlfqsModel {
  readonly load: Cell<Load>;
  readonly usage: ThreadCell<Usage>;
  private readonly runnableAtTick: Cell<number>;

  constructor(
    private readonly board: Board,
    ticksPerSecond: number,
  ) {
    const { notices, monitor, state } = board;
    this.load = board.cell<Load>({ now: ZERO, before: ZERO, runnable: ZERO, tick: 0, mayLag: true });
    this.usage = board.threadCell<Usage>({
      nice: ZERO,
      recentCpu: ZERO,
      withoutUpdate: ZERO,
      withOldLoad: ZERO,
      late: { ...ZERO, until: 0 },
    });
    this.runnableAtTick = board.cell(0);
    notices.tick.listen(() => {
      if (board.running.tid !== state.idleTid) this.charge(board.running);
      if (state.tick % ticksPerSecond === 0) this.runnableAtTick.set(this.countRunnable());
    });
    notices.tickHandled.listen(() => void (state.tick % ticksPerSecond === 0 && this.update()));
    notices.threadCreated.listen((child, parent) => {
      // The manual has a thread inherit both values. No test shows it, and many kernels start from 0.
      const { nice, recentCpu } = this.usage.get(parent);
      const inherited = hull(recentCpu, ZERO);
      this.usage.set(child, {
        nice: hull(nice, ZERO),
        recentCpu: inherited,
        withoutUpdate: inherited,
        withOldLoad: inherited,
        late: this.lateRange({ low: 0, high: PRIORITY_MAX }),
      });
    });
    monitor.watch("thread_set_nice", {
      enter: ({ args: [nice = 0] }) => this.change(board.running, { nice: exactly(nice) }),
    });
  }

  /** The priorities that are right for a thread now. */
  allowedPriorities(thread: BoardThread): Range {
    const usage = this.usage.get(thread);
    return this.board.state.tick < usage.late.until ? hull(priorityOf(usage), usage.late) : priorityOf(usage);
  }

  /** The kernel has been seen to give the thread this priority. If that is up to date, an older one is wrong from now on. */
  notePriority(thread: BoardThread, priority: number): void {
    const usage = this.usage.get(thread);
    if (overlap(exactly(priority), priorityOf(usage)))
      this.usage.set(thread, { ...usage, late: { ...ZERO, until: 0 } });
  }

  private lateRange(range: Range): Usage["late"] {
    return { ...range, until: this.board.state.tick + 2 * TICKS_PER_PRIORITY };
  }

  private change(thread: BoardThread, change: Partial<Usage>): void {
    this.usage.set(thread, {
      ...this.usage.get(thread),
      ...change,
      late: this.lateRange(this.allowedPriorities(thread)),
    });
  }

  private charge(thread: BoardThread): void {
    const usage = this.usage.get(thread);
    this.usage.set(thread, {
      ...usage,
      recentCpu: shift(usage.recentCpu, 1),
      withoutUpdate: shift(usage.withoutUpdate, 1),
      withOldLoad: shift(usage.withOldLoad, 1),
    });
  }

  private countRunnable(): number {
    const { live, state } = this.board;
    return live.filter(({ status, tid }) => tid !== state.idleTid && (status === "ready" || status === "running"))
      .length;
  }

  /** Once a second: load_avg = 59/60 * load_avg + 1/60 * runnable. Sleepers may be woken before or after it. */
  private update(): void {
    const { live, state, running } = this.board;
    const { now: before, mayLag } = this.load.get();
    const runnable = hull(exactly(this.runnableAtTick.get()), exactly(this.countRunnable()));
    const now = rounded({ low: (59 * before.low + runnable.low) / 60, high: (59 * before.high + runnable.high) / 60 });
    this.load.set({ now, before, runnable, tick: state.tick, mayLag });
    for (const thread of live) {
      const usage = this.usage.get(thread);
      const [recentCpu, withOldLoad] = [
        decayed(usage, now, thread === running),
        decayed(usage, before, thread === running),
      ];
      this.change(thread, { recentCpu, withOldLoad, withoutUpdate: usage.recentCpu });
    }
  }
}

/** recent_cpu = 2 * load_avg / (2 * load_avg + 1) * recent_cpu + nice. This tick may be charged before or after it. */
function decayed({ nice, recentCpu }: Usage, load: Range, isRunning: boolean): Range {
  const products = [load.low, load.high].flatMap((value) => {
    const kept = (2 * Math.max(value, 0)) / (2 * Math.max(value, 0) + 1);
    const charged = [kept * recentCpu.low, kept * recentCpu.high];
    return isRunning ? [...charged, ...charged.map((product) => product + 1 - kept)] : charged;
  });
  return rounded({ low: Math.min(...products) + nice.low, high: Math.max(...products) + nice.high });
}
