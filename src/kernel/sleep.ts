/** `timer_sleep`, in its two kinds, and busy waits. */

import { addAlarm, takeDueAlarm } from "./alarms";
import type { Kernel } from "./kernel";
import { queueAt, rankOf, topRank } from "./scheduler/ready-queue";
import { reschedule } from "./scheduler/reschedule";
import { hasUnmaskedSignal, oldestUnblocked } from "./signals/pending";
import type { Thread } from "./state";
import type { Wait, YieldingSleep } from "../target/threads";
import { block, nextThread, wake } from "./threads";
import { skipToNextTick } from "./tick-plan";

export function wakeTickOf({ wait }: Thread): number {
  return wait?.kind === "sleep" ? wait.until : Infinity;
}

export function sleep(kernel: Kernel, ticks: number): void {
  if (ticks <= 0) return;
  const { state, running } = kernel;
  const since = kernel.stamp(running);
  const until = state.tick + ticks;
  if (kernel.config.sleep === "block") {
    block(kernel, { kind: "sleep", since, until });
    addAlarm(kernel, state.sleepers, running, wakeTickOf);
  } else {
    waitWhileReady(kernel, { kind: "yielding-sleep", since, until });
  }
}

/** Uses up this many steps of the running thread, which can be preempted meanwhile. */
export function delay(kernel: Kernel, steps: number): void {
  if (steps > 0) waitWhileReady(kernel, { kind: "delay", since: kernel.stamp(kernel.running), steps });
}

/** The call goes on with the thread's next step. */
function waitWhileReady(kernel: Kernel, wait: Wait): void {
  kernel.running.wait = wait;
  kernel.machine.interrupted = true;
  kernel.emit(kernel.running, { kind: "wait", wait });
}

export function wakeSleepers(kernel: Kernel): void {
  for (let thread; (thread = takeDueAlarm(kernel, kernel.state.sleepers, wakeTickOf));) {
    wake(kernel, thread, undefined, "timer");
  }
}

/** One turn of stock Pintos's loop: `while (timer_elapsed (start) < ticks) thread_yield ();` */
export function lookAtClock(kernel: Kernel, wait: YieldingSleep): void {
  const { state, running } = kernel;
  if (state.tick >= wait.until) {
    running.wait = undefined;
    return;
  }
  running.lookedAt = state.tick;
  if (onlySleepersCanRun(kernel)) skipToNextTick(kernel);
  reschedule(kernel, "sleep");
}

/** Whether the rest of this tick would hold nothing but sleepers that yield to one another. */
function onlySleepersCanRun(kernel: Kernel): boolean {
  const { running, state } = kernel;
  if (hasUnmaskedSignal(running) || oldestUnblocked(kernel)) return false;
  const rank = topRank(kernel);
  if (rank < rankOf(kernel, running)) return true;
  const queue = queueAt(kernel, rank);
  for (
    let other = nextThread(kernel, queue, kernel.layout.fields.elem);
    other;
    other = nextThread(kernel, queue, kernel.layout.fields.elem, other)
  ) {
    const hasLooked = other.wait?.kind === "yielding-sleep" && other.lookedAt === state.tick;
    if (!hasLooked || hasUnmaskedSignal(other)) return false;
  }
  return true;
}
