/** Tells, for a failed assertion about a lock's holder, whether the caller is wrong or the kernel's record of the holder. */

import { findAnyCall } from "../../board/monitor/calls";
import { lockOwner } from "../../board/monitor/synch";
import type { BoardThread } from "../../board/thread";
import { withClue, type FailureClue } from "../failures";
import type { Referee } from "../referee";

export function explainLockPanics(referee: Referee): void {
  const { board } = referee;
  /** A lock leaves its thread's `locks` as soon as `lock_release` is entered, which is before the assertion. */
  const releasesOwnLock = board.threadCell(false);
  board.monitor.watchFirst("lock_release", {
    enter: ({ args: [lock = 0] }) => releasesOwnLock.set(board.running, board.running.locks.includes(lock)),
  });
  board.notices.failing.listen((failure) => {
    const { report } = failure;
    const thread = board.state.panic && board.thread(board.state.panic.tid);
    if (!thread || !/assertion `!? ?lock_held_by_current_thread ?\(\w+\)' failed/.test(report.headline)) return;
    const clue = clueAbout(referee, thread, releasesOwnLock.get(thread));
    if (clue) failure.report = withClue(report, clue);
  });
}

function clueAbout(referee: Referee, thread: BoardThread, releasesOwnLock: boolean): FailureClue | undefined {
  const { board, names } = referee;
  const panic = findAnyCall(thread.call, "debug_panic");
  const call = panic?.caller;
  // The assertion may stand in a helper, and be about another lock.
  if (!call || !/^(?:lock|cond)_/.test(call.name)) return undefined;
  if (board.machine.program.sites[panic.site]?.function.symbol.name !== call.name) return undefined;
  const address = call.args[call.name.startsWith("cond_") ? 1 : 0] ?? 0;
  const [who, lock] = [names.thread(thread.tid), names.object({ kind: "lock", address })];
  const called = `${call.name} was called from ${referee.line(call.site)}`;
  const isTaken = call.name === "lock_release" ? releasesOwnLock : thread.locks.includes(address);
  if (call.name.endsWith("_acquire")) {
    return isTaken
      ? { fact: `${called}, and ${who} already holds ${lock}`, hint: "a thread cannot take a lock twice" }
      : {
          fact: `${who} does not hold ${lock}, but the lock still names it as the holder`,
          hint: `every way out of ${referee.definition("lock_release")} must clear the holder`,
        };
  }
  if (isTaken) {
    return {
      fact: `${who} has taken ${lock} and not released it, but the lock does not name it as the holder`,
      hint: `every way of taking a lock, in ${referee.definition("lock_acquire")} and lock_try_acquire, must set the holder, and ${referee.definition("lock_release")} must clear it before another thread can run`,
    };
  }
  const owner = lockOwner(board, address);
  return {
    fact: `${called}, and ${owner ? names.thread(owner.tid) : "nobody"} holds ${lock}`,
    hint: `only the thread that holds the lock may call ${call.name}`,
  };
}
