/** Runs of a user's kernel with extra ticks, each from the nearest checkpoint. */

import type { Setup } from "../../run/load";
import type { Work } from "../../run/pace";
import { ticksOf, type Burst } from "../../run/schedule";
import { Simulation, type Snapshot } from "../../run/simulation";
import type { PlannedTick } from "../../target/config";
import type { EventOf, Listener } from "../../target/events";
import type { TickInjector } from "../../target/search";
import type { Target } from "../../target/target";

export const STRETCH = 20_000;
/** The steps that the ticks of a burst are given to have their effect, each. */
const STEPS_PER_TICK = 20_000;

/** The start of a step in a run, and what had been printed by then. */
export interface TrialCheckpoint {
  readonly snapshot: Snapshot;
  readonly output: string;
}

export class Trials {
  readonly simulation: Simulation;
  readonly target: Target;
  readonly injector: TickInjector;
  /** What the test has printed. The kernel's closing statistics count ticks, and so are left out. */
  output = "";
  onWarning: ((event: EventOf<"warning">) => void) | undefined = undefined;
  private readonly listener: Listener;

  constructor(setup: Setup) {
    this.listener = {
      print: (text) => void (this.injector.isTestOver() || (this.output += text)),
      warning: (event) => this.onWarning?.(event),
    };
    this.simulation = new Simulation({ ...setup, config: { ...setup.config, ticks: { kind: "even" } } }, this.listener);
    this.target = this.simulation.target;
    const support = this.target.searchSupport();
    if (support.kind !== "injector") throw new Error("this search needs a kernel that takes extra ticks");
    this.injector = support;
  }

  get isOver(): boolean {
    return this.target.state.ending !== undefined || this.injector.isTestOver();
  }

  save(): TrialCheckpoint {
    return { snapshot: this.simulation.snapshot(), output: this.output };
  }

  /** The checkpoint must be of a run with the bursts that come before it, and no others. */
  restore({ snapshot, output }: TrialCheckpoint, bursts: readonly Burst[]): void {
    this.simulation.restore(snapshot);
    this.output = output;
    this.injector.setExtraTicks(ticksOf(bursts));
  }

  *runTo(step: number): Work<void> {
    const { state } = this.target;
    for (; state.step < step && !this.isOver; yield)
      this.simulation.run({ step: Math.min(state.step + STRETCH, step) });
  }

  /**
   * How many ticks at a place are worth a whole run: as many as wake a thread, and as many as preempt the running one.
   * The run must stand just before the place, with `most` ticks listed there.
   */
  *effectiveCounts(place: PlannedTick, most: number): Work<number[]> {
    const { state } = this.target;
    const counts = new Set<number>();
    let [taken, isPreempted] = [0, false];
    this.simulation.listen({
      event({ kind, moment }) {
        if (moment.step < place.step) return false;
        if (kind === "interrupt-entry") taken++;
        if (taken > 0 && taken <= most && (kind === "switch" || (kind === "wake" && counts.size === 0)))
          counts.add(taken);
        isPreempted ||= taken > 0 && kind === "switch";
        return isPreempted || (kind === "interrupt-exit" && taken >= most);
      },
    });
    const limit = place.step + most * STEPS_PER_TICK;
    while (state.step < limit && !this.isOver && this.simulation.run({ step: state.step + STRETCH }) !== "asked") yield;
    // The handler itself has failed.
    if (state.ending?.kind === "fault") counts.add(Math.min(Math.max(taken, 1), most));
    this.simulation.listen(this.listener);
    return [...counts];
  }
}
