/** The list of waiters that each semaphore, lock and condition has. */

import { PRI_MIN } from "../config";
import { fault } from "../faults";
import type { Kernel } from "../kernel";
import { pushBack, removeElement } from "../list";
import type { SyncRecord, Thread } from "../state";
import type { ConditionWait, QueueWait, SyncObject } from "../../target/threads";
import { block, nextThread, threadsOn, wake } from "../threads";
import { waitersList } from "./objects";

/** A waiter on a condition can be ready at the same time (D5), so it does not wait by its `elem`. */
function elementOffset({ layout }: Kernel, { kind }: SyncObject): number {
  return kind === "condition" ? layout.conditionElem : layout.fields.elem;
}

export function waitersOf(kernel: Kernel, object: SyncObject): Thread[] {
  return threadsOn(kernel, waitersList(kernel, object), elementOffset(kernel, object));
}

/** Blocks the running thread at the back of the list. */
export function joinWaiters(kernel: Kernel, record: SyncRecord, wait: QueueWait | ConditionWait): void {
  const { pcb } = kernel.running;
  pushBack(kernel.memory, waitersList(kernel, record.object), pcb.address + elementOffset(kernel, record.object));
  record.ceiling = Math.max(record.ceiling, pcb.priority);
  block(kernel, wait);
}

/** The first waiter or, under `priority` and `mlfqs`, the first of those with the highest priority. */
export function bestWaiter(kernel: Kernel, record: SyncRecord): Thread | undefined {
  const list = waitersList(kernel, record.object);
  const offset = elementOffset(kernel, record.object);
  const first = nextThread(kernel, list, offset);
  if (!first || kernel.config.scheduler === "round-robin") return first;
  for (let at = kernel.findThread(record.passed); (at = nextThread(kernel, list, offset, at)); record.passed = at.tid) {
    if (at.pcb.priority >= record.ceiling) return at;
  }
  record.ceiling = waitersOf(kernel, record.object).reduce((most, { pcb }) => Math.max(most, pcb.priority), PRI_MIN);
  record.passed = 0;
  return bestWaiter(kernel, record);
}

/** Keeps `ceiling` and `passed` true when a waiter's priority changes, or it leaves out of turn. */
export function noteWaiterChange(kernel: Kernel, { wait, pcb }: Thread): void {
  const record = wait && "object" in wait ? kernel.state.objects.get(wait.object.address) : undefined;
  if (!record) return;
  record.ceiling = Math.max(record.ceiling, pcb.priority);
  record.passed = 0;
}

/** Takes a waiter off the list, with nothing granted. */
export function leaveWaiters(kernel: Kernel, waiter: Thread, object: SyncObject): void {
  removeElement(kernel.memory, waiter.pcb.address + elementOffset(kernel, object));
  noteWaiterChange(kernel, waiter);
}

/** Takes a waiter off the list and wakes it, unless SIG_UNBLOCK has already done that. */
export function wakeWaiter(kernel: Kernel, record: SyncRecord, waiter: Thread): void {
  const { wait, pcb } = waiter;
  if (!wait || !("object" in wait)) fault({ kind: "corrupt-list", address: waitersList(kernel, record.object) });
  removeElement(kernel.memory, pcb.address + elementOffset(kernel, record.object));
  const { since, object } = wait;
  const woken = record.given;
  waiter.wait = wait.kind === "condition" ? { ...wait, woken } : { kind: wait.kind, since, object, woken };
  if (pcb.status === "blocked") wake(kernel, waiter, kernel.running, record.object);
}
