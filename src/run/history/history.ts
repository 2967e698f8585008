/**
 * A run that can stand at any of its moments. The past is checkpoints plus replay. Wherever the run stands, the user's
 * edits up to and including that moment have been made.
 */

import type { Observer } from "../../machine/contract";
import type { KernelEvent, Listener } from "../../target/events";
import { compareMoments, type Moment, type Goal } from "../../target/moment";
import type { RunState } from "../../target/state";
import type { Setup } from "../load";
import { Pace, type Work } from "../pace";
import { Simulation } from "../simulation";
import { Checkpoints, HISTORY_BUDGET } from "./checkpoints";
import { applyChange, type Change, type Edit } from "./edits";

/** Hears of each piece of output and each event once, when it first happens. */
export interface HistoryListener {
  print(text: string): void;
  record(event: KernelEvent): void;
}

/** Looks for a place to stop while the run moves forwards. It has set the machine's marks. */
export interface StopDetector {
  readonly listener: Pick<Listener, "event" | "probe">;
  readonly observer: Observer | undefined;
  /** Called once at each moment at which the run halts, before that moment's edits. True stops the run. */
  look(): boolean;
  /** An edit has changed the state. */
  refresh(): void;
}

export const START: Moment = { step: 0, point: 0 };
export const NO_GOAL: Goal = { step: Infinity, point: 0, tick: Infinity };

export function goalAt({ step, point }: Moment): Goal {
  return { step, point, tick: Infinity };
}

/** A halt may evaluate a slow condition, so a stretch has only so many. */
const MOST_HALTS = 16;

export class History {
  readonly simulation: Simulation;
  readonly checkpoints: Checkpoints;
  readonly pace = new Pace();
  /** In order of time. */
  edits: readonly Edit[] = [];
  /** Beyond this moment nothing has happened yet. */
  furthest = START;

  constructor(
    setup: Setup,
    private readonly listener: HistoryListener,
    budget = HISTORY_BUDGET,
  ) {
    this.simulation = new Simulation(setup, this.liveListener());
    this.checkpoints = new Checkpoints(this.simulation, budget);
  }

  /** Tells the listener of the boot. It comes before any move. */
  begin(): void {
    this.simulation.target.announce();
    this.simulation.target.settle?.();
    this.checkpoints.take();
  }

  get isInPast(): boolean {
    return compareMoments(this.state, this.furthest) < 0;
  }

  hasReached(goal: Goal): boolean {
    return compareMoments(this.state, goal) >= 0 || this.state.tick >= goal.tick;
  }

  /** Moves forwards until the goal, the end of the run, or a moment at which the detector asks to stop. */
  *run(goal: Goal, detector?: StopDetector): Work {
    while (!this.state.ending && !this.hasReached(goal)) {
      if (this.runStretch(goal, detector)) return;
      yield;
    }
  }

  /** Moves in either direction, by the shortest way. */
  *goTo(goal: Goal): Work {
    const isEarlyEnough = (state: RunState): boolean =>
      compareMoments(state, START) === 0 || (compareMoments(state, goal) <= 0 && state.tick < goal.tick);
    const snapshot = this.checkpoints.latest(isEarlyEnough);
    if (snapshot && (!isEarlyEnough(this.state) || compareMoments(snapshot.state, this.state) > 0)) {
      this.simulation.restore(snapshot);
    }
    yield* this.run(goal);
  }

  /** Makes and records changes at the present moment. Whatever came later is forgotten. */
  edit(changes: readonly Change[]): void {
    const { moment } = this.simulation;
    const earlier = this.edits.filter((edit) => compareMoments(edit.moment, moment) <= 0);
    this.edits = [...earlier, ...changes.map((change) => ({ ...change, moment }))];
    this.furthest = moment;
    this.simulation.listen(this.liveListener());
    for (const change of changes) applyChange(this.simulation, change);
    this.checkpoints.forgetFrom(moment);
    this.checkpoints.take();
  }

  private get state(): RunState {
    return this.simulation.target.state;
  }

  /** A stretch is either all replay or all new, and has edits only at its end. True if the detector stops it. */
  private runStretch(goal: Goal, detector: StopDetector | undefined): boolean {
    const { simulation, state } = this;
    const isNew = !this.isInPast;
    const nextEdit = this.edits.find(({ moment }) => compareMoments(moment, state) > 0);
    let end: Moment = { step: state.step + this.pace.stretch, point: 0 };
    for (const limit of [goal, nextEdit?.moment, isNew ? undefined : this.furthest]) {
      if (limit && compareMoments(limit, end) < 0) end = limit;
    }
    simulation.listen(isNew ? this.liveListener(detector) : (detector?.listener ?? {}));
    simulation.machine.marksEnabled = detector !== undefined;
    simulation.target.observer = detector?.observer;

    const began = performance.now();
    const isStopped = this.runHalting({ step: end.step, point: end.point, tick: goal.tick }, detector);
    if (nextEdit && compareMoments(nextEdit.moment, state) === 0) {
      this.repeatEdits();
      detector?.refresh();
    }
    if (isNew) {
      this.furthest = simulation.moment;
      this.checkpoints.charge(performance.now() - began);
    }
    return isStopped;
  }

  private runHalting(goal: Goal, detector: StopDetector | undefined): boolean {
    for (let halts = 0; halts < MOST_HALTS && !this.state.ending && !this.hasReached(goal); halts++) {
      this.simulation.run(goal, true);
      this.simulation.target.settle?.();
      if (detector?.look()) return true;
    }
    return false;
  }

  private repeatEdits(): void {
    this.simulation.listen({});
    for (const edit of this.edits) {
      if (compareMoments(edit.moment, this.state) === 0) applyChange(this.simulation, edit);
    }
  }

  private liveListener(detector?: StopDetector): Listener {
    const { listener } = this;
    return {
      print: (text) => listener.print(text),
      probe: detector?.listener.probe,
      event: (event) => {
        listener.record(event);
        return detector?.listener.event?.(event) ?? false;
      },
    };
  }
}
