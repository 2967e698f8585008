/** Where the next tick falls. This is the only choice that a run has. */

import type { PlannedTick } from "../target/config";
import type { Kernel } from "./kernel";

/** A seeded tick falls before one of the first shared accesses of its step, or between two steps. */
const SEEDED_ACCESSES = 4;

/** Plans the tick that follows one which came just before step `from`. */
export function planTick({ config, state }: Kernel, from: number): void {
  const { ticks: plan, stepsPerTick } = config;
  state.accesses = 0;
  switch (plan.kind) {
    case "even":
      state.nextTick = { step: from + stepsPerTick, access: 0 };
      return;
    case "seeded":
      state.nextTick = seededTick(plan.seed, from, stepsPerTick);
      return;
    case "listed": {
      const listed = plan.ticks[state.ticksListed];
      state.nextTick = listed && listed.step < from + stepsPerTick ? listed : { step: from + stepsPerTick, access: 0 };
    }
  }
}

/** From half an interval to one and a half ahead. It depends on the seed and the step alone, so it needs no state. */
function seededTick(seed: number, from: number, stepsPerTick: number): PlannedTick {
  const random = scramble(scramble(seed) ^ from);
  const interval = Math.max(1, Math.round(stepsPerTick * (0.5 + random / 2 ** 32)));
  return { step: from + interval, access: scramble(random) % SEEDED_ACCESSES };
}

/** MurmurHash3's finaliser, which spreads each bit of its input over all 32 of its result. */
function scramble(input: number): number {
  let bits = input + 0x9e3779b9;
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}

/** Whether the planned tick comes before the next step, or should have come within this one. */
export function isTickDue({ state }: Kernel): boolean {
  const { step, access } = state.nextTick;
  return step <= state.step || (step === state.step + 1 && access === 0);
}

/** Brings the next tick now, because nothing can happen until it comes. A listed tick stays where it is. */
export function skipToNextTick(kernel: Kernel): void {
  kernel.state.tickHeld = true;
  planTick(kernel, kernel.state.step + 1);
}
