import { IDLE_TID } from "../../kernel/config";
import { rankOf, topRank } from "../../kernel/scheduler/ready-queue";
import { Namer } from "../../run/namer";
import { pickedTid } from "../../target/state";
import { referenceOf } from "./rules";

/** Why the reference's scheduler leaves a ready thread waiting. None for another kernel. */
export function whyNotRunning(namer: Namer, tid: number): string | undefined {
  const kernel = referenceOf(namer);
  if (!kernel) return undefined;
  if (pickedTid(kernel.state) === tid) return "it has been picked to run next";
  if (kernel.state.dispatch?.phase === "pick") return "the scheduler is about to pick the next thread";
  const { running } = kernel;
  const rank = rankOf(kernel, kernel.thread(tid));
  const isRunning = !running.end && running.pcb.status === "running";
  if (isRunning && running.tid === IDLE_TID) return "idle runs until the next tick";
  if (isRunning && running.interruptsOff) return `${namer.thread(running.tid)} has interrupts off`;
  if (isRunning && rankOf(kernel, running) > rank) {
    return `${namer.thread(running.tid)} has a higher priority, ${running.pcb.priority} against ${rank}`;
  }
  const top = topRank(kernel);
  return top > rank ? `a ready thread has a higher priority, ${top} against ${rank}` : "it waits for its turn";
}
