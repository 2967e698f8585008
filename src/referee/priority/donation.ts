/** P4: a thread's priority is the highest of its own and its donors', through every lock. */

import { exitSite, isOutermost, siteWithin } from "../../board/monitor/calls";
import { lockOwner } from "../../board/monitor/synch";
import type { BoardThread } from "../../board/thread";
import type { SiteId } from "../../machine/program";
import type { PriorityCause } from "../../target/events";
import type { WarningText } from "../referee";
import type { ExpectedPriorities } from "./expected";

export function checkDonation(expected: ExpectedPriorities): void {
  const { board, referee } = expected;
  const judge = (thread: BoardThread, actual: number | undefined, cause: PriorityCause, site: SiteId): void => {
    if (actual === undefined || board.state.phase !== "test" || expected.allows(thread, actual)) return;
    const { low, high } = expected.of(thread);
    const due = actual < low ? low : high;
    const { tid } = thread;
    const donors = donorChain(expected, thread, due).map((donor) => donor.tid);
    referee.warn("P4", "", () => ({ ...word(expected, tid, donors, due, actual, cause, site), site }));
  };
  board.notices.priorityRead.listen((thread, cause, site) => judge(thread, thread.priority, cause, site));
  expected.wrongPriority.listen((thread, actual) => {
    const releasing = siteWithin(thread.call, "lock_release");
    judge(
      thread,
      actual,
      releasing ? "donation-ended" : "unknown",
      releasing || referee.startOf("thread_get_priority"),
    );
  });
  board.monitor.watch("thread_get_priority", {
    exit: (call, result) => void (isOutermost(call) && judge(board.running, result, "unknown", exitSite(board, call))),
  });
}

/** The waiters through which a priority reaches a thread, from the one whose own it is. */
function donorChain(expected: ExpectedPriorities, thread: BoardThread, priority: number): BoardThread[] {
  const chain: BoardThread[] = [];
  for (let at: BoardThread | undefined = thread; at && at.basePriority !== priority;) {
    at = expected.donorsOf(at).find((donor) => !chain.includes(donor) && expected.of(donor).low === priority);
    if (at) chain.unshift(at);
  }
  return chain;
}

function word(
  expected: ExpectedPriorities,
  tid: number,
  donors: number[],
  due: number,
  actual: number,
  cause: PriorityCause,
  site: SiteId,
): WarningText {
  const { board, referee } = expected;
  const { names } = referee;
  const links = donors.flatMap((donor) => {
    const wait = board.thread(donor)?.wait;
    const holder = wait?.kind === "lock" && lockOwner(board, wait.object.address);
    return holder ? [`waits for ${names.object(wait.object)}, held by ${names.thread(holder.tid)}`] : [];
  });
  const own = `its own priority is ${board.thread(tid)?.basePriority}`;
  const reason =
    links.length > 0
      ? `${names.thread(donors[0] ?? 0)}, priority ${due}, ${links.join(", which ")}`
      : `${own}, and no thread that waits for one of its locks has more`;
  const read =
    cause === "unknown"
      ? `this is what ${referee.line(site)} returned`
      : `this is so after ${referee.line(site)}, by what ${referee.definition("thread_get_priority")} would return`;
  return {
    summary: `${names.thread(tid)} should have priority ${due}, and has ${actual}`,
    details: [reason, read],
    hint: hintFor(cause, actual < due, donors.length),
  };
}

function hintFor(cause: PriorityCause, isTooLow: boolean, depth: number): string {
  if (cause === "set") {
    return isTooLow && depth > 0
      ? "thread_set_priority changes only the thread's own priority: a higher donation stays"
      : "a thread has the higher of its own priority and its donors' priorities";
  }
  if (cause === "donation-ended") {
    return isTooLow
      ? "lock_release ends only the donations that came through this lock: those of the thread's other locks stay"
      : "lock_release must end the donation of every thread that waits for this lock";
  }
  if (!isTooLow)
    return "a donation goes only to the holder of a lock for which the donor still waits; look at what lock_acquire leaves behind";
  return depth > 1
    ? "a donation must follow the whole chain of holders"
    : "in lock_acquire, a waiter gives its priority to the lock's holder";
}
