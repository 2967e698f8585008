import {
  SIG_CHLD,
  SIG_CPU,
  SIG_KILL,
  SIG_USER,
  inSet,
  isSignal,
  type Refusal,
  type Signal,
} from "../../target/signals";
import { IDLE_TID } from "../config";
import type { Kernel } from "../kernel";
import type { Thread } from "../state";
import { parentOf } from "../threads";
import { addPending, fieldsOf, findPending } from "./pending";

/** Sends a signal from the running thread. It never switches threads, and returns 0 unless it refuses (S1, S3). */
export function kill(kernel: Kernel, tid: number, signal: number): number {
  const sender = kernel.running;
  const reason = refuseSignal(kernel, signal) ?? refuseTarget(kernel, tid) ?? refuseSender(kernel, sender, tid, signal);
  if (reason === undefined && isSignal(signal)) {
    raise(kernel, kernel.thread(tid), signal, sender);
    return 0;
  }
  const refused = { signal, to: tid, reason: reason ?? "no-such-signal" };
  kernel.emit(sender, { kind: "signal-refused", from: sender.tid, ...refused });
  kernel.warn(sender, { kind: "refused-kill", ...refused });
  return -1;
}

function refuseSignal(kernel: Kernel, signal: number): Refusal | undefined {
  if (!isSignal(signal)) return "no-such-signal";
  if (signal === SIG_CHLD || signal === SIG_CPU) return "kernel-only";
  if (signal === SIG_USER && kernel.config.strictKill) return "strict-kill";
  return undefined;
}

/** Why no signal at all can go to this tid. */
export function refuseTarget(kernel: Kernel, tid: number): Refusal | undefined {
  const target = kernel.findThread(tid);
  if (!target) return "unknown-target";
  if (target.end) return "dead-target";
  return tid === IDLE_TID ? "idle-target" : undefined;
}

function refuseSender(kernel: Kernel, sender: Thread, tid: number, signal: number): Refusal | undefined {
  if (tid === sender.tid) return "self";
  if (signal !== SIG_KILL) return undefined;
  const target = kernel.thread(tid);
  if (kernel.config.killScope === "children") return parentOf(kernel, target) === sender ? undefined : "not-a-child";
  return isDescendant(kernel, target, sender) ? undefined : "not-a-descendant";
}

/** The line goes through dead threads too (T3). */
function isDescendant(kernel: Kernel, thread: Thread, ancestor: Thread): boolean {
  for (let above = parentOf(kernel, thread); above; above = parentOf(kernel, above)) {
    if (above === ancestor) return true;
  }
  return false;
}

/** Makes a signal pending for a live thread. Without a sender it comes from the kernel. */
export function raise(kernel: Kernel, receiver: Thread, signal: Signal, sender: Thread | undefined): void {
  const masked = inSet(receiver.pcb.mask, signal);
  const older = findPending(receiver, signal);
  const ignored = (!masked || kernel.config.dropIgnored === "send") && inSet(receiver.pcb.ignored, signal); // M5
  const id = older && !ignored ? older.id : ++kernel.state.signalsRaised;
  const pending = { id, signal, sent: kernel.stamp(sender) };

  if (!ignored) {
    // S4: a merged signal keeps its place in the queue and takes the newer sender.
    if (older) receiver.pending = receiver.pending.map((other) => (other === older ? pending : other));
    else addPending(kernel, receiver, pending);
  }
  if (!kernel.watched) return;
  const outcome = ignored ? "ignored" : older ? "merged" : "pending";
  kernel.emit(sender, { kind: "signal-sent", outcome, masked, ...fieldsOf(receiver, pending) });
}
