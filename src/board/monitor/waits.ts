/** What a thread waits for, told by the calls that it is in when it blocks, and what wakes it. */

import type { WakeCause } from "../../target/events";
import type { Wait } from "../../target/threads";
import type { Board } from "../board";
import type { BoardThread } from "../thread";
import { findCall, INTERRUPT, userSite, type Call } from "./calls";
import { objectAt } from "./synch";
import { adoptThread } from "./threads";

export function watchWaits(board: Board): void {
  const { monitor } = board;
  monitor.watch("thread_block", {
    enter: () => beginWait(board),
    exit: () => void Object.assign(board.running, { wait: undefined, isBlocked: false }),
  });
  monitor.watch("thread_yield", {
    enter(call) {
      const { running } = board;
      if (running.wait || call.caller?.name !== "timer_sleep") return;
      const { tick, args } = call.caller;
      const site = userSite(board);
      running.wait = { kind: "yielding-sleep", since: board.stamp(site), until: tick + (args[0] ?? 0) };
      board.emit({ kind: "wait", wait: running.wait }, site);
    },
  });
  monitor.watch("timer_sleep", { exit: () => void (board.running.wait = undefined) });
  // These call timer_sleep. They are watched so that the sleeper's place is its own call, and not a line of timer.c.
  monitor.watch(["timer_msleep", "timer_usleep", "timer_nsleep"]);
  monitor.watch("thread_unblock", {
    enter({ args: [address = 0] }) {
      const thread = adoptThread(board, address);
      if (thread) noteWake(board, thread);
    },
  });
}

/** The running thread blocks. */
export function beginWait(board: Board): void {
  const { running, state } = board;
  if (running.isBlocked || running.end || running.tid === state.idleTid) return;
  running.isBlocked = true;
  running.wait = waitOf(board, running.call);
  board.emit({ kind: "wait", wait: running.wait }, running.wait.since.site);
  board.notices.waiting.post(running);
}

/** A sleep may be built on a semaphore, and a condition is built on both, so the order of these tests matters. */
function waitOf(board: Board, innermost: Call | undefined): Wait {
  const since = board.stamp(userSite(board));
  const first = (name: string): number | undefined => findCall(innermost, name)?.args[0];
  const lock = first("lock_acquire");
  if (lock !== undefined) return { kind: "lock", since, object: objectAt(board, "lock", lock) };
  const sleep = findCall(innermost, "timer_sleep");
  if (sleep) return { kind: "sleep", since, until: sleep.tick + (sleep.args[0] ?? 0) };
  const [condition, itsLock = 0] = findCall(innermost, "cond_wait")?.args ?? [];
  if (condition !== undefined) {
    return { kind: "condition", since, object: objectAt(board, "condition", condition), lock: itsLock };
  }
  const semaphore = first("sema_down");
  if (semaphore === undefined) return { kind: "block", since };
  return { kind: "semaphore", since, object: objectAt(board, "semaphore", semaphore) };
}

/** The thread is being made ready. Nothing happens unless it was known to be blocked. */
export function noteWake(board: Board, thread: BoardThread): void {
  const { wait } = thread;
  if (!thread.isBlocked || !wait) return;
  thread.isBlocked = false;
  const cause = causeOf(board, wait);
  const site = userSite(board);
  if (typeof cause === "object" && "object" in wait) thread.wait = { ...wait, woken: board.stamp(site) };
  board.emit({ kind: "wake", target: thread.tid, cause }, site, cause === "timer" ? 0 : board.running.tid);
  board.notices.woken.post(thread);
}

function causeOf(board: Board, wait: Wait): WakeCause {
  const { running, state } = board;
  if (running.isDelivering) return "signal";
  if (wait.kind === "sleep" && (state.tick >= wait.until || findCall(running.call, INTERRUPT))) return "timer";
  return "object" in wait && findCall(running.call, "sema_up", "lock_release", "cond_signal")
    ? wait.object
    : "thread_unblock";
}
