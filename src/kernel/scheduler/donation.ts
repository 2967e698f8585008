/** Under `priority`, a thread runs at the highest of its own priority and those of the waiters for its locks. */

import type { Kernel } from "../kernel";
import type { Thread } from "../state";
import { blockerOf, locksHeldBy } from "../synch/lock";
import { bestWaiter } from "../synch/waiters";
import { changePriority } from "./ready-queue";
import { preemptIfOutranked } from "./reschedule";

/** Brings a holder's priority up to date, then that of the holder that it waits for, and so on down the chain. */
export function updateDonations(kernel: Kernel, first: Thread | undefined): void {
  if (kernel.config.scheduler !== "priority") return;
  for (let holder = first; holder && !holder.end; holder = blockerOf(kernel, holder)) {
    const priority = effectivePriority(kernel, holder);
    if (priority === holder.pcb.priority) return;
    changePriority(kernel, holder, priority, priority > holder.pcb.priority ? "donation" : "donation-ended");
  }
}

function effectivePriority(kernel: Kernel, thread: Thread): number {
  let priority = thread.pcb.basePriority;
  if (kernel.config.scheduler !== "priority") return priority;
  for (const lock of locksHeldBy(kernel, thread)) {
    const donor = bestWaiter(kernel, lock);
    if (donor) priority = Math.max(priority, donor.pcb.priority);
  }
  return priority;
}

/** `thread_set_priority`. A donation outlasts it, and under `mlfqs` it does nothing. */
export function setBasePriority(kernel: Kernel, priority: number): void {
  if (kernel.config.scheduler === "mlfqs") return;
  const thread = kernel.running;
  thread.pcb.basePriority = priority;
  changePriority(kernel, thread, effectivePriority(kernel, thread), "set");
  preemptIfOutranked(kernel);
}
