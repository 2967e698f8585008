/**
 * Tries the schedules in order of their preemptions. Each round walks the runs that the round before it found, and
 * tries one more preemption at each point whose state is new. So a state is first met with the fewest preemptions that
 * reach it, and is never expanded again.
 */

import type { Work } from "../run/pace";
import { VisitedStates, conclusionOf } from "./follow";
import type { Finding, BugDetector } from "./bug-detector";
import { STRETCH, burstsOf, type Checkpoint, type Route, type Runner } from "./runner";
import { sliceOf } from "./settings";

/** With this many states in memory, the search by rounds gives up. */
const MOST_STATES = 1_000_000;

export class SystematicSearch {
  private readonly runner: Runner;
  private readonly seen = new Set<number>();
  /** The runs of the next round, by the key of the state that follows their last extra tick. */
  private next = new Map<number, Route>();
  /** Where the last run that was entered left its parent. Its siblings lie further along. */
  private fork: Checkpoint;

  constructor(private readonly detector: BugDetector) {
    this.runner = detector.runner;
    this.fork = this.runner.start;
  }

  /** Keeps the coverage up to date. The plain run must have been judged. */
  *search(bound: number): Work<Finding | undefined> {
    const { coverage } = this.detector.context;
    for (let round: Map<number, Route | undefined> = new Map([[-1, undefined]]); coverage.preemptions < bound;) {
      for (const [key, route] of round) {
        if (this.seen.has(key)) continue;
        yield* this.enter(route);
        const finding = yield* this.walk();
        if (finding || this.isFull()) return finding;
      }
      coverage.preemptions++;
      coverage.isExhaustive = [...this.next.keys()].every((key) => this.seen.has(key));
      if (coverage.isExhaustive) break;
      round = this.next;
      this.next = new Map();
    }
    return undefined;
  }

  private isFull(): boolean {
    return this.seen.size + 3 * this.next.size > MOST_STATES;
  }

  /** Runs to just after the route's last extra tick. */
  private *enter(route: Route | undefined): Work<void> {
    const { runner, fork } = this;
    const isSibling = route !== undefined && route.before === fork.notes.route;
    runner.restore(isSibling ? fork : runner.start);
    for (const burst of isSibling ? [route] : burstsOf(route)) {
      yield* runner.goTo(burst);
      if (burst === route) this.fork = runner.save();
      runner.interrupt(burst.count);
      runner.notes.route = burst;
    }
  }

  /** Goes along the run, and branches at each point, until it meets a state that has been seen. */
  private *walk(): Work<Finding | undefined> {
    const { runner, seen, detector } = this;
    const { state } = runner.target;
    const visited = new VisitedStates(runner);
    const sinceTick = new Set<number>();
    this.settle();
    for (let { tick } = state; !this.isFull(); yield) {
      const conclusion = conclusionOf(runner, detector.context.horizon);
      if (conclusion) return detector.verdictOn(conclusion);
      const hash = runner.hash();
      if (state.tick > tick) {
        if (visited.repeats(hash)) break;
        sinceTick.clear();
        tick = state.tick;
      }
      const key = runner.key(hash);
      if (sinceTick.has(key)) {
        yield* this.endSpin();
        continue;
      }
      if (seen.size === seen.add(key).size) break;
      sinceTick.add(key);
      const finding = runner.isAtPoint() ? yield* this.branch() : undefined;
      if (finding) return finding;
      this.moveOn();
    }
    return undefined;
  }

  private settle(): void {
    if (!this.runner.isOver && !this.runner.isAtPoint()) this.runner.toNextPoint();
  }

  private moveOn(): void {
    const { state } = this.runner.target;
    const due = state.nextTick.step;
    this.runner.toNextPoint();
    if (state.step >= due) this.detector.context.coverage.hasLongStretches = true;
  }

  /** The threads go round a loop that only a tick can end, and each point of it has been tried. */
  private *endSpin(): Work<void> {
    const { runner } = this;
    const { state } = runner.target;
    for (const { tick } = state; state.tick === tick && !conclusionOf(runner, this.detector.context.horizon); yield) {
      runner.runTo(state.step + STRETCH, tick + 1);
    }
    this.settle();
  }

  /** Tries a preemption here and, if they could matter, each smaller number of ticks. */
  private *branch(): Work<Finding | undefined> {
    const { runner } = this;
    const here = runner.save();
    const { sawClock } = runner;
    const countsTicks = runner.countsTicks();
    if (countsTicks) this.detector.context.coverage.countsTicks = true;
    for (let most = sliceOf(runner.target.config); most > 0; yield) {
      const fallen = runner.interrupt(most);
      most = !countsTicks ? 0 : runner.notes.isLeftOut ? fallen : fallen - 1;
      const finding = yield* this.tryRun();
      if (finding) return finding;
      runner.restore(here);
    }
    runner.sawClock = sawClock;
    return undefined;
  }

  /** Follows a run that has just had its extra ticks, and keeps it for the next round, unless it is nothing new. */
  private *tryRun(): Work<Finding | undefined> {
    const { runner } = this;
    const { route, isLeftOut } = runner.notes;
    if (isLeftOut || !route) return this.detector.verdictOn("left-out");
    this.settle();
    if (!runner.isOver) {
      const key = runner.key();
      if (this.seen.has(key) || this.next.has(key)) return undefined;
      this.next.set(key, route);
    }
    this.detector.context.coverage.schedules++;
    return yield* this.detector.finish();
  }
}
