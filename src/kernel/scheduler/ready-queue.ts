/**
 * The ready threads. Round-robin keeps one first-in, first-out queue and ignores priorities; the other two schedulers
 * keep a queue for each priority, and serve the highest.
 */

import { isEmpty } from "../../machine/lists/links";
import { IDLE_TID, PRI_MAX } from "../config";
import type { PriorityCause } from "../../target/events";
import { fault } from "../faults";
import type { Kernel } from "../kernel";
import { listSize, pushBack, removeElement, removeFirst } from "../list";
import type { Thread } from "../state";
import { pickedTid } from "../../target/state";
import { noteWaiterChange } from "../synch/waiters";
import { nextThread, threadsOn } from "../threads";

/** The number of the queue in which a thread waits when it is ready. */
export function rankOf(kernel: Kernel, thread: Thread): number {
  if (kernel.config.scheduler === "round-robin") return 0;
  return thread.tid === IDLE_TID ? -1 : thread.pcb.priority;
}

export function queueAt(kernel: Kernel, rank: number): number {
  return kernel.readyQueues + rank * listSize(kernel.memory);
}

/** Puts a thread at the back of its queue. */
export function makeReady(kernel: Kernel, thread: Thread): void {
  const { state } = kernel;
  const rank = rankOf(kernel, thread);
  pushBack(kernel.memory, queueAt(kernel, rank), thread.pcb.elem);
  thread.pcb.status = "ready";
  if (state.readyCount++ === 0 || rank > state.topQueue) state.topQueue = rank;
}

/** The rank of the best ready thread, or -1 if none is ready. */
export function topRank(kernel: Kernel): number {
  const { state } = kernel;
  if (state.readyCount === 0) return -1;
  while (isEmpty(kernel.memory, queueAt(kernel, state.topQueue))) {
    if (state.topQueue === 0) fault({ kind: "corrupt-list", address: kernel.readyQueues });
    state.topQueue--;
  }
  return state.topQueue;
}

/** Takes the thread that should run next off its queue. */
export function pick(kernel: Kernel): Thread | undefined {
  const rank = topRank(kernel);
  const queue = queueAt(kernel, rank);
  const thread = rank < 0 ? undefined : nextThread(kernel, queue, kernel.layout.fields.elem);
  if (!thread) return undefined;
  removeFirst(kernel.memory, queue, thread.pcb.elem);
  kernel.state.readyCount--;
  return thread;
}

function leaveQueue(kernel: Kernel, thread: Thread): void {
  removeElement(kernel.memory, thread.pcb.elem);
  kernel.state.readyCount--;
}

/** Changes a thread's effective priority. A ready thread moves to the back of its new queue. */
export function changePriority(kernel: Kernel, thread: Thread, priority: number, cause: PriorityCause): void {
  const old = thread.pcb.priority;
  if (priority === old) return;
  const isQueued = thread.pcb.status === "ready" && pickedTid(kernel.state) !== thread.tid;
  if (isQueued) leaveQueue(kernel, thread);
  thread.pcb.priority = priority;
  if (isQueued) makeReady(kernel, thread);
  noteWaiterChange(kernel, thread);
  const by = cause === "mlfqs" ? undefined : kernel.running;
  kernel.emit(by, { kind: "priority", target: thread.tid, old, priority, cause });
}

/** In the order in which they would be picked. */
export function readyThreads(kernel: Kernel): Thread[] {
  const ranks = Array.from({ length: PRI_MAX + 1 }, (_, index) => PRI_MAX - index);
  return ranks.flatMap((rank) => threadsOn(kernel, queueAt(kernel, rank), kernel.layout.fields.elem));
}
