/** Where the timer's ticks fall. The clock counts steps, and stands still in code that takes a real machine no time. */

import { Hasher } from "../common/hasher";
import type { PlannedTick } from "../target/config";
import type { Board } from "./board";
import { variableBeside } from "./build/image";
import { raiseInterrupt, TIMER_LINE } from "./devices/pic";

export const DEFAULT_FREQUENCY = 100;
/** A seeded tick falls before one of the first shared accesses of its step, or between two steps. */
const SEEDED_ACCESSES = 4;
/** A clock that has stood for this many steps ticks anyway, so that an endless loop reaches the time limit. */
const LONGEST_STOP = 5_000_000;
/** A tick that the kernel has not counted this many steps into its handler is counted for it. */
const COUNTING_STEPS = 200;

/** Starts the interval to the next regular tick anew, from just before step `from`. */
export function restartInterval(board: Board, from: number, intervals = 1): void {
  const { state, config } = board;
  state.regularTick = regularTickAfter(config, from + (intervals - 1) * config.stepsPerTick);
  if (state.clockStoppedAt !== undefined) state.clockStoppedAt = from;
  planTick(board);
}

function regularTickAfter({ ticks, stepsPerTick }: Board["config"], from: number): PlannedTick {
  if (ticks.kind !== "seeded") return { step: from + stepsPerTick, access: 0 };
  const random = new Hasher().add(ticks.seed).addWide(from).add(0).value;
  // An interval is never shorter than the usual one: tests expect some work to fit into a tick.
  return {
    step: from + stepsPerTick + (Math.floor(random / SEEDED_ACCESSES) % stepsPerTick),
    access: random % SEEDED_ACCESSES,
  };
}

export function planTick(board: Board): void {
  const { state } = board;
  const { clockStoppedAt, regularTick } = state;
  const regular = clockStoppedAt === undefined ? regularTick : { step: clockStoppedAt + LONGEST_STOP, access: 0 };
  // Several listed ticks may have one place. Each waits until the kernel has taken the one before it.
  const listed = state.devices.irqRequests & (1 << TIMER_LINE) ? undefined : board.listedTicks[state.ticksListed];
  const next = listed && listed.step <= regular.step ? listed : regular;
  if (next.step < state.nextTick.step) board.pause();
  state.nextTick = next;
}

/** Stops or starts the clock. It stands while the running thread prints or clears a page, and in a device's handler. */
export function updateClock(board: Board): void {
  const { state, running } = board;
  const shouldStand = running.clockHolds > 0 || state.devices.irqInService !== 0;
  const { clockStoppedAt, regularTick } = state;
  if (shouldStand === (clockStoppedAt !== undefined)) return;
  const now = board.currentStep;
  state.clockStoppedAt = shouldStand ? now : undefined;
  if (clockStoppedAt !== undefined) {
    state.regularTick = {
      step: Math.max(regularTick.step + now - clockStoppedAt, now + 1),
      access: regularTick.access,
    };
  }
  planTick(board);
}

/** Whether the planned tick comes before the next step, or should have come within this one. */
export function isTickDue({ state }: Board): boolean {
  const { step, access } = state.nextTick;
  return step <= state.step || (step === state.step + 1 && access === 0);
}

/** The timer ticks, between the current step and the next. */
export function fireTimer(board: Board, isPlanned = true): void {
  const { state } = board;
  const { devices } = state;
  if (isPlanned && state.nextTick === board.listedTicks[state.ticksListed]) state.ticksListed++;
  board.activity++;
  state.accesses = 0;
  state.timerTicks++;
  state.ticksUntaken++;
  if (devices.irqRequests & (1 << TIMER_LINE)) state.lostTicks++;
  if (devices.timerFrequency > 0) raiseInterrupt(board, TIMER_LINE);
  restartInterval(board, state.step + 1);
}

/** Keeps `state.tick` equal to what the kernel's `timer_ticks` returns, by watching its variable. */
export class TickCounter {
  readonly address: number | undefined;

  constructor(private readonly board: Board) {
    const { program } = board.machine;
    const variable = variableBeside(program, "timer_ticks", "ticks");
    this.address = variable && program.globals.get(variable);
  }

  /** The timer's handler is about to run. */
  expect(): void {
    const { state, machine } = this.board;
    this.count();
    state.ticksUntaken = 0;
    const steps = this.address === undefined ? 0 : COUNTING_STEPS;
    state.uncounted = { before: machine.memory.i32(this.address ?? 0), untilStep: state.step + steps };
  }

  /** Called after each step while a tick is uncounted. */
  check(): void {
    const { state, machine } = this.board;
    const { uncounted } = state;
    if (!uncounted) return;
    if (state.step >= uncounted.untilStep || machine.memory.i32(this.address ?? 0) !== uncounted.before) this.count();
  }

  count(): void {
    const { state, notices } = this.board;
    if (!state.uncounted) return;
    state.uncounted = undefined;
    state.tick++;
    notices.tick.post();
  }
}
