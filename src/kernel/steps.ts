/** Lets the running thread take steps on the machine, and keeps count of the moment. */

import type { Context, Observer, Pause } from "../machine/contract";
import type { Goal } from "../target/moment";
import type { Halt } from "../target/target";
import type { Wait } from "../target/threads";
import type { Kernel } from "./kernel";
import type { Thread } from "./state";
import { isTickDue } from "./tick-plan";
import { canTakeTick, timerInterrupt } from "./timer";
import { resumeWait } from "./waiting";

export type Interruption = Extract<Halt, "mark" | "access">;

const MOST_STEPS = 2 ** 29;

/** From point 0 of a step. */
export function beginSteps(kernel: Kernel, goal: Goal, passMark: boolean): Interruption | undefined {
  const thread = kernel.running;
  if (thread.wait) {
    resume(kernel, thread.wait, goal);
    return undefined;
  }
  // Going on with a step that was cut short counts as a step, though the machine begins none for it.
  return runMachine(kernel, thread, goal, thread.midStep, passMark && !thread.midStep);
}

/** From within a step. */
export function continueStep(kernel: Kernel, goal: Goal): Interruption | undefined {
  return runMachine(kernel, kernel.running, goal, true, false);
}

/** The steps that may begin before a tick or the goal comes, the current one included. */
function stepsAllowed({ state }: Kernel, goal: Goal): number {
  const left = (goal.step < state.nextTick.step ? goal.step : state.nextTick.step) - state.step;
  return left < 1 ? 1 : left > MOST_STEPS ? MOST_STEPS : left | 0;
}

function resume(kernel: Kernel, wait: Wait, goal: Goal): void {
  const { state, running } = kernel;
  if (wait.kind === "delay" && wait.steps > 1) {
    const spent = Math.min(wait.steps - 1, stepsAllowed(kernel, goal));
    running.wait = { ...wait, steps: wait.steps - spent };
    state.step += spent - 1;
    return finishStep(kernel);
  }
  resumeWait(kernel, wait);
  afterCall(kernel, running);
}

function runMachine(
  kernel: Kernel,
  thread: Thread,
  goal: Goal,
  begun: boolean,
  passMark: boolean,
): Interruption | undefined {
  const { state, machine } = kernel;
  const { context } = thread;
  if (!context) throw new Error(`${thread.name} has no code to run`);
  const tickFallsInside = state.nextTick.step === state.step && state.nextTick.access > 0;
  machine.observer = tickFallsInside ? accessCounter(kernel) : kernel.observer;
  machine.interrupted = state.step === goal.step || kernel.listener.probe !== undefined;

  const pause = countSteps(kernel, context, stepsAllowed(kernel, goal), begun, passMark);
  if (!thread.end) thread.midStep = pause === "call" || pause === "access";
  switch (pause) {
    case "steps":
      finishStep(kernel);
      return undefined;
    case "mark":
      beginNextStep(kernel);
      return "mark";
    case "call":
      afterCall(kernel, thread);
      return undefined;
    case "returned":
      state.next = "exit";
      state.point = 2;
      return undefined;
    case "access":
      state.point = 1;
      state.next = "rest";
      if (!tickFallsInside || state.accesses < state.nextTick.access) return "access";
      finishStep(kernel);
      return undefined;
  }
}

/** Runs the machine. Afterwards, also after a fault, `state.step` is the last step that has begun. */
function countSteps(kernel: Kernel, context: Context, allowed: number, begun: boolean, passMark: boolean): Pause {
  const { machine, state } = kernel;
  kernel.inCall = true;
  try {
    return machine.run(context, begun ? allowed - 1 : allowed, passMark);
  } catch (error) {
    // A new thread's first frame can overflow its stack before any step of it has begun.
    if (!begun && machine.stepsTaken === 0) state.step++;
    throw error;
  } finally {
    kernel.inCall = false;
    state.step += begun ? machine.stepsTaken : machine.stepsTaken - 1;
    state.point = 1;
  }
}

/** Pauses the step at the access before which the next tick falls. */
function accessCounter({ config, state, observer }: Kernel): Observer {
  return {
    wholeAccesses: config.ticks.kind === "listed" && config.ticks.wholeAccesses,
    access: (address, size, write, site) => {
      const isAsked = observer?.access(address, size, write, site) ?? false;
      return ++state.accesses === state.nextTick.access || isAsked;
    },
    localWrite: (address, size, site) => observer?.localWrite(address, size, site),
  };
}

/** Point 1: a kernel call has returned, or has gone on, and may have asked for a tick or a dispatch. */
function afterCall(kernel: Kernel, running: Thread): void {
  const { state } = kernel;
  state.point = 1;
  if (canTakeTick(kernel) && !running.end && running.pcb.status === "running") state.next = "tick";
  // A wait that has not blocked the thread has no dispatch to carry out, but like one it ends the step.
  else if (state.dispatch || running.wait) state.next = "dispatch";
  else state.next = "rest";
}

/** Takes the tick that comes between this step and the next, or else moves on to the next. */
export function finishStep(kernel: Kernel): void {
  const { state } = kernel;
  while (!canTakeTick(kernel) && isTickDue(kernel)) timerInterrupt(kernel);
  if (!canTakeTick(kernel)) return beginNextStep(kernel);
  state.next = "tick";
  state.point = Math.max(state.point, 1) + 1;
}

function beginNextStep({ state }: Kernel): void {
  state.step++;
  state.point = 0;
  state.next = "step";
}
