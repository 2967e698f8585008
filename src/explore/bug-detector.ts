/** Finishes each run of a search, and decides whether it shows a bug. */

import type { Setup } from "../run/load";
import type { Work } from "../run/pace";
import type { Burst } from "../run/schedule";
import type { Ending } from "../target/faults";
import type { Coverage } from "./coverage";
import { follow, type Conclusion } from "./follow";
import { isHung } from "./hang";
import { Runner, burstsOf, type Rules } from "./runner";

export interface Finding {
  readonly kind: "fault" | "status" | "hang" | "output";
  readonly bursts: readonly Burst[];
  /** Where the run stood when it was judged. Lost ticks count. */
  readonly step: number;
  readonly tick: number;
  readonly ending: Ending | undefined;
}

/** What all the runs of a search go by. */
export interface SearchContext {
  readonly setup: Setup;
  readonly rules: Rules;
  /** No run is followed past this step. */
  readonly horizon: number;
  /** How the plain run ended, if it ended by itself. */
  readonly plainEnding: Ending | undefined;
  readonly coverage: Coverage;
}

/** The states that a detector remembers only save time, so it may forget them. */
const MOST_KNOWN = 200_000;

export class BugDetector {
  readonly runner: Runner;
  private readonly known = new Set<number>();

  constructor(readonly context: SearchContext) {
    this.runner = new Runner(context.setup, context.rules);
  }

  /** Follows the runner's run to its end. A run that is given up short of the horizon proves nothing. */
  *finish(reach = this.context.horizon): Work<Finding | undefined> {
    const { horizon, plainEnding } = this.context;
    if (this.known.size > MOST_KNOWN) this.forget();
    const conclusion = yield* follow(this.runner, reach, reach < horizon ? undefined : this.known);
    if (conclusion === "cut" && reach < horizon) return undefined;
    if (conclusion === "repeats" && plainEnding && (yield* isHung(this.runner))) return findingOf(this.runner, "hang");
    return this.verdictOn(conclusion);
  }

  /** The states of a run that showed a bug are known too, and would hide that bug in the next. */
  forget(): void {
    this.known.clear();
  }

  /** For a run that is not followed further. */
  verdictOn(conclusion: Conclusion): Finding | undefined {
    const { runner } = this;
    const { coverage } = this.context;
    if (conclusion === "cut") coverage.cutAt = Math.min(coverage.cutAt, runner.target.state.step);
    if (conclusion === "left-out") {
      coverage.leavesOutStalls = true;
      return undefined;
    }
    return (
      failureOf(runner, this.context.rules.output !== undefined) ??
      (this.hasOtherOutput(conclusion) ? findingOf(runner, "output") : undefined)
    );
  }

  private hasOtherOutput(conclusion: Conclusion): boolean {
    const { rules, plainEnding } = this.context;
    const { notes, target } = this.runner;
    if (rules.output === undefined) return false;
    if (notes.outputDiffers) return true;
    if (!plainEnding) return false;
    const { outputLength, ending } = target.state;
    if (conclusion !== "ended") return outputLength > rules.output.length;
    return outputLength !== rules.output.length || statusOf(ending) !== statusOf(plainEnding);
  }
}

function statusOf(ending: Ending | undefined): number {
  if (ending?.kind === "returned") return ending.value;
  return ending && "status" in ending ? ending.status : 0;
}

/** A run that has a fault, or a status that is not 0. Where outputs are compared, the plain run's status is the right one. */
export function failureOf(runner: Runner, comparesOutput: boolean): Finding | undefined {
  const { ending } = runner.target.state;
  if (ending?.kind === "fault") return findingOf(runner, "fault");
  return comparesOutput || (statusOf(ending) & 0xff) === 0 ? undefined : findingOf(runner, "status");
}

export function findingOf({ notes, target: { state } }: Runner, kind: Finding["kind"]): Finding {
  const { step, tick, lostTicks, ending } = state;
  return { kind, bursts: burstsOf(notes.route), step, tick: tick + lostTicks, ending };
}
