/**
 * A thread's priority is what `thread_get_priority` would return to it. A kernel may store it or work it out, so the
 * function itself is tried, at those moments at which a priority can have changed.
 */

import type { PriorityCause } from "../../target/events";
import type { Board } from "../board";
import type { BoardThread } from "../thread";
import { resultsFor } from "../trial";
import { findCall, userSite } from "./calls";
import { blockedOn, lockOwner } from "./synch";

const PRIORITY_MAX = 63;

export function watchPriorities(board: Board): void {
  const { monitor, notices, structs } = board;
  const isMlfqs = board.config.scheduler === "mlfqs";
  /** The thread's own call has changed its priority, which is read when the call ends or switches threads. */
  const changed = board.threadCell<PriorityCause | false>(false);
  const measureOwn = (): void => {
    const { running } = board;
    const cause = changed.get(running);
    if (cause) measure(board, [running], cause);
  };
  const finishCall = (): void => {
    measureOwn();
    changed.set(board.running, false);
  };

  monitor.watch("thread_init", {
    exit() {
      const main = board.running;
      main.priority = fieldPriority(board, main);
      main.basePriority = isMlfqs ? undefined : main.priority;
      board.emit({ kind: "thread-created", child: main.tid, name: main.name, priority: main.priority }, 0, 0);
    },
  });
  monitor.watch("thread_set_priority", {
    enter({ args, caller }) {
      // Some kernels donate by calling it.
      if (!isMlfqs && !findCall(caller, "lock_acquire", "lock_release")) board.running.basePriority = args[0];
      changed.set(board.running, "set");
    },
    exit: finishCall,
  });
  monitor.watch("thread_set_nice", { enter: () => changed.set(board.running, "mlfqs"), exit: finishCall });
  monitor.watch("lock_release", {
    enter({ args: [lock = 0] }) {
      if (!isMlfqs && blockedOn(board, lock).length > 0) changed.set(board.running, "donation-ended");
    },
    exit: finishCall,
  });
  notices.switching.listen((from) => {
    measureOwn();
    if (!isMlfqs && from.isBlocked && from.wait?.kind === "lock") measure(board, holdersAhead(board, from), "donation");
  });
  if (!isMlfqs) return;

  // Under mlfqs the priorities of all threads change all the time, and nothing is donated, so the field will do.
  const isFieldTrusted = board.cell(structs.offsets.priority !== undefined);
  monitor.watch("thread_get_priority", {
    exit: (_call, result) =>
      void (result !== structs.read(board.running.address, "priority") && isFieldTrusted.set(false)),
  });
  notices.tickHandled.listen(() => {
    for (const thread of board.live) {
      if (thread.tid === board.state.idleTid) continue;
      setPriority(board, thread, isFieldTrusted.get() ? fieldPriority(board, thread) : undefined, "mlfqs", 0);
    }
  });
}

/** The holder of the lock that a thread waits for, the holder of the lock that this one waits for, and so on. */
export function holdersAhead(board: Board, waiter: BoardThread): BoardThread[] {
  const chain: BoardThread[] = [];
  for (let at: BoardThread | undefined = waiter; at?.isBlocked && at.wait?.kind === "lock";) {
    at = lockOwner(board, at.wait.object.address);
    if (!at || at === waiter || chain.includes(at)) break;
    chain.push(at);
  }
  return chain;
}

/** The stock field, if what it holds could be a priority. */
export function fieldPriority({ structs }: Board, { address }: BoardThread): number | undefined {
  const value = structs.read(address, "priority");
  return value !== undefined && value >= 0 && value <= PRIORITY_MAX ? value : undefined;
}

function measure(board: Board, threads: readonly BoardThread[], cause: PriorityCause): void {
  const tids = threads.map(({ tid }) => tid);
  const site = userSite(board);
  if (tids.length === 0) return;
  board.afterStep(() => {
    const results = resultsFor(board, "thread_get_priority", tids);
    tids.forEach((tid, index) => {
      const thread = board.thread(tid);
      if (thread && !thread.end) setPriority(board, thread, results[index], cause, site);
    });
  });
}

function setPriority(
  board: Board,
  thread: BoardThread,
  priority: number | undefined,
  cause: PriorityCause,
  site: number,
): void {
  const old = thread.priority;
  thread.priority = priority;
  if (old === undefined || priority === undefined || old === priority) return;
  board.emit({ kind: "priority", target: thread.tid, old, priority, cause }, site, site === 0 ? 0 : board.running.tid);
}
