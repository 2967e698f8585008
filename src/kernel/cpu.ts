/** The loop that drives a run: it lets the running thread take steps, and takes ticks and dispatches in between. */

import { Trap } from "../machine/contract";
import type { Goal } from "../target/moment";
import type { Halt } from "../target/target";
import { IDLE_TID, MAIN_TID } from "./config";
import { continueDispatch } from "./dispatch";
import type { Fault } from "../target/faults";
import type { Kernel } from "./kernel";
import { beginSteps, finishStep, continueStep, type Interruption } from "./steps";
import { exitThread } from "./threads";
import { planTick, skipToNextTick } from "./tick-plan";
import { quietTicks, tick } from "./timer";

/**
 * Runs to the goal, or to the first moment past it if the run has no such moment. Where a run halts never changes
 * what it does. With `passMark`, a step that is about to begin ignores its mark.
 */
export function run(kernel: Kernel, goal: Goal, passMark: boolean): Halt {
  const { state } = kernel;
  for (let first = passMark; !state.ending; first = false) {
    const hasArrived = state.step > goal.step || (state.step === goal.step && state.point >= goal.point);
    if (hasArrived || state.tick >= goal.tick) return "goal";
    let interruption: Interruption | undefined;
    try {
      interruption = advance(kernel, goal, first);
    } catch (error) {
      if (!(error instanceof Trap)) throw error;
      endWithFault(kernel, error.cause as Fault);
    }
    const byEvent = kernel.announce();
    const byProbe = kernel.listener.probe?.() ?? false;
    if (state.ending) break;
    if (byEvent || byProbe) return "asked";
    if (interruption) return interruption;
  }
  return "ended";
}

/** Moves on to a later moment. */
function advance(kernel: Kernel, goal: Goal, passMark: boolean): Interruption | undefined {
  const { state } = kernel;
  switch (state.next) {
    case "step":
      if (state.running !== IDLE_TID) return beginSteps(kernel, goal, passMark);
      idle(kernel, goal);
      return undefined;
    case "rest":
      return continueStep(kernel, goal);
    case "exit":
      leaveFunction(kernel);
      break;
    case "tick":
      tick(kernel);
      break;
    case "dispatch":
      if (state.dispatch) continueDispatch(kernel, state.dispatch);
  }
  if (state.dispatch || state.ending) {
    state.next = "dispatch";
    state.point++;
  } else {
    finishStep(kernel);
  }
  return undefined;
}

/** Each step of `idle` lasts until the next tick. Ticks in which nothing happens pass all at once. */
function idle(kernel: Kernel, goal: Goal): void {
  const { state } = kernel;
  const skipped = Math.max(0, Math.min(quietTicks(kernel), goal.step - state.step - 1, goal.tick - state.tick - 1));
  state.step += skipped;
  state.tick += skipped;
  state.sliceTicks += skipped;
  state.idleTicks += skipped;
  skipToNextTick(kernel);
  state.next = "tick";
  state.point = 2;
}

/** A thread's function has returned. After the entry function the machine powers off, unless threads may finish. */
function leaveFunction(kernel: Kernel): void {
  const { config, running, state } = kernel;
  if (running.tid !== MAIN_TID) return exitThread(kernel, "returned");
  const result = config.isTest ? 0 : (running.context?.result ?? 0);
  if (!config.finishThreads || state.liveCount === 1) return kernel.endEntry(result);
  state.entryResult = result;
  exitThread(kernel, "returned");
}

function endWithFault(kernel: Kernel, fault: Fault): void {
  const { state, running } = kernel;
  state.point = Math.max(state.point, 1) + 1;
  kernel.end({ kind: "fault", fault, tid: running.tid, site: kernel.siteOf(running) });
}

/**
 * For a search of schedules: makes a tick fall right here, before the step or the access at which the run has halted.
 * It has the effect of a listed tick at this place. Interrupts must be on.
 */
export function interruptHere(kernel: Kernel): void {
  const { state } = kernel;
  if (state.next === "step") state.step--;
  planTick(kernel, state.step + 1);
  state.point = 2;
  state.next = "tick";
}
