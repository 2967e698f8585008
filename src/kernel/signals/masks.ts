/** The running thread's mask and dispositions. */

import { FULL_SET, SIG_KILL, SIG_UNBLOCK, bitOf, inSet, isSignal } from "../../target/signals";
import type { Kernel } from "../kernel";
import { dropSignal, findPending } from "./pending";

const SIG_BLOCK = 0;
const SIG_SETMASK = 1;

const SIG_DFL = 0;
const SIG_IGN = 1;
const SIG_ERR = -1;

/** The mask that `sigprocmask` makes, or none for a `how` that does not exist. */
export function combineMask(mask: number, how: number, set: number): number | undefined {
  switch (how) {
    case SIG_BLOCK:
      return (mask | set) & FULL_SET;
    case SIG_UNBLOCK:
      return mask & ~set;
    case SIG_SETMASK:
      return set & FULL_SET;
    default:
      return undefined;
  }
}

/** Unmasking delivers nothing: the next dispatch does (M3). */
export function setMask(kernel: Kernel, mask: number): void {
  const thread = kernel.running;
  const old = thread.pcb.mask;
  thread.pcb.mask = mask;
  if (mask !== old) kernel.emit(thread, { kind: "mask", old, mask });
  if (kernel.config.dropIgnored !== "unmask") return;
  for (const pending of thread.pending) {
    if (inSet(thread.pcb.ignored & ~mask, pending.signal)) dropSignal(kernel, thread, pending, "ignored");
  }
}

/** The signals that are pending and masked (M2). */
export function pendingSet({ running }: Kernel): number {
  return running.pending.reduce((set, { signal }) => set | bitOf(signal), 0) & running.pcb.mask;
}

/** `signal`: returns the previous disposition (M4). Ignoring a signal drops it if it is pending (M5). */
export function setDisposition(kernel: Kernel, signal: number, disposition: number): number {
  if (!isSignal(signal) || signal === SIG_KILL) return SIG_ERR;
  const thread = kernel.running;
  if (disposition !== SIG_DFL && disposition !== SIG_IGN) {
    if (kernel.machine.program.functionAt(disposition)) kernel.warn(thread, { kind: "own-handler", signal });
    return SIG_ERR;
  }
  const { pcb } = thread;
  const previous = inSet(pcb.ignored, signal) ? SIG_IGN : SIG_DFL;
  const ignored = disposition === SIG_IGN;
  pcb.ignored = ignored ? pcb.ignored | bitOf(signal) : pcb.ignored & ~bitOf(signal);
  kernel.emit(thread, { kind: "disposition", signal, ignored });

  const pending = findPending(thread, signal);
  if (ignored && pending) dropSignal(kernel, thread, pending, "ignored");
  return previous;
}
