/** K9: the run goes on. The board finds hangs; this finds lost threads, and the waits that should have ended. */

import { findAnyCall, findCall, siteWithin } from "../../board/monitor/calls";
import type { BoardThread } from "../../board/thread";
import type { SiteId } from "../../machine/program";
import { withClue, type FailureClue } from "../failures";
import type { Referee } from "../referee";

export function checkProgress(referee: Referee): void {
  const { board } = referee;
  const { notices, state } = board;
  /** How often the idle thread has halted since this one became ready. A signal may ready it just after a pick. */
  const idleTurns = board.threadCell(0);
  /** The line at which a `sema_up` let the thread that it had woken run, before it had raised the value. */
  const wokenTooEarly = board.threadCell<SiteId>(0);

  notices.switched.listen((from, to) => {
    idleTurns.set(to, 0);
    const up = findCall(from.call, "sema_up");
    const down = findCall(to.call, "sema_down");
    const isEarly = up && down && up.args[0] === down.args[0] && board.structs.semaphoreValue(up.args[0] ?? 0) === 0;
    wokenTooEarly.set(to, isEarly ? siteWithin(from.call, "sema_up") : 0);
  });
  notices.idle.listen(() => {
    for (const thread of board.live) {
      if (thread.status !== "ready" || thread === board.running || findAnyCall(thread.call, "timer_sleep")) continue;
      idleTurns.set(thread, idleTurns.get(thread) + 1);
      if (idleTurns.get(thread) === 2) warnOfLostThread(referee, thread.tid);
    }
  });
  notices.failing.listen((failure) => {
    if (failure.kind !== "hang" && failure.kind !== "timeout") return;
    const clue = board.live.map((thread) => clueAbout(referee, thread, wokenTooEarly.get(thread))).find(Boolean);
    const { report } = failure;
    const rule = referee.isOn("K9") ? report.rule : undefined;
    failure.report = { ...(clue && state.phase !== "done" ? withClue(report, clue) : report), rule };
  });
}

function warnOfLostThread(referee: Referee, tid: number): void {
  if (referee.isBroken("P1")) return;
  referee.warn("K9", "", () => ({
    summary: `${referee.names.thread(tid)} is ready, but the scheduler has picked the idle thread twice`,
    details: [`the thread is lost: ${referee.definition("next_thread_to_run")} does not find it`],
    hint: "look for a place that sets THREAD_READY without putting the thread on the ready list, or that takes it off again",
    site: referee.startOf("next_thread_to_run", "schedule"),
  }));
}

function clueAbout(referee: Referee, thread: BoardThread, earlySite: SiteId): FailureClue | undefined {
  const { board, names } = referee;
  const { wait, isBlocked, tid, call } = thread;
  const who = names.thread(tid);
  if (!isBlocked || !wait) return undefined;
  if (earlySite !== 0) {
    return {
      fact: `${who} was woken, ran, found the value still 0 and blocked again: ${referee.line(earlySite)} switched threads before the value was raised`,
      hint: "raise the semaphore's value before anything that can yield",
    };
  }
  if (wait.kind === "sleep" && wait.until >= board.state.tick) {
    // Other threads often sleep while the test waits for something else.
    if (thread !== board.state.threads[0]) return undefined;
    return {
      fact: `${who} is not due to wake before the time runs out`,
      hint: "compare how long the test sleeps with its TIMEOUT in Make.tests",
    };
  }
  if (wait.kind === "sleep") {
    return {
      fact: `${who} blocked in ${referee.line(siteWithin(call, "timer_sleep"))} to sleep until tick ${wait.until}, and nothing wakes it`,
      hint: `look at how ${referee.definition("timer_interrupt")} finds the sleepers that are due`,
    };
  }
  const semaphore = findCall(call, "sema_down")?.args[0];
  if (semaphore !== undefined && (board.structs.semaphoreValue(semaphore) ?? 0) > 0) {
    return {
      fact: `${who} waits for a semaphore whose value is not 0`,
      hint: `look at which waiter ${referee.definition("sema_up")} wakes`,
    };
  }
  if (wait.kind === "condition" && thread.locks.includes(wait.lock)) {
    return {
      fact: `${who} still holds the lock that it gave to ${referee.definition("cond_wait")}`,
      hint: "a thread must release the lock before it waits",
    };
  }
  return undefined;
}
