/** The ways to move through a run, forwards and backwards. */

import { NO_GOAL, START, goalAt, type History } from "../run/history/history";
import type { Work } from "../run/pace";
import type { Simulation } from "../run/simulation";
import type { KernelEvent } from "../target/events";
import { threadOf } from "../target/lookup";
import { compareMoments, type Moment, type Goal } from "../target/moment";
import type { RunState } from "../target/state";
import { hitAtEvent, type Breakpoint } from "./breakpoints";
import { BEFORE_START } from "./hit-count";
import { MY_CODE } from "./own-code";
import { searchBack } from "./search-back";
import { EarlierStatement, continuesLine, stepTrigger, watchHandler, type StepKind } from "./stepping";
import type { Hit, Trigger } from "./stops";
import { TriggerDetector } from "./trigger-detector";

/**
 * Gives the hits at which the run comes to rest; none at either end of the run. A move can be cancelled and begun again
 * from where that left it, as when the breakpoints change under way.
 */
export type Move = () => Work<Hit[]>;

const MOST_QUIET_SPANS = 100;

export class Moves {
  private breakpoints: readonly Breakpoint[] = [];
  /** No breakpoint stops the run strictly between the two moments of each, so a search backwards can skip them. */
  private quiet: (readonly [Moment, Moment])[] = [];
  private readonly simulation: Simulation;

  constructor(
    private readonly history: History,
    private readonly log: (message: string) => void,
  ) {
    this.simulation = history.simulation;
  }

  setBreakpoints(breakpoints: readonly Breakpoint[]): void {
    if (breakpoints.some((breakpoint) => !this.breakpoints.includes(breakpoint))) this.quiet = [];
    this.breakpoints = breakpoints;
  }

  /** The user has changed the run at this moment. */
  forgetAfter(moment: Moment): void {
    this.quiet = [];
    for (const breakpoint of this.breakpoints) breakpoint.forgetAfter(moment);
  }

  /** The first move of a run, which also stops at a breakpoint on its first statement. */
  start(stopOnEntry: boolean): Move {
    return () => this.begin(stopOnEntry);
  }

  continue(): Move {
    return () => this.forward(NO_GOAL, []);
  }

  /** A step in a thread that has no statements goes to a context switch. */
  step(tid: number, kind: StepKind, code = MY_CODE): Move {
    if (this.runsNoCode(tid)) return this.toEvent("switch", false);
    const { dispatch, step, point } = this.simulation.target.state;
    if (dispatch?.phase === "handler" && dispatch.receiver === tid) {
      const describe = watchHandler(this.simulation, tid, dispatch.pending.signal);
      return () =>
        this.stepHandler(goalAt({ step, point: point + 1 }), { reason: "step", tid, isNews: true, describe });
    }
    const trigger = stepTrigger(this.simulation, tid, kind, code);
    return () => this.forward(NO_GOAL, [trigger]);
  }

  reverseContinue(): Move {
    return () => this.backward();
  }

  stepBack(tid: number, code = MY_CODE): Move {
    if (this.runsNoCode(tid)) return this.toEvent("switch", true);
    const earlier = new EarlierStatement(this.simulation, tid, code);
    return () => this.backToLineStart(earlier);
  }

  /** To the next or the last event of a kind, past any breakpoint. */
  toEvent(kind: KernelEvent["kind"], isBack: boolean, accepts = (_event: KernelEvent): boolean => true): Move {
    const trigger: Trigger = {
      events: [kind],
      atEvent: (event) => (accepts(event) ? hitAtEvent(this.simulation, event) : undefined),
    };
    if (isBack) return () => searchBack(this.history, () => [trigger]);
    return () => this.forward(NO_GOAL, [trigger], this.logpoints);
  }

  /** To a moment or the start of a tick, past any breakpoint. */
  seek(goal: Goal): Move {
    return () => this.jump(goal);
  }

  private runsNoCode(tid: number): boolean {
    const { target } = this.simulation;
    return tid === target.idleTid && !threadOf(target, tid).context;
  }

  private get logpoints(): Breakpoint[] {
    return this.breakpoints.filter(({ isLogpoint }) => isLogpoint);
  }

  private *begin(stopOnEntry: boolean): Work<Hit[]> {
    const hits: Hit[] = [];
    if (compareMoments(this.simulation.moment, START) === 0) this.detector(this.breakpoints, [], hits).look();
    if (stopOnEntry && this.simulation.target.state.phase !== "boot") return [];
    return hits.length > 0 ? hits : yield* this.forward(NO_GOAL, stopOnEntry ? [this.entryTrigger()] : []);
  }

  /** A kernel that boots first reaches its entry when it calls the test. */
  private entryTrigger(): Trigger {
    const { machine, setup, namer, target } = this.simulation;
    const test = machine.program.functions.find(({ symbol }) => symbol === setup.entry.symbol);
    const describe = (): string => `${namer.thread(target.state.running)} is about to begin ${setup.entry.name}`;
    return { sites: new Set(test ? [test.firstStatement] : []), atSite: () => ({ reason: "entry", describe }) };
  }

  private *jump(goal: Goal): Work<Hit[]> {
    const { history, simulation } = this;
    yield* history.goTo(compareMoments(goal, history.furthest) > 0 ? { ...goal, ...history.furthest } : goal);
    if (!history.hasReached(goal)) yield* this.forward(goal, [], this.logpoints);
    const { state } = simulation.target;
    const where =
      state.tick >= goal.tick ? `the start of tick ${state.tick}` : `step ${state.step}, in tick ${state.tick}`;
    return [{ reason: "step", describe: () => `the run stands at ${where}` }];
  }

  private *stepHandler(goal: Goal, hit: Hit): Work<Hit[]> {
    return [hit, ...(yield* this.forward(goal, []))];
  }

  private *forward(goal: Goal, own: readonly Trigger[], breakpoints = this.breakpoints): Work<Hit[]> {
    const { simulation } = this;
    const from = simulation.moment;
    yield* this.catchUp(breakpoints, false);
    const hits: Hit[] = [];
    try {
      yield* this.history.run(goal, this.detector(breakpoints, own, hits));
    } finally {
      for (const { hitCount } of breakpoints) hitCount?.cover(simulation.moment);
      if (breakpoints === this.breakpoints)
        this.quiet = [...this.quiet.slice(-MOST_QUIET_SPANS), [from, simulation.moment]];
    }
    return hits;
  }

  /** It prints the logpoints' messages, and stops at other hits, which it adds to `found`. */
  private detector(breakpoints: readonly Breakpoint[], own: readonly Trigger[], found: Hit[]): TriggerDetector {
    return new TriggerDetector(this.simulation, [...own, ...breakpoints.map(({ trigger }) => trigger)], (hits) => {
      for (const hit of hits) {
        if (hit.log) this.log(hit.log());
        else found.push(hit);
      }
      return found.length > 0;
    });
  }

  private *backward(earlier?: EarlierStatement): Work<Hit[]> {
    const present = this.simulation.moment;
    const breakpoints = this.breakpoints.filter(({ isLogpoint }) => !isLogpoint);
    yield* this.catchUp(breakpoints, true);
    const isQuiet = (from: RunState, to: RunState): boolean =>
      this.quiet.some(([first, last]) => {
        const order = compareMoments(to, last);
        const isWithin = order < 0 || (order === 0 && compareMoments(last, present) === 0);
        return isWithin && compareMoments(first, from) <= 0 && compareMoments(first, to) < 0;
      });
    return yield* searchBack(this.history, (from, to) => [
      ...(earlier?.mayLieBetween(from, to) ? [earlier.trigger] : []),
      ...(isQuiet(from, to) ? [] : breakpoints.map(({ trigger }) => trigger)),
    ]);
  }

  /** A line may hold several statements, and a step back goes to the first of them, where a step would have stopped. */
  private *backToLineStart(earlier: EarlierStatement): Work<Hit[]> {
    const { simulation } = this;
    const { state } = simulation.target;
    let hits = yield* this.backward(earlier);
    for (;;) {
      const frame = simulation.target.frameBeforeStep(state);
      const isPlain = hits.length === 1 && hits[0]?.breakpointId === undefined && !hits[0]?.isNews;
      if (!frame || !isPlain || !earlier.couldContinueLine(frame.site)) return hits;
      const later = simulation.snapshot();
      const before = yield* this.backward(earlier);
      const previous = simulation.target.frameBeforeStep(state);
      const isSameCall = previous?.base === frame.base && before.length > 0;
      if (!previous || !isSameCall || !continuesLine(simulation, previous.site, frame.site)) {
        simulation.restore(later);
        return hits;
      }
      hits = before;
    }
  }

  /** Counts the hits that a seek has jumped over, so that each hit count is complete up to the present. */
  private *catchUp(breakpoints: readonly Breakpoint[], isGoingBack: boolean): Work {
    const { history, simulation } = this;
    const present = simulation.moment;
    for (const { hitCount, trigger } of breakpoints) {
      if (!hitCount) continue;
      const order = compareMoments(present, hitCount.origin);
      if (order < 0 || (order === 0 && isGoingBack)) {
        hitCount.restartFrom(BEFORE_START);
        this.quiet = [];
      }
      const { covered } = hitCount;
      if (compareMoments(covered, present) >= 0) continue;
      const snapshot = simulation.snapshot();
      try {
        yield* history.goTo(goalAt(covered));
        const detector = new TriggerDetector(simulation, [trigger], () => false);
        if (covered === BEFORE_START) detector.look();
        yield* history.run(goalAt(present), detector);
        hitCount.cover(present);
      } finally {
        simulation.restore(snapshot);
      }
    }
  }
}
