/** Replays a schedule, and notes what the threads do around its extra ticks and before its end. */

import { count } from "../common/text";
import { describeEvent } from "../explain/events";
import type { Observer } from "../machine/contract";
import type { SiteId } from "../machine/program";
import type { Setup } from "../run/load";
import type { Work } from "../run/pace";
import type { Burst } from "../run/schedule";
import { Simulation } from "../run/simulation";
import type { EventOf, KernelEvent } from "../target/events";
import { runningThread } from "../target/lookup";
import type { Target } from "../target/target";
import type { Finding } from "./bug-detector";
import { describeAccess, footprintOf, NOTHING, type Footprint } from "./footprints";

export interface Action extends Footprint {
  /** Its place among the actions that were watched. */
  readonly index: number;
  readonly kind: KernelEvent["kind"] | "access" | "interruption";
  readonly tid: number;
  /** In the user's code. */
  readonly site: SiteId;
}

/** The steps that are watched on each side of an interruption, after it is over, and before the end. */
const WINDOW = 1000;

export class ReplayRecorder {
  readonly simulation: Simulation;
  readonly actions: Action[] = [];
  /** Of the actions that were asked for, by index. */
  readonly sentences = new Map<number, string>();
  output = "";
  /** The interruptions that ended in a switch. */
  preemptions = 0;

  private readonly target: Target;
  private isWatching = true;
  private watchUntil = 0;
  /** By thread: the access that it has come to, and not yet made. */
  private readonly pending = new Map<number, Footprint>();
  private readonly interrupted = new Set<number>();
  private lastInterruption: { readonly index: number; readonly step: number } | undefined;
  /** Completes the sentence of a store, once the value is there. */
  private afterStore: (() => void) | undefined;

  constructor(
    setup: Setup,
    private readonly wanted: ReadonlySet<number> = new Set(),
  ) {
    this.simulation = new Simulation(setup, {
      print: (text) => void (this.output += text),
      event: (event) => this.noteEvent(event),
      probe: () => this.isAboutToAccess() || this.target.state.next === "tick",
    });
    this.target = this.simulation.target;
  }

  /** Runs to the end. The finding is that of the setup's schedule. */
  *watch({ bursts, step: end }: Finding): Work<void> {
    const { target } = this;
    const { state } = target;
    const observer: Observer = {
      access: (address, size, write) => {
        this.pending.set(state.running, { address, size, write });
        return true;
      },
      localWrite: () => undefined,
    };
    for (let told = 0, ticksTold = 0, halts = 1; !state.ending; halts++) {
      const burst = bursts[told];
      const watchFrom = (burst?.step ?? end) - WINDOW;
      this.isWatching = state.step < this.watchUntil || (state.step >= watchFrom && state.step <= end);
      target.observer = this.isWatching ? observer : undefined;
      const halt = this.simulation.run({ step: state.step + WINDOW / 2 });
      this.completeStore();
      if (burst && state.ticksListed > ticksTold) {
        this.noteInterruption(burst);
        ticksTold += burst.count;
        told++;
      }
      if (this.isAboutToAccess()) this.noteAccess();
      if (halt === "goal" || halts % 256 === 0) yield;
    }
  }

  /** A tick may have come between a thread's arrival at an access and this moment. */
  private isAboutToAccess(): boolean {
    const { next, running, ending } = this.target.state;
    return (next === "step" || next === "rest") && !ending && this.pending.has(running);
  }

  /** The first tick of the burst is about to fall. */
  private noteInterruption(burst: Burst): void {
    const { state } = this.target;
    const running = runningThread(this.target);
    const { namer } = this.simulation;
    const site = this.target.siteOf(running);
    const describe = (): string =>
      `${count(burst.count, "tick")} went by while ${namer.thread(running.tid)} stood${namer.at(site)}`;
    this.lastInterruption = { index: this.actions.length, step: state.step };
    this.watchUntil = state.step + WINDOW;
    this.note("interruption", running.tid, site, NOTHING, describe);
    this.interrupted.add(running.tid);
  }

  private noteAccess(): void {
    const running = runningThread(this.target);
    const footprint = this.pending.get(running.tid) ?? NOTHING;
    this.pending.delete(running.tid);
    const index = this.actions.length;
    const site = this.target.siteOf(running);
    this.note("access", running.tid, site, footprint, () => {
      const sentence = describeAccess(this.simulation.namer, running.tid, site, footprint);
      if (footprint.write) this.afterStore = () => this.sentences.set(index, sentence(true));
      return sentence(!footprint.write);
    });
  }

  private completeStore(): void {
    if (this.target.state.ending?.kind !== "fault") this.afterStore?.();
    this.afterStore = undefined;
  }

  /** Stops the run when an interrupted thread is about to go on, so that the watch can begin again. */
  private noteEvent(event: KernelEvent): boolean {
    const footprint = this.isWatching ? footprintOf(this.target.machine.program, event) : undefined;
    if (footprint)
      this.note(event.kind, event.thread, event.site, footprint, () => describeEvent(this.simulation.namer, event));
    if (event.kind !== "switch") return false;
    this.noteSwitch(event);
    if (!this.interrupted.delete(event.to)) return false;
    this.watchUntil = event.moment.step + WINDOW;
    return true;
  }

  /** An interruption that ends in a switch is told as a preemption. */
  private noteSwitch({ moment, from, to, site }: EventOf<"switch">): void {
    const { namer } = this.simulation;
    const { index = -1, step } = this.lastInterruption ?? {};
    this.lastInterruption = undefined;
    if (moment.step !== step) return;
    this.preemptions++;
    this.sentences.set(index, `${namer.thread(from)} was preempted${namer.at(site)}, and ${namer.thread(to)} ran`);
  }

  private note(kind: Action["kind"], tid: number, site: SiteId, footprint: Footprint, describe: () => string): void {
    const index = this.actions.length;
    if (this.wanted.has(index)) this.sentences.set(index, describe());
    this.actions.push({ index, kind, tid, site, ...footprint });
  }
}
