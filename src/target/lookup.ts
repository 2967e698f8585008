/** Questions about threads that have the same answer in every kernel. */

import { findThread } from "./state";
import type { Target } from "./target";
import type { Status, Thread } from "./threads";

/** The thread, live or dead, of a tid that has been given out. */
export function threadOf({ state }: Target, tid: number): Thread {
  const thread = findThread(state, tid);
  if (!thread) throw new RangeError(`no thread has tid ${tid}`);
  return thread;
}

export function runningThread(target: Target): Thread {
  return threadOf(target, target.state.running);
}

/** The live thread whose `struct thread` lies at this address. */
export function threadAt(target: Target, address: number): Thread | undefined {
  const thread = target.threadHolding(address);
  return thread?.pcb.address === address ? thread : undefined;
}

export function statusOf(thread: Thread): Status {
  return thread.end ? "dying" : thread.pcb.status;
}

/** The holder of the lock for which this thread is blocked. */
export function blockerOf(target: Target, { wait, pcb }: Thread): Thread | undefined {
  return wait?.kind === "lock" && pcb.status === "blocked" ? target.holderOf(wait.object.address) : undefined;
}
