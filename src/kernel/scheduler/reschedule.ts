import type { Kernel } from "../kernel";
import type { SwitchReason } from "../../target/state";
import { rankOf, topRank } from "./ready-queue";

/** Asks for a dispatch, which begins as soon as the current kernel call or tick is over. */
export function reschedule(kernel: Kernel, reason: SwitchReason): void {
  kernel.state.dispatch ??= { phase: "pick", reason };
  kernel.machine.interrupted = true;
}

/** Under `priority` and `mlfqs`, the running thread gives way at once to a ready thread of higher priority. */
export function preemptIfOutranked(kernel: Kernel): void {
  if (kernel.config.scheduler === "round-robin") return;
  if (topRank(kernel) > rankOf(kernel, kernel.running)) reschedule(kernel, "preempt");
}
