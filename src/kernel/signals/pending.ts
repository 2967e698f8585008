/** Each thread's queue of pending signals, and which of them is delivered next. */

import { SIG_UNBLOCK, inSet, type Signal } from "../../target/signals";
import type { SignalFields } from "../../target/events";
import type { Kernel } from "../kernel";
import type { Thread } from "../state";
import type { PendingSignal } from "../../target/threads";

export interface Delivery {
  readonly receiver: Thread;
  readonly pending: PendingSignal;
}

export const NOTHING_PENDING: readonly PendingSignal[] = [];

export function findPending(thread: Thread, signal: Signal): PendingSignal | undefined {
  for (const pending of thread.pending) if (pending.signal === signal) return pending;
  return undefined;
}

export function addPending(kernel: Kernel, thread: Thread, pending: PendingSignal): void {
  thread.pending = thread.pending.length === 0 ? [pending] : [...thread.pending, pending];
  if (pending.signal === SIG_UNBLOCK) kernel.state.unblocks.push(thread.tid);
}

export function removePending(kernel: Kernel, thread: Thread, pending: PendingSignal): void {
  thread.pending = thread.pending.length === 1 ? NOTHING_PENDING : thread.pending.filter((other) => other !== pending);
  if (pending.signal !== SIG_UNBLOCK) return;
  const { unblocks } = kernel.state;
  if (unblocks[0] === thread.tid) unblocks.shift();
  else unblocks.splice(unblocks.indexOf(thread.tid), 1);
}

export function dropSignal(
  kernel: Kernel,
  thread: Thread,
  pending: PendingSignal,
  reason: "ignored" | "receiver-ended",
): void {
  removePending(kernel, thread, pending);
  kernel.emit(thread, { kind: "signal-dropped", reason, ...fieldsOf(thread, pending) });
}

export function fieldsOf(receiver: Thread, { id, signal, sent }: PendingSignal): SignalFields {
  return { id, signal, from: sent.tid, to: receiver.tid };
}

/** D1: the oldest unmasked SIG_UNBLOCK of any thread. */
export function nextUnblock(kernel: Kernel): Delivery | undefined {
  for (let receiver = oldestUnblocked(kernel); receiver; receiver = oldestUnblocked(kernel)) {
    const pending = findPending(receiver, SIG_UNBLOCK);
    if (pending && !dropIfIgnored(kernel, receiver, pending)) return { receiver, pending };
  }
  return undefined;
}

/** The thread whose unmasked SIG_UNBLOCK has been pending longest. */
export function oldestUnblocked(kernel: Kernel): Thread | undefined {
  for (const tid of kernel.state.unblocks) {
    const thread = kernel.thread(tid);
    if (!inSet(thread.pcb.mask, SIG_UNBLOCK)) return thread;
  }
  return undefined;
}

/** D2: the oldest unmasked signal of the picked thread. A masked one stays pending (M3). */
export function nextSignalOf(kernel: Kernel, receiver: Thread): Delivery | undefined {
  for (const pending of receiver.pending) {
    if (inSet(receiver.pcb.mask, pending.signal)) continue;
    if (!dropIfIgnored(kernel, receiver, pending)) return { receiver, pending };
  }
  return undefined;
}

export function hasUnmaskedSignal(thread: Thread): boolean {
  return thread.pending.some(({ signal }) => !inSet(thread.pcb.mask, signal));
}

/** M5: a signal that stayed pending because it was masked is dropped at delivery, if it is still ignored. */
function dropIfIgnored(kernel: Kernel, receiver: Thread, pending: PendingSignal): boolean {
  if (!inSet(receiver.pcb.ignored, pending.signal)) return false;
  dropSignal(kernel, receiver, pending, "ignored");
  return true;
}
