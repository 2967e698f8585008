/** How a waiting kernel call goes on, and how it is cut short. */

import { cancelAlarm } from "./alarms";
import { fault } from "./faults";
import type { Kernel } from "./kernel";
import { updateDonations } from "./scheduler/donation";
import { lookAtClock } from "./sleep";
import type { Thread } from "./state";
import type { Wait } from "../target/threads";
import { resumeConditionWait } from "./synch/condition";
import { acquireLock, blockerOf } from "./synch/lock";
import { semaDown } from "./synch/semaphore";
import { leaveWaiters } from "./synch/waiters";
import { threadAt, wake } from "./threads";

/** Goes on with the running thread's call. Afterwards the thread has no `wait`, or waits again. */
export function resumeWait(kernel: Kernel, wait: Wait): void {
  switch (wait.kind) {
    case "yielding-sleep":
      return lookAtClock(kernel, wait);
    case "condition":
      return resumeConditionWait(kernel, wait);
    case "semaphore":
      kernel.running.wait = undefined;
      return semaDown(kernel, wait.object.address);
    case "lock":
      kernel.running.wait = undefined;
      return acquireLock(kernel, wait.object.address);
    case "sleep":
    case "block":
    case "delay":
      kernel.running.wait = undefined;
  }
}

/**
 * What SIG_UNBLOCK does to a blocked thread. A sleep is cut short (D6). A waiter for a semaphore or lock leaves the
 * list with nothing granted, and a waiter on a condition keeps its place: both look again when they run (D5).
 */
export function interruptWait(kernel: Kernel, thread: Thread, sender: Thread | undefined): void {
  const { wait } = thread;
  const holder = blockerOf(kernel, thread);
  if (wait?.kind === "sleep") cancelAlarm(kernel.state.sleepers, thread);
  if (wait?.kind === "semaphore" || wait?.kind === "lock") leaveWaiters(kernel, thread, wait.object);
  wake(kernel, thread, sender, "signal");
  updateDonations(kernel, holder);
  if (wait && "object" in wait) kernel.warn(thread, { kind: "unblocked-waiter", tid: thread.tid, object: wait.object });
}

/** `thread_unblock`. As in Pintos, it does not preempt its caller. */
export function unblock(kernel: Kernel, address: number): void {
  const thread = threadAt(kernel, address) ?? fault({ kind: "not-a-thread", address });
  const { tid, wait } = thread;
  if (!wait || thread.pcb.status !== "blocked") fault({ kind: "not-blocked", tid });
  if ("object" in wait) fault({ kind: "unblock-waiter", tid, object: wait.object });
  if (wait.kind === "sleep") cancelAlarm(kernel.state.sleepers, thread);
  wake(kernel, thread, kernel.running, "thread_unblock");
}
