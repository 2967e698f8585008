/**
 * A thread's priority is what `thread_get_priority` would return to it. A kernel may store it or work it out, so the
 * function itself is tried, at those moments at which a priority can have changed.
 */

import { NO_SITE, type SiteId } from "../../machine/program";
import type { PriorityCause } from "../../target/events";
import type { Board } from "../board";
import { macroValue } from "../build/macros";
import type { BoardThread } from "../thread";
import { resultsFor } from "../trial";
import { exitSite, findCall, siteWithin, userSite, type Call } from "./calls";
import { blockedOn } from "./synch";

export const PRIORITY_MAX = 63;
const PRIORITY_DEFAULT = 31;

export function watchPriorities(board: Board): void {
  const { monitor, notices, machine } = board;
  const isMlfqs = board.config.scheduler === "mlfqs";
  /** The thread's own call may have changed its priority, which is read when the call ends or switches threads. */
  const changed = board.threadCell<PriorityCause | false>(false);
  const finishCall = (call: Call): void => {
    const cause = changed.get(board.running);
    if (cause) read(board, [board.running], cause, exitSite(board, call));
    changed.set(board.running, false);
  };

  monitor.watch("thread_init", {
    exit() {
      const main = board.running;
      main.basePriority = isMlfqs ? undefined : (macroValue(machine.program, "PRI_DEFAULT") ?? PRIORITY_DEFAULT);
      main.priority = main.basePriority;
      board.emit({ kind: "thread-created", child: main.tid, name: main.name, priority: main.priority }, NO_SITE, 0);
    },
  });
  monitor.watch("thread_set_priority", {
    enter({ args, caller }) {
      // Some kernels donate by calling it.
      if (isMlfqs || findCall(caller, "lock_acquire", "lock_release")) return;
      board.running.basePriority = args[0];
      changed.set(board.running, "set");
    },
    exit: (call) => void (findCall(call.caller, "lock_acquire", "lock_release") ?? finishCall(call)),
  });
  monitor.watch("thread_set_nice", {
    enter: () => void (isMlfqs && changed.set(board.running, "mlfqs")),
    exit: finishCall,
  });
  monitor.watch("lock_release", {
    enter({ args: [lock = 0] }) {
      const { running } = board;
      const hasDonors = running.priority !== running.basePriority || blockedOn(board, lock).length > 0;
      if (!isMlfqs && hasDonors) changed.set(running, "donation-ended");
    },
    exit: finishCall,
  });
  notices.switching.listen((from) => {
    const cause = changed.get(from);
    if (cause) read(board, [from], cause, from.call?.site ?? NO_SITE);
    if (!from.isBlocked || from.wait?.kind !== "lock") return;
    const holders = board.live.filter((thread) => thread.locks.length > 0 && thread !== from);
    read(board, holders, isMlfqs ? "mlfqs" : "donation", siteWithin(from.call, "lock_acquire"));
  });
  if (isMlfqs) followPriorityField(board);
}

/** Under mlfqs the priorities of all threads change all the time. The stock field serves while it agrees with the getter. */
function followPriorityField(board: Board): void {
  const { notices, structs, monitor, state } = board;
  const isTrusted = board.cell(structs.offsets.priority !== undefined);
  const compare = (thread: BoardThread, priority: number | undefined): void => {
    if (priority !== undefined && priority !== structs.read(thread.address, "priority")) isTrusted.set(false);
  };
  const update = (thread: BoardThread): void => {
    const priority = isTrusted.get() ? structs.read(thread.address, "priority") : undefined;
    if (priority !== thread.priority && thread.tid !== state.idleTid)
      setPriority(board, thread, priority, "mlfqs", NO_SITE);
  };
  monitor.watch("run_test", { enter: () => read(board, [board.running], "mlfqs", NO_SITE) });
  monitor.watch("thread_create", { exit: () => board.live.forEach(update) });
  notices.priorityRead.listen((thread) => compare(thread, thread.priority));
  notices.tickHandled.listen(() => void (state.phase !== "boot" && board.live.forEach(update)));
}

function read(board: Board, threads: readonly BoardThread[], cause: PriorityCause, kernelSite: SiteId): void {
  const tids = threads.map(({ tid }) => tid);
  if (tids.length === 0) return;
  const site = userSite(board);
  board.afterStep(() => {
    const results = resultsFor(board, "thread_get_priority", tids);
    const live = tids.map((tid) => board.thread(tid)).map((thread) => (thread?.end ? undefined : thread));
    live.forEach((thread, index) => thread && setPriority(board, thread, results[index], cause, site));
    for (const thread of live) if (thread) board.notices.priorityRead.post(thread, cause, kernelSite);
  });
}

function setPriority(
  board: Board,
  thread: BoardThread,
  priority: number | undefined,
  cause: PriorityCause,
  site: SiteId,
): void {
  const old = thread.priority;
  thread.priority = priority;
  if (old === undefined || priority === undefined || old === priority) return;
  board.emit(
    { kind: "priority", target: thread.tid, old, priority, cause },
    site,
    site === NO_SITE ? 0 : board.running.tid,
  );
}
