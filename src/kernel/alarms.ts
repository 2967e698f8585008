/** Threads that wait for a tick, as a sorted array of tids: the one due next is last, and equals go off in turn. */

import type { Kernel } from "./kernel";
import type { Thread } from "./state";

type DueTick = (thread: Thread) => number;

export function addAlarm(kernel: Kernel, alarms: number[], thread: Thread, dueTick: DueTick): void {
  const due = dueTick(thread);
  let low = 0;
  for (let high = alarms.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (dueTick(kernel.thread(alarms[middle] ?? 0)) > due) low = middle + 1;
    else high = middle;
  }
  alarms.splice(low, 0, thread.tid);
}

export function cancelAlarm(alarms: number[], thread: Thread): void {
  const index = alarms.indexOf(thread.tid);
  if (index >= 0) alarms.splice(index, 1);
}

/** The tick at which the next alarm goes off. */
export function nextAlarm(kernel: Kernel, alarms: readonly number[], dueTick: DueTick): number {
  const tid = alarms.at(-1);
  return tid === undefined ? Infinity : dueTick(kernel.thread(tid));
}

export function takeDueAlarm(kernel: Kernel, alarms: number[], dueTick: DueTick): Thread | undefined {
  return nextAlarm(kernel, alarms, dueTick) <= kernel.state.tick ? kernel.thread(alarms.pop() ?? 0) : undefined;
}
