/** Finds out that a run can never go on, so that it need not last until its time limit. */

import { Trap } from "../machine/contract";
import type { Board } from "./board";
import type { Cpu } from "./cpu";
import { timeLimit } from "./endings";
import { LoopStart } from "./spin";
import { tryOut } from "./trial";

/** A loop is looked for when the kernel has left this many ticks in a row untaken. */
const SUSPICIOUS_TICKS = [10, 100, 1000];
const SETTLING_STEPS = 2000;
const LONGEST_TURN = 4000;
/** A sleeper is given this many ticks past its time before anything is suspected. */
const GRACE_TICKS = 2;
/** Looking ahead to the time limit is given up after this many steps. */
const MOST_STEPS_AHEAD = 20_000_000;

/** Whether the running thread goes round a loop for ever, with interrupts off. */
export function isEndlessLoop(board: Board): boolean {
  const { machine, state, monitor } = board;
  if (board.isTrial || !SUSPICIOUS_TICKS.includes(state.ticksUntaken)) return false;
  return tryOut(board, () => {
    const { stack } = board.running;
    const { activity } = board;
    const isStillOff = (steps: number): boolean =>
      !!stack &&
      machine.run(stack, steps, false) === "steps" &&
      !machine.interruptsEnabled &&
      board.activity === activity;
    monitor.isOff = true;
    machine.interruptWaiting = true;
    try {
      if (!isStillOff(SETTLING_STEPS)) return false;
      const start = new LoopStart(board);
      for (let step = 0; step < LONGEST_TURN && isStillOff(1); step++) if (start.isReachedAgain()) return true;
      return false;
    } catch (error) {
      if (error instanceof Trap) return false;
      throw error;
    } finally {
      monitor.isOff = false;
    }
  });
}

/**
 * The idle thread is about to halt. Whether no other thread would run again before the time limit. Any handler may
 * wake a thread at any tick, so the only way to be sure is to run ahead.
 */
export function isEndlessWait(cpu: Cpu): boolean {
  const { board } = cpu;
  const { state } = board;
  if (board.isTrial || state.timerTicks < state.noHangBefore) return false;
  if (board.live.some(({ wait }) => wait?.kind === "sleep" && wait.until + GRACE_TICKS > state.tick)) return false;
  const { running, step } = state;
  const { maxTicks } = board;
  board.maxTicks = Infinity;
  const quietUntil = tryOut(board, () => {
    board.listener = { probe: () => state.running !== running };
    cpu.finishStep();
    const halt = cpu.run({ step: step + MOST_STEPS_AHEAD, point: 0, tick: Infinity }, false);
    if (halt === "goal") return Infinity;
    return state.timerTicks < timeLimit(board) ? state.timerTicks : undefined;
  });
  board.maxTicks = maxTicks;
  state.noHangBefore = quietUntil ?? 0;
  return quietUntil === undefined;
}
