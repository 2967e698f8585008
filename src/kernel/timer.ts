import { nextAlarm } from "./alarms";
import { IDLE_TID, TIMER_FREQ } from "./config";
import { fault } from "./faults";
import type { Kernel } from "./kernel";
import { PRIORITY_INTERVAL, mlfqsTick } from "./scheduler/mlfqs";
import { preemptIfOutranked, reschedule } from "./scheduler/reschedule";
import { expiryOf, raiseExpiredLifetimes } from "./signals/lifetime";
import { oldestUnblocked } from "./signals/pending";
import { wakeSleepers, wakeTickOf } from "./sleep";
import { planTick } from "./tick-plan";

/** The planned tick comes. It is held until interrupts are on; while one is held, the others are lost. */
export function timerInterrupt(kernel: Kernel): void {
  const { state, config } = kernel;
  if (config.ticks.kind === "listed" && state.nextTick === config.ticks.ticks[state.ticksListed]) state.ticksListed++;
  planTick(kernel, state.step + 1);
  if (!state.tickHeld) state.tickHeld = true;
  else if (state.tick + ++state.lostTicks >= kernel.maxTicks) fault({ kind: "interrupts-stay-off" });
}

export function canTakeTick(kernel: Kernel): boolean {
  return kernel.state.tickHeld && !kernel.running.interruptsOff;
}

/** The timer's interrupt handler. */
export function tick(kernel: Kernel): void {
  const { state, config } = kernel;
  state.tickHeld = false;
  state.tick++;
  if (state.tick + state.lostTicks >= kernel.maxTicks) return kernel.end({ kind: "tick-limit" });
  state.sliceTicks++;
  if (config.scheduler === "mlfqs") mlfqsTick(kernel);
  wakeSleepers(kernel);
  raiseExpiredLifetimes(kernel);

  if (state.running === IDLE_TID) {
    state.idleTicks++;
    if (hasWork(kernel)) reschedule(kernel, "idle");
    return;
  }
  preemptIfOutranked(kernel);
  if (state.sliceTicks >= config.timeSlice) reschedule(kernel, "slice");
}

function hasWork(kernel: Kernel): boolean {
  return kernel.state.readyCount > 0 || oldestUnblocked(kernel) !== undefined;
}

/** While `idle` runs: how many of the coming ticks will do nothing but advance the clock. */
export function quietTicks(kernel: Kernel): number {
  const { state, config } = kernel;
  if (hasWork(kernel)) return 0;
  let eventful = Math.min(
    kernel.maxTicks - state.lostTicks,
    nextAlarm(kernel, state.sleepers, wakeTickOf),
    nextAlarm(kernel, state.lifetimeQueue, expiryOf),
  );
  if (config.scheduler === "mlfqs") {
    const interval = state.charged.length > 0 ? PRIORITY_INTERVAL : TIMER_FREQ;
    eventful = Math.min(eventful, state.tick - (state.tick % interval) + interval);
  }
  const listed = config.ticks.kind === "listed" ? config.ticks.ticks[state.ticksListed] : undefined;
  if (listed) eventful = Math.min(eventful, state.tick + listed.step - state.step);
  return Math.max(0, eventful - state.tick - 1);
}
