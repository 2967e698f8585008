/**
 * The loop that drives a run. The machine takes steps; between two of them come ticks and interrupts. A step that asks
 * for a switch has a second moment, just before the switch.
 */

import { Trap, type Context, type MachineFault, type Observer, type Pause } from "../machine/contract";
import type { Goal } from "../target/moment";
import type { Halt } from "../target/target";
import type { Board } from "./board";
import { fireTimer, isTickDue, planTick, TickCounter, updateClock } from "./clock";
import { acknowledge, offeredLine, TIMER_LINE, updateInterruptLine } from "./devices/pic";
import { endAtLimit, endRun, type StopCause } from "./endings";
import { isEndlessLoop, isEndlessWait } from "./hangs";
import { enterInterrupt, leaveStub, raiseException } from "./interrupts";
import { SpinSkipper } from "./spin";
import { Stub } from "./stubs";
import { beginSwitch, finishSwitch } from "./switching";

type Interruption = Extract<Halt, "mark" | "access">;

const MOST_STEPS = 2 ** 29;

export class Cpu {
  readonly tickCounter: TickCounter;
  private readonly spin: SpinSkipper;

  constructor(readonly board: Board) {
    this.tickCounter = new TickCounter(board);
    this.spin = new SpinSkipper(board);
  }

  run(goal: Goal, passMark: boolean): Halt {
    const { board } = this;
    const { state } = board;
    updateInterruptLine(board);
    for (let first = passMark; !state.ending; first = false) {
      const hasArrived = state.step > goal.step || (state.step === goal.step && state.point >= goal.point);
      if (hasArrived || state.tick >= goal.tick) return "goal";
      const interruption = this.advance(goal, first);
      // Only an observer stops at an access, so events wait for a moment that every run has.
      const byEvent = interruption !== "access" && state.queue.length > 0 && board.announce();
      const byProbe = board.listener.probe?.() ?? false;
      if (state.ending) break;
      if (byEvent || byProbe) return "asked";
      if (interruption) return interruption;
    }
    return "ended";
  }

  private advance(goal: Goal, passMark: boolean): Interruption | undefined {
    const { board } = this;
    const { state, running } = board;
    try {
      if (state.next !== "dispatch") return this.takeSteps(goal, passMark && !running.isMidStep);
      if (finishSwitch(board)) this.finishStep();
      else this.stop({ kind: "bad-switch" });
    } catch (error) {
      if (!(error instanceof Trap)) throw error;
      this.takeFault(error.cause as MachineFault);
    }
    return undefined;
  }

  private takeSteps(goal: Goal, passMark: boolean): Interruption | undefined {
    const { board } = this;
    const { state, machine, running } = board;
    const tickFallsInside = state.nextTick.step === state.step && state.nextTick.access > 0;
    machine.observer = tickFallsInside ? this.accessCounter() : board.observer;
    const left = state.uncounted ? 1 : Math.min(goal.step, state.nextTick.step) - state.step;
    const room = left < 1 ? 1 : left > MOST_STEPS ? MOST_STEPS : left | 0;
    const skipped = this.spin.skip(room);
    state.step += skipped;
    const pause = this.runMachine(this.spin.limit(room - skipped), passMark && skipped === 0);
    this.spin.notePause(pause);
    running.isMidStep = pause === "call" || pause === "access";
    if (pause === "mark") {
      this.beginNextStep();
      return "mark";
    }
    if (pause === "access" && (!tickFallsInside || state.accesses < state.nextTick.access)) {
      state.next = "rest";
      return "access";
    }
    if (pause === "call") this.serveRequest();
    else if (pause === "returned") this.returnToStub();
    else this.finishStep();
    return undefined;
  }

  /** Afterwards, also after a fault, `state.step` is the last step that has begun. */
  private runMachine(allowed: number, passMark: boolean): Pause {
    const { board } = this;
    const { state, machine, running } = board;
    // Going on with a step that was cut short counts as a step, though the machine begins none for it.
    const isBegun = running.isMidStep;
    const from = (board.stepsFrom = isBegun ? state.step : state.step - 1);
    try {
      return machine.run(running.stack as Context, isBegun ? allowed - 1 : allowed, passMark);
    } finally {
      board.stepsFrom = undefined;
      machine.interrupted = false;
      state.step = from + machine.stepsTaken;
      state.point = 1;
    }
  }

  /** Pauses the step at the access before which the next tick falls. */
  private accessCounter(): Observer {
    const { state, observer } = this.board;
    return {
      access: (address, size, write, site) => {
        const isAsked = observer?.access(address, size, write, site) ?? false;
        return ++state.accesses === state.nextTick.access || isAsked;
      },
      localWrite: (address, size, site) => observer?.localWrite(address, size, site),
    };
  }

  private serveRequest(): void {
    const { board } = this;
    const { state } = board;
    const { request } = state;
    if (request?.kind === "switch") {
      this.tickCounter.count();
      beginSwitch(board, request);
      state.next = "dispatch";
      return;
    }
    state.request = undefined;
    if (request?.kind === "halt") return this.halt();
    if (request && request.kind !== "interrupt") return this.stop(request);
    if (request && !enterInterrupt(board, request.vector)) return this.stop({ kind: "triple-fault" });
    this.finishStep();
  }

  private returnToStub(): void {
    const kind = leaveStub(this.board);
    if (kind === undefined) return this.stop({ kind: "returned" });
    if (kind === Stub.exception) return this.stop({ kind: "exception" });
    this.finishStep();
  }

  /** `hlt` lasts until the next interrupt. */
  private halt(): void {
    const { board } = this;
    if (!board.machine.interruptsEnabled) return this.stop({ kind: "halted" });
    if (offeredLine(board) < 0) {
      board.notices.idle.post();
      if (isEndlessWait(this)) return this.stop({ kind: "no-thread-runs" });
      this.tick(isTickDue(board));
      if (!board.state.ending && offeredLine(board) < 0) this.stop({ kind: "halted" });
    }
    this.finishStep();
  }

  private takeFault(fault: MachineFault): void {
    if (raiseException(this.board, fault)) this.finishStep();
    else this.stop({ kind: "triple-fault", fault });
  }

  private tick(isPlanned: boolean): void {
    const { board } = this;
    fireTimer(board, isPlanned);
    if (!endAtLimit(board) && isEndlessLoop(board)) this.stop({ kind: "endless-loop" });
  }

  /** Takes the tick and the interrupt that come between this step and the next, if any, and moves on to the next. */
  finishStep(): void {
    const { board } = this;
    const { state, machine } = board;
    this.tickCounter.check();
    if (!state.ending && isTickDue(board)) this.tick(true);
    if (state.ending) return;
    const line = machine.interruptsEnabled ? offeredLine(board) : -1;
    if (line >= 0) {
      if (line === TIMER_LINE) this.tickCounter.expect();
      if (!enterInterrupt(board, acknowledge(board, line))) return this.stop({ kind: "triple-fault" });
      updateClock(board);
      planTick(board);
    }
    this.moveToFirstStatement();
    this.beginNextStep();
  }

  /** A call that the board has pushed stands at its function's header. This gives the next moment one form. */
  private moveToFirstStatement(): void {
    const { machine, running } = this.board;
    const { stack } = running;
    const site = machine.program.sites[stack?.frames.at(-1)?.site ?? 0];
    if (!stack || running.isMidStep || site?.kind !== "entry") return;
    machine.observer = undefined;
    machine.run(stack, 0, false);
  }

  private beginNextStep(): void {
    const { state } = this.board;
    state.step++;
    state.point = 0;
    state.next = "step";
  }

  private stop(stop: StopCause): void {
    endRun(this.board, stop);
  }
}
