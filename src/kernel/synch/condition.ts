/** Conditions in Mesa's style: a woken waiter competes for the lock again, and must test its condition again. */

import type { Kernel } from "../kernel";
import { preemptIfOutranked } from "../scheduler/reschedule";
import type { ConditionWait } from "../../target/threads";
import { block } from "../threads";
import { acquireLock, releaseLock, useHeldLock } from "./lock";
import { noteGiven, useObject } from "./objects";
import { bestWaiter, joinWaiters, wakeWaiter } from "./waiters";

/** Releases the lock and waits, in one step. */
export function waitOnCondition(kernel: Kernel, address: number, lock: number): void {
  const record = useObject(kernel, "condition", address);
  releaseLock(kernel, lock, "cond_wait");
  joinWaiters(kernel, record, { kind: "condition", since: kernel.stamp(kernel.running), object: record.object, lock });
}

/** A waiter that was signalled goes on to take the lock. One that SIG_UNBLOCK woke is still on the list (D5). */
export function resumeConditionWait(kernel: Kernel, wait: ConditionWait): void {
  if (!wait.woken) return block(kernel, wait);
  kernel.running.wait = undefined;
  acquireLock(kernel, wait.lock);
}

export function signalCondition(kernel: Kernel, address: number, lock: number, whom: "one" | "all"): void {
  const record = useObject(kernel, "condition", address);
  useHeldLock(kernel, lock, whom === "one" ? "cond_signal" : "cond_broadcast");
  let waiter = bestWaiter(kernel, record);
  noteGiven(kernel, record, waiter !== undefined);
  while (waiter) {
    wakeWaiter(kernel, record, waiter);
    waiter = whom === "all" ? bestWaiter(kernel, record) : undefined;
  }
  preemptIfOutranked(kernel);
}
