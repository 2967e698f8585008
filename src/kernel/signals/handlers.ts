/** The five handlers, under the assignment's names. Each runs inside a dispatch, on behalf of its receiver. */

import {
  SIGNAL_NAMES,
  SIG_CHLD,
  SIG_CPU,
  SIG_KILL,
  SIG_UNBLOCK,
  SIG_USER,
  isFatal,
  type Signal,
} from "../../target/signals";
import { KERNEL_TID } from "../../target/threads";
import type { DeliveryEffect } from "../../target/events";
import type { Kernel } from "../kernel";
import type { Thread } from "../state";
import type { PendingSignal } from "../../target/threads";
import { endThread } from "../threads";
import { interruptWait } from "../waiting";
import { fieldsOf, findPending, removePending } from "./pending";

/** Takes the signal off the receiver's queue and handles it. `pending.sent.tid` is the sender. */
export function runHandler(kernel: Kernel, receiver: Thread, signal: Signal): void {
  const pending = findPending(receiver, signal);
  if (!pending) return;
  removePending(kernel, receiver, pending);
  switch (signal) {
    case SIG_CHLD:
      return CHLD_handler(kernel, receiver, pending);
    case SIG_KILL:
      return KILL_handler(kernel, receiver, pending);
    case SIG_CPU:
      return CPU_handler(kernel, receiver, pending);
    case SIG_UNBLOCK:
      return UNBLOCK_handler(kernel, receiver, pending);
    case SIG_USER:
      return USR_handler(kernel, receiver, pending);
  }
}

/** Brings the count of dead children up to date. Deaths are counted as they happen, so merging loses none. */
function CHLD_handler(kernel: Kernel, parent: Thread, pending: PendingSignal): void {
  const { pcb } = parent;
  pcb.childrenDead = parent.deaths;
  const alive = pcb.childrenCreated - pcb.childrenDead;
  report(kernel, parent, pending, `: children created ${pcb.childrenCreated}, alive ${alive}`);
}

function KILL_handler(kernel: Kernel, victim: Thread, pending: PendingSignal): void {
  report(kernel, victim, pending, ": terminated");
  terminate(kernel, victim, pending);
}

function CPU_handler(kernel: Kernel, victim: Thread, pending: PendingSignal): void {
  report(kernel, victim, pending, `: lifetime of ${victim.exceededLifetime} ticks exceeded, terminated`);
  terminate(kernel, victim, pending);
}

/** Makes the thread ready if it is blocked now. Otherwise the signal is used up. */
function UNBLOCK_handler(kernel: Kernel, thread: Thread, pending: PendingSignal): void {
  if (thread.pcb.status === "blocked") interruptWait(kernel, thread, kernel.findThread(pending.sent.tid));
  else thread.earlyUnblock = pending.sent;
}

function USR_handler(kernel: Kernel, receiver: Thread, pending: PendingSignal): void {
  report(kernel, receiver, pending, "");
}

function terminate(kernel: Kernel, victim: Thread, by: PendingSignal): void {
  endThread(kernel, victim, { cause: "signal", by, site: kernel.siteOf(victim), tick: kernel.state.tick });
}

function report(kernel: Kernel, receiver: Thread, { signal, sent }: PendingSignal, detail: string): void {
  if (!kernel.config.signalMessages) return;
  const sender = sent.tid === KERNEL_TID ? "kernel" : `${kernel.thread(sent.tid).name} (${sent.tid})`;
  kernel.print(`${SIGNAL_NAMES[signal]} from ${sender} to ${receiver.name} (${receiver.tid})${detail}\n`, receiver);
}

/** Tells listeners that a handler is about to run, and what it will do. */
export function announceDelivery(kernel: Kernel, receiver: Thread, pending: PendingSignal): void {
  if (!kernel.watched) return;
  const effect = effectOf(receiver, pending.signal);
  kernel.emit(receiver, { kind: "signal-delivery", effect, sentAt: pending.sent.tick, ...fieldsOf(receiver, pending) });
}

export function effectOf(receiver: Thread, signal: Signal): DeliveryEffect {
  if (isFatal(signal)) return "ends";
  if (signal !== SIG_UNBLOCK) return "message";
  if (receiver.pcb.status === "blocked") return "wakes";
  return receiver.wait?.kind === "yielding-sleep" ? "yielding-sleeper" : "not-blocked";
}
