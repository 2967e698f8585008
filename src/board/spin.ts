/**
 * Skips the turns of a loop that only waits for the next tick. If some steps bring the frames and all of memory back
 * to what they were, and use no device and no watched call, then repeating them changes nothing but the step count.
 */

import type { Frame, Pause } from "../machine/contract";
import type { Board } from "./board";

/** A loop with more steps than this in one turn is not looked for. */
const LONGEST_TURN = 200;
/** The steps that a loop gets to overwrite what an interrupt has left on its stack. */
const SETTLING_STEPS = 2 * LONGEST_TURN;
/** A loop that changes memory in each of this many turns is doing work. */
const MOST_NEAR_MISSES = 2;
const LONGEST_REST = 64;

/** The state at the start of a turn. */
export class LoopStart {
  readonly step: number;
  /** How often the frames have come back with other memory. */
  nearMisses = 0;
  private readonly frames: readonly Frame[];
  private readonly fingerprint: number;
  private readonly interruptsEnabled: boolean;

  constructor(
    private readonly board: Board,
    private readonly hashMemory = () => board.machine.fingerprint(),
  ) {
    this.step = board.state.step;
    this.frames = [...(board.running.stack?.frames ?? [])];
    this.fingerprint = hashMemory();
    this.interruptsEnabled = board.machine.interruptsEnabled;
  }

  isReachedAgain(): boolean {
    const { machine, running } = this.board;
    const frames = running.stack?.frames ?? [];
    const isInPlace =
      frames.length === this.frames.length &&
      frames.findLast((frame, index) => !isSameFrame(frame, this.frames[index])) === undefined &&
      machine.interruptsEnabled === this.interruptsEnabled;
    if (!isInPlace) return false;
    const isSame = this.hashMemory() === this.fingerprint;
    if (!isSame) this.nearMisses++;
    return isSame;
  }
}

function isSameFrame(a: Frame, b: Frame | undefined): boolean {
  if (a.site !== b?.site || a.point !== b.point || a.base !== b.base) return false;
  return a.temporaries.every((value, index) => value === b.temporaries[index]);
}

/** What it remembers only decides when it looks for a loop, so none of it is part of the run's state. */
export class SpinSkipper {
  /** The step that the run stands at if nothing else has happened since the last pause, and `Board.activity` then. */
  private expectedStep = -1;
  private activity = -1;
  private quietSince = 0;
  /** Leaves out the many pages that the last interrupt has written. */
  private hashChanges: (() => number) | undefined = undefined;
  private watchedSince = 0;
  private start: LoopStart | undefined = undefined;
  /** The steps in a turn of the last loop that was found. It is tried first. */
  private turn = 1;
  private isRepeating = false;
  /** After a search has failed, this many stretches run without one. */
  private rest = 0;
  private nextRest = 1;

  constructor(private readonly board: Board) {}

  /** How many of the next `room` steps can be left out. */
  skip(room: number): number {
    const { state, machine, running, activity } = this.board;
    if (state.step !== this.expectedStep || activity !== this.activity || running.isMidStep || machine.observer) {
      this.activity = activity;
      this.quietSince = state.step;
      this.start = this.hashChanges = undefined;
      this.isRepeating = false;
    } else if (this.start && !this.isRepeating) {
      this.checkTurn(this.start);
    } else if (!this.start && this.rest === 0 && state.step - this.quietSince >= SETTLING_STEPS) {
      // A whole turn must pass first, so that each page that the loop writes is among the changes.
      if (!this.hashChanges) [this.hashChanges, this.watchedSince] = [machine.memory.watchChanges(), state.step];
      else if (state.step - this.watchedSince >= LONGEST_TURN) this.start = new LoopStart(this.board, this.hashChanges);
    }
    return this.isRepeating ? room - 1 - ((room - 1) % this.turn) : 0;
  }

  /** How many of the next `room` steps to run before the next look. */
  limit(room: number): number {
    const { step } = this.board.state;
    if (this.isRepeating || this.board.machine.observer) return room;
    if (this.start) return Math.min(room, step === this.start.step ? this.turn : 1);
    if (this.rest === 0) return Math.min(room, this.hashChanges ? LONGEST_TURN : SETTLING_STEPS);
    if (room > SETTLING_STEPS) this.rest--;
    return room;
  }

  notePause(pause: Pause): void {
    this.expectedStep = pause === "steps" ? this.board.state.step + 1 : -1;
  }

  private checkTurn(start: LoopStart): void {
    const steps = this.board.state.step - start.step;
    if (start.isReachedAgain()) {
      this.isRepeating = true;
      this.turn = steps;
      this.nextRest = 1;
    } else if (steps > LONGEST_TURN || start.nearMisses === MOST_NEAR_MISSES) {
      this.start = this.hashChanges = undefined;
      this.turn = 1;
      this.rest = this.nextRest;
      this.nextRest = Math.min(2 * this.nextRest, LONGEST_REST);
    }
  }
}
