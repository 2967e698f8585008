/** The priority that each thread should have. While a lock call is half done, more than one value is right. */

import type { Board } from "../../board/board";
import { findAnyCall } from "../../board/monitor/calls";
import { Notice } from "../../board/notices";
import type { BoardThread } from "../../board/thread";
import { resultsFor } from "../../board/trial";
import type { Referee } from "../referee";

export interface Range {
  readonly low: number;
  readonly high: number;
}

const ANY: Range = { low: -Infinity, high: Infinity };
/** The Pintos manual lets a kernel follow no more locks than this. */
const DEEPEST_DONATION = 8;

export class ExpectedPriorities {
  readonly board: Board;
  readonly isMlfqs: boolean;
  readonly wrongPriority = new Notice<[thread: BoardThread, actual: number]>();

  constructor(readonly referee: Referee) {
    this.board = referee.board;
    this.isMlfqs = this.board.config.scheduler === "mlfqs";
  }

  /** Once priorities themselves are wrong, wrong picks and wakes say nothing new. */
  get isJudging(): boolean {
    return this.board.state.phase === "test" && !this.referee.isBroken("P4", "Q1", "Q2");
  }

  of(thread: BoardThread, depth = 0): Range {
    const { board } = this;
    if (this.isMlfqs) {
      const priority = thread.priority === undefined ? undefined : board.structs.read(thread.address, "priority");
      return priority === undefined ? ANY : { low: priority, high: priority };
    }
    const base = thread.basePriority;
    if (base === undefined) return ANY;
    let [low, high] = [base, base];
    if (thread.call && findAnyCall(thread.call, "thread_set_priority") && thread.priority !== base) {
      // The new value may not have been stored yet.
      [low, high] = [Math.min(base, thread.priority ?? -Infinity), Math.max(base, thread.priority ?? Infinity)];
    }
    const changing = thread.call && findAnyCall(thread.call, "lock_acquire", "lock_release", "lock_try_acquire");
    const halfHeld = changing && !(thread.isBlocked && changing.name === "lock_acquire") ? changing.args[0] : undefined;
    if ((thread.locks.length === 0 && halfHeld === undefined) || depth > board.live.length) return { low, high };
    for (const donor of board.live) {
      const lock = donor === thread ? undefined : findAnyCall(donor.call, "lock_acquire")?.args[0];
      if (
        lock === undefined ||
        (lock !== halfHeld && !thread.locks.includes(lock)) ||
        (lock === halfHeld && depth > 0 && !donor.isBlocked)
      )
        continue;
      const given =
        depth >= DEEPEST_DONATION + 2 ? ANY : this.of(donor, depth + (lock === halfHeld ? DEEPEST_DONATION / 2 : 1));
      high = Math.max(high, given.high);
      if (lock !== halfHeld && donor.isBlocked && depth < DEEPEST_DONATION - 1) low = Math.max(low, given.low);
    }
    return { low, high };
  }

  /** The donors of a thread that are blocked on its locks. */
  donorsOf(thread: BoardThread): BoardThread[] {
    return this.board.live.filter(
      ({ isBlocked, wait }) => isBlocked && wait?.kind === "lock" && thread.locks.includes(wait.object.address),
    );
  }

  /** Of these threads, the highest one that surely outranks a priority. */
  highestAbove(threads: readonly BoardThread[], priority: number): BoardThread | undefined {
    let [best, highest]: [BoardThread | undefined, number] = [undefined, priority];
    for (const thread of threads) {
      const { low } = this.of(thread);
      if (low > highest) [best, highest] = [thread, low];
    }
    return best;
  }

  readyThreads(): BoardThread[] {
    const { live, state } = this.board;
    return live.filter(({ status, tid }) => status === "ready" && tid !== state.idleTid);
  }

  /**
   * Asks the kernel for the priorities of two threads before anything is said of their order. A wrong priority is the
   * mistake then, and not the order. Under mlfqs, the stock field may not be the priority at all.
   */
  confirms(higher: number, lower: number): boolean {
    if (!this.isJudging) return false;
    const results = resultsFor(this.board, "thread_get_priority", [higher, lower]);
    const [first, second] = results;
    if (this.isMlfqs) return first !== undefined && second !== undefined && first > second;
    return [higher, lower].every((tid, index) => {
      const [thread, actual] = [this.board.thread(tid), results[index]];
      if (!thread || actual === undefined || this.allows(thread, actual)) return true;
      this.wrongPriority.post(thread, actual);
      return false;
    });
  }

  allows(thread: BoardThread, priority: number): boolean {
    const { low, high } = this.of(thread);
    return priority >= low && priority <= high;
  }
}

/** `33`, or `at most 33` if more than one value is right. */
export function atMost({ low, high }: Range): string {
  return low === high ? String(high) : `at most ${high}`;
}
