/** The plan of a search: the plain run, then the schedules by rounds, with random ones alongside. */

import type { Setup } from "../run/load";
import type { Work } from "../run/pace";
import { noCoverage, type Coverage } from "./coverage";
import { minimise } from "./preemptions";
import { follow, type Conclusion } from "./follow";
import { BugDetector, failureOf, type Finding, type SearchContext } from "./bug-detector";
import { searchAtRandom } from "./random";
import { Runner } from "./runner";
import { SystematicSearch } from "./systematic";
import { WarningLog } from "./warning-log";
import { Task } from "./work";

export interface Plan {
  /** The bound of the search by rounds. */
  readonly preemptions: number;
  readonly random: boolean;
  readonly seed: number;
  readonly stall: number;
  readonly sameOutput: boolean;
}

/** In milliseconds: how long the plain run, and then the search by rounds, has the CPU to itself. */
const HEAD_START = { plain: 150, rounds: 300 };
const TURN = 10;
/** In steps: a run is followed for this long, and for a few times the length of a plain run that has a length. */
const LEAST_HORIZON = 200_000;
const HORIZON_FACTOR = 4;

export class Search {
  coverage: Coverage = noCoverage();
  /** The shortest so far. */
  finding: Finding | undefined = undefined;
  plainOutput = "";
  readonly log = new WarningLog();
  private readonly plain: Runner;

  constructor(
    private readonly setup: Setup,
    private readonly plan: Plan,
  ) {
    const print = plan.sameOutput ? (text: string) => void (this.plainOutput += text) : undefined;
    this.plain = new Runner(setup, { stall: plan.stall, log: this.log }, print);
  }

  /** It may be given up at any time. */
  *run(): Work<void> {
    const plain = new Task(follow(this.plain, Infinity));
    yield* plain.workFor(HEAD_START.plain);
    // A plain run may take longer than the whole search, so the start of it is varied meanwhile.
    const early = new Task(this.vary(undefined));
    while (!plain.isDone && !this.finding) {
      yield* plain.workFor(TURN);
      yield* early.workFor(2 * TURN);
    }
    this.log.addLeftovers(this.plain.namer);
    const failure = failureOf(this.plain, this.plan.sameOutput);
    if (failure) this.finding = failure;
    else if (this.finding || !this.hasLength(plain.result)) yield* early.workFor(Infinity);
    else yield* this.vary(plain.result);
  }

  /** Whether the plain run has shown how far runs must be followed. The default limits show nothing. */
  private hasLength(plain: Conclusion | undefined): boolean {
    return plain === "cut" ? this.setup.options.maxTicks !== undefined : plain !== undefined;
  }

  /** `plain` is how the plain run was concluded, if it has a length. */
  private *vary(plain: Conclusion | undefined): Work<void> {
    const { plan } = this;
    const context = this.contextAfter(plain);
    const steps = plain ? this.plain.target.state.step : context.horizon;
    const rounds = new Task(new SystematicSearch(new BugDetector(context)).search(plan.preemptions));
    yield* rounds.workFor(plan.random ? HEAD_START.rounds : Infinity);
    this.finding = rounds.result;
    if (this.finding || context.coverage.isExhaustive || !plan.random) return;

    const detector = new BugDetector(context);
    const random = new Task(searchAtRandom(detector, plan.seed, steps));
    while (!rounds.result && !random.result && !context.coverage.isExhaustive) {
      yield* random.workFor(TURN);
      yield* rounds.workFor(TURN);
    }
    this.finding = rounds.result ?? random.result?.finding;
    if (rounds.result || !random.result) return;
    yield* minimise(detector, random.result, (shorter) => void (this.finding = shorter));
  }

  /** Starts the coverage anew, from what is known of the plain run. */
  private contextAfter(plain: Conclusion | undefined): SearchContext {
    const { setup, plan } = this;
    const { step, ending } = this.plain.target.state;
    const horizon = LEAST_HORIZON + (plain ? HORIZON_FACTOR * step : 0);
    const cutAt = plain === "cut" ? step : plain ? Infinity : Math.min(step, horizon);
    this.coverage = { ...noCoverage(), preemptions: 0, schedules: 1, cutAt, isEndless: plain === "repeats" };
    return {
      setup,
      rules: { stall: plan.stall, output: plan.sameOutput ? this.plainOutput : undefined, log: this.log },
      horizon,
      plainEnding: plain === "ended" ? ending : undefined,
      coverage: this.coverage,
    };
  }
}
