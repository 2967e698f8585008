/** Long work returns to the event loop about every 10 ms, so that Pause, Stop and Ctrl-C always get through. */

import type { Goal } from "../target/moment";
import type { Halt } from "../target/target";
import type { Simulation } from "./simulation";

/** Long work. It yields wherever it can be paused or given up. */
export type Work<Result = void> = Generator<void, Result, void>;

const TURN_MS = 10;
/** Cheap steps can give way to costly ones at any time, so no stretch is longer than this. */
const LONGEST_STRETCH = 20_000;

/** Lets timers, input and output have their turn. */
export function yieldToEventLoop(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === "function") return void setImmediate(resolve);
    // A browser holds back nested timeouts by 4 ms, but not messages.
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(undefined);
  });
}

/** Tells a loop when its turn is over, and how many steps to run between two looks at the clock. */
export class Pace {
  stretch = 1000;
  private turnStart = performance.now();
  private lastLook = this.turnStart;

  /** Call this after each stretch. */
  isTurnOver(): boolean {
    const now = performance.now();
    const took = now - this.lastLook;
    this.lastLook = now;
    if (took > TURN_MS / 2) this.stretch = Math.ceil(this.stretch / 4);
    else if (took < TURN_MS / 10) this.stretch = Math.min(this.stretch * 2, LONGEST_STRETCH);
    return now - this.turnStart >= TURN_MS;
  }

  async nextTurn(): Promise<void> {
    await yieldToEventLoop();
    this.turnStart = this.lastLook = performance.now();
  }
}

export interface PacedRun {
  readonly goal?: Partial<Goal>;
  /** Awaited between two turns: the place to write out what the run has produced. True cancels the run. */
  readonly betweenTurns?: () => boolean | Promise<boolean>;
}

/** `Simulation.run`, in turns. */
export async function runPaced(
  simulation: Simulation,
  { goal = {}, betweenTurns }: PacedRun = {},
): Promise<Halt | "cancelled"> {
  const { state } = simulation.target;
  const pace = new Pace();
  for (;;) {
    const step = state.step + pace.stretch;
    const isLast = step >= (goal.step ?? Infinity);
    const halt = simulation.run(isLast ? goal : { step, tick: goal.tick });
    if (isLast || halt !== "goal" || state.tick >= (goal.tick ?? Infinity)) return halt;
    if (!pace.isTurnOver()) continue;
    if (await betweenTurns?.()) return "cancelled";
    await pace.nextTurn();
  }
}
