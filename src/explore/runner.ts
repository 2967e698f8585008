/** A simulation under the control of a search: it goes from point to point, takes extra ticks, and goes back. */

import { Hasher } from "../common/hasher";
import type { Observer } from "../machine/contract";
import { NO_SITE, type Site } from "../machine/program";
import type { Setup } from "../run/load";
import type { Namer } from "../run/namer";
import type { Work } from "../run/pace";
import type { Burst } from "../run/schedule";
import { Simulation, type Snapshot } from "../run/simulation";
import type { PlannedTick } from "../target/config";
import type { Listener } from "../target/events";
import type { Goal } from "../target/moment";
import { markSites, type SearchSupport } from "../target/search";
import type { Target } from "../target/target";
import type { WarningLog } from "./warning-log";

/** A run with no point for this many steps pauses all the same, so that a private loop can be seen to repeat. */
const LONGEST_GAP = 256;
/** The steps between two yields of a run that ignores points. */
export const STRETCH = 2000;

/** The extra ticks of a run, latest first. */
export interface Route extends Burst {
  readonly before: Route | undefined;
}

export function burstsOf(route: Route | undefined): Route[] {
  const bursts: Route[] = [];
  for (let burst = route; burst; burst = burst.before) bursts.push(burst);
  return bursts.reverse();
}

export interface Rules {
  /** The extra ticks that a program may notice. */
  readonly stall: number;
  /** When output is compared: that of the plain run. */
  readonly output?: string;
  /** Gets the warnings of every run that counts. */
  readonly log?: WarningLog;
}

/** What the search knows of a run, besides the simulation's state. */
interface Notes {
  route: Route | undefined;
  /** The extra ticks that the program could yet notice. */
  stalled: number;
  /** It has noticed more of them than the rules allow, so the run does not count. */
  isLeftOut: boolean;
  outputDiffers: boolean;
  /** The step of the last access that was a point, and the number of that access in it. */
  accessStep: number;
  access: number;
}

export interface Checkpoint {
  readonly snapshot: Snapshot;
  readonly notes: Readonly<Notes>;
}

export class Runner {
  readonly target: Target;
  readonly start: Checkpoint;
  notes: Notes = { route: undefined, stalled: 0, isLeftOut: false, outputDiffers: false, accessStep: 0, access: 0 };
  /** Set at each look at the clock. Whoever wants to know of the next one clears it. */
  sawClock = false;

  private readonly simulation: Simulation;
  private readonly support: SearchSupport;
  private readonly timeMarks: Uint8Array;
  private readonly quiet: Listener;
  private readonly watchful: Listener;
  private readonly observer: Observer = { access: () => this.couldTickMatter(), localWrite: () => undefined };

  constructor(
    setup: Setup,
    private readonly rules: Rules,
    print?: (text: string) => void,
  ) {
    this.simulation = new Simulation({ ...setup, config: { ...setup.config, ticks: { kind: "even" } } }, { print });
    this.target = this.simulation.target;
    const support = this.target.searchSupport();
    if (support.kind !== "states") throw new Error("this search needs a kernel whose states can be compared");
    this.support = support;
    const { clockCalls, sleepCalls } = this.support;
    const dealsInTime = (site: Site): boolean => mayCall(site, clockCalls) || mayCall(site, sleepCalls);

    this.timeMarks = markSites(setup.build.program, dealsInTime);
    this.quiet = {
      print: rules.output === undefined ? print : (text) => this.compare(text),
      warning: (event) => {
        if (!this.notes.isLeftOut) rules.log?.add(this.namer, event, () => burstsOf(this.notes.route));
      },
    };
    this.watchful = { ...this.quiet, probe: () => this.target.state.next === "step" && this.isAtPoint() };
    this.start = this.save();
  }

  get namer(): Namer {
    return this.simulation.namer;
  }

  get isOver(): boolean {
    return this.target.state.ending !== undefined || this.notes.isLeftOut;
  }

  save(): Checkpoint {
    return { snapshot: this.simulation.snapshot(), notes: { ...this.notes } };
  }

  restore({ snapshot, notes }: Checkpoint): void {
    this.simulation.restore(snapshot);
    this.notes = { ...notes };
  }

  /** Equal for two states from which the same can happen, if the program does not look at the clock. */
  hash(): number {
    const hash = this.support.hashState();
    if (this.rules.output === undefined) return hash;
    const printed = this.notes.outputDiffers ? -1 : this.target.state.outputLength;
    return new Hasher().addWide(hash).add(printed).value;
  }

  /** Equal for two states from which the search would go on alike. */
  key(hash = this.hash()): number {
    if (!this.isTimed()) return hash;
    const hasher = new Hasher().addWide(hash);
    const { stalled } = this.notes;
    const isOverStall = stalled > this.rules.stall;
    if (!isOverStall && this.support.clockCalls.size > 0) this.support.addClock(hasher);
    const isCounted = this.rules.stall < Infinity && (!isOverStall || this.support.ticksToDeadline() < Infinity);
    return hasher.add(isCounted ? stalled : -1).value;
  }

  canTick(): boolean {
    return this.support.canTick();
  }

  isAtPoint(): boolean {
    return this.support.isAtPoint() && this.couldTickMatter();
  }

  /** Whether ticks that preempt nobody could still change what happens. */
  countsTicks(): boolean {
    return this.isTimed() || this.support.chargesTicks;
  }

  /** Moves on to the next point, or by `LONGEST_GAP` steps if none comes. */
  toNextPoint(): void {
    const { state } = this.target;
    const goal = { step: state.step + LONGEST_GAP };
    this.watchPoints(true);
    do this.advance(goal);
    while (!this.isOver && state.step < goal.step && !this.isAtPoint());
  }

  /** Runs at full speed to the start of a step: this one or, if that is sooner, the first of this tick. */
  runTo(step: number, tick = Infinity): void {
    const { state, machine } = this.target;
    this.watchPoints(false);
    while (!this.isOver && state.step < step && state.tick < tick) {
      // A loop that polls the clock would halt at each turn, with nothing more to be learnt.
      machine.marksEnabled = !this.sawClock || this.notes.stalled > this.rules.stall;
      this.advance({ step, tick });
    }
    if (!this.isOver && state.point > 0) this.advance({ step: state.step + 1 });
  }

  /** Goes on to a place that lies ahead on this run. */
  *goTo({ step, access }: PlannedTick): Work<void> {
    const { state } = this.target;
    for (; state.step < step && !this.isOver; yield) this.runTo(Math.min(state.step + STRETCH, step));
    while (access > 0 && !this.isOver && (this.notes.accessStep < step || this.notes.access < access)) {
      this.toNextPoint();
    }
  }

  /**
   * Makes ticks fall here, one by one, until the thread is preempted or there have been `most`. Returns how many
   * fell. If the rules forbid one of them, the run is left out.
   */
  interrupt(most: number): number {
    const { state } = this.target;
    const place = { step: state.step, access: state.next === "step" ? 0 : this.notes.access };
    const before = this.notes.route;
    let count = 0;
    for (let isPreempted = false; count < most && !isPreempted && !this.isOver; count++) {
      if (!this.allowTick()) break;
      this.notes.route = { ...place, count: count + 1, before };
      isPreempted = this.support.tickHere();
      if (state.next !== "step") this.watchPoints(false).simulation.run({ step: state.step + 1 });
    }
    this.notes.route = { ...place, count, before };
    return count;
  }

  /** Whether the program has a measure of time: a clock that it reads, or a sleep or lifetime that is running. */
  private isTimed(): boolean {
    const { clockCalls, sleepCalls } = this.support;
    return clockCalls.size > 0 || (sleepCalls.size > 0 && this.support.ticksToDeadline() < Infinity);
  }

  private couldTickMatter(): boolean {
    const { support } = this;
    return support.canTick() && !support.isOnlyWaiting() && (support.couldPreempt() || this.countsTicks());
  }

  /** Past the stall, extra ticks may take up only half of the time to a deadline. */
  private allowTick(): boolean {
    const { notes } = this;
    if (!this.isTimed()) return true;
    notes.isLeftOut = ++notes.stalled > this.rules.stall && notes.stalled >= this.support.ticksToDeadline();
    return !notes.isLeftOut;
  }

  private watchPoints(isOn: boolean): this {
    const { target } = this;
    const listener = isOn ? this.watchful : this.quiet;
    target.machine.marksEnabled = true;
    if (target.listener === listener) return this;
    target.listener = listener;
    target.observer = isOn ? this.observer : undefined;
    target.machine.marks.set(isOn ? this.support.pointMarks : this.timeMarks);
    return this;
  }

  private advance(goal: Partial<Goal>): void {
    const { target, notes } = this;
    const site = target.frameBeforeStep(target.state)?.site ?? NO_SITE;
    if (this.timeMarks[site] === 1) this.noteTimeCall(target.machine.program.sites[site]);
    if (notes.isLeftOut || this.simulation.run(goal, target.machine.marks[site] === 1) !== "access") return;
    notes.access = notes.accessStep === target.state.step ? notes.access + 1 : 1;
    notes.accessStep = target.state.step;
  }

  private noteTimeCall(site: Site | undefined): void {
    const { notes } = this;
    if (site && mayCall(site, this.support.clockCalls)) this.sawClock = true;
    if (!this.isTimed()) notes.stalled = 0;
    notes.isLeftOut = notes.stalled > this.rules.stall;
  }

  /** Output past the end of the plain run's is judged when the run is over. */
  private compare(text: string): void {
    const end = this.target.state.outputLength;
    const expected = this.rules.output?.slice(end - text.length, end) ?? "";
    if (!text.startsWith(expected)) this.notes.outputDiffers = true;
  }
}

/** A call through a pointer may reach any of them. */
function mayCall({ kind, callee }: Site, calls: ReadonlySet<string>): boolean {
  return kind === "call" && (callee === undefined ? calls.size > 0 : calls.has(callee));
}
