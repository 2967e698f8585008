/** The search inside a user's kernel: the plain run, then ticks at each of its places, then at random pairs of places. */

import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import type { SiteId } from "../../machine/program";
import type { Setup } from "../../run/load";
import type { Work } from "../../run/pace";
import type { Burst } from "../../run/schedule";
import { ruleOf } from "../../target/faults";
import type { Finding } from "../bug-detector";
import { noCoverage, type Coverage } from "../coverage";
import type { Plan } from "../search";
import { sliceOf } from "../settings";
import { WarningLog } from "../warning-log";
import { findPlaces, type TickPlace } from "./places";
import { Trials } from "./trial";

/** Where K7 has warned, the harm may need the tick at which a sleeper wakes, however far off that is. */
const MOST_TICKS_AT_SUSPECT = 120;
/** The second place of a pair lies within this many steps of the first. */
const PAIR_DISTANCE = 100_000;
const AREA_ORDER = { kernel: 0, test: 1, printing: 8 };

export class KernelSearch {
  readonly coverage: Coverage & Required<Pick<Coverage, "places">> = {
    ...noCoverage(),
    places: { found: 0, tried: 0 },
  };
  finding: Finding | undefined = undefined;
  plainOutput = "";
  readonly log = new WarningLog();
  private readonly trials: Trials;
  /** The lines at which K7 has warned. */
  private readonly suspects = new Set<SiteId>();
  private bursts: readonly Burst[] = [];

  constructor(
    private readonly setup: Setup,
    private readonly plan: Plan,
  ) {
    this.trials = new Trials(setup);
    this.trials.onWarning = (event) => {
      if (ruleOf(event.warning) === "K7") this.suspects.add(event.site);
      this.log.add(this.trials.simulation.namer, event, () => this.bursts);
    };
  }

  /** It may be given up at any time. */
  *run(): Work<void> {
    const { trials, coverage, plan } = this;
    const places: TickPlace[] = [];
    yield* findPlaces(trials, places);
    this.plainOutput = trials.output;
    Object.assign(coverage, { preemptions: 0, schedules: 1 });
    coverage.places.found = places.length;
    this.judge([]);
    if (plan.preemptions < 1) return;
    const rank = (place: TickPlace): number =>
      this.suspects.has(place.site) ? place.visit - 1000 : place.visit + AREA_ORDER[place.area];
    for (const place of places.toSorted((a, b) => rank(a) - rank(b))) {
      if (this.finding) return;
      yield* this.tryPlace([], place);
      coverage.places.tried++;
    }
    coverage.preemptions = 1;
    const useful = places.filter(({ area }) => area !== "printing");
    if (plan.random && plan.preemptions > 1 && useful.length > 0) yield* this.tryPairs(useful);
  }

  private *tryPairs(places: readonly TickPlace[]): Work<void> {
    const { trials, setup, plan } = this;
    const generator = xoroshiro128plus(plan.seed);
    generator.jump();
    const choose = (among: readonly TickPlace[]): TickPlace | undefined =>
      among[uniformInt(generator, 0, Math.max(among.length - 1, 0))];
    for (let first = choose(places); first && !this.finding; first = choose(places)) {
      const burst = { step: first.step, access: first.access, count: sliceOf(setup.config) };
      const later: TickPlace[] = [];
      trials.restore(first.from, (this.bursts = [burst]));
      yield* trials.runTo(first.step + 1);
      while (trials.target.state.ticksListed < burst.count && !trials.isOver)
        yield* trials.runTo(trials.target.state.step + 100);
      yield* findPlaces(trials, later, first.step + PAIR_DISTANCE);
      const second = choose(
        later.filter(({ area, from, step }) => area !== "printing" && from.snapshot.state.step < step),
      );
      if (second) yield* this.tryPlace([burst], second);
      yield;
    }
  }

  private *tryPlace(earlier: readonly Burst[], { step, access, from, site }: TickPlace): Work<void> {
    const { trials, plan, setup, coverage } = this;
    const usual = Math.max(sliceOf(setup.config), Math.min(plan.stall, MOST_TICKS_AT_SUSPECT));
    const most = this.suspects.has(site) ? MOST_TICKS_AT_SUSPECT : usual;
    trials.restore(from, (this.bursts = earlier));
    yield* trials.runTo(step - 1);
    const before = trials.save();
    trials.restore(before, [...earlier, { step, access, count: most }]);
    for (const count of yield* trials.effectiveCounts({ step, access }, most)) {
      trials.restore(before, (this.bursts = [...earlier, { step, access, count }]));
      yield* trials.runTo(Infinity);
      coverage[earlier.length === 0 ? "schedules" : "randomSchedules"]++;
      if (this.judge(this.bursts, count > usual)) return;
    }
  }

  /** After a long stall, a test may rightly find that its timing is off. */
  private judge(bursts: readonly Burst[], isLongStall = false): boolean {
    const { trials, plan } = this;
    const { step, tick, lostTicks, ending } = trials.target.state;
    const isOwnVerdict =
      ending?.kind === "fault" && ending.fault.kind === "reported" && ending.fault.outcome === "fail";
    const hasFailed = ending?.kind === "fault" && !(isLongStall && isOwnVerdict);
    const differs = plan.sameOutput && !isLongStall && !ending && trials.output !== this.plainOutput;
    if (hasFailed || differs)
      this.finding = { kind: hasFailed ? "fault" : "output", bursts, step, tick: tick + lostTicks, ending };
    return this.finding !== undefined;
  }
}
