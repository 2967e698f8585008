/** Sets the machine and the kernel up to halt wherever one of some triggers might fire, and asks the triggers there. */

import type { Observer } from "../machine/contract";
import type { StopDetector } from "../run/history/history";
import type { Simulation } from "../run/simulation";
import type { KernelEvent } from "../target/events";
import { pickedTid } from "../target/state";
import type { Hit, Trigger } from "./stops";
import { Watcher } from "./watchpoints";

/** The bits of a mark. */
const EVERY_THREAD = 1;
const ONE_THREAD = 2;

/** It owns the machine's marks, so only the newest detector may be used. */
export class TriggerDetector implements StopDetector {
  readonly listener: StopDetector["listener"];
  readonly observer: Observer | undefined;
  private readonly watchers = new Map<Trigger, Watcher>();
  private readonly kinds: ReadonlySet<KernelEvent["kind"]>;
  /** The trigger that is bound to a thread. A move has at most one. */
  private readonly bound: Trigger | undefined;
  private isBoundMarked = false;
  private events: KernelEvent[] = [];

  /**
   * `onHits` gets the hits of one moment, and says whether to stop there. The run also stops once `look` has been called
   * `looksLeft` times.
   */
  constructor(
    private readonly simulation: Simulation,
    private readonly triggers: readonly Trigger[],
    private readonly onHits: (hits: Hit[]) => boolean,
    private looksLeft = Infinity,
  ) {
    const { running, dispatch, next } = simulation.target.state;
    simulation.machine.marks.fill(0);
    for (const trigger of triggers) {
      if (trigger.thread === undefined) this.mark(trigger, EVERY_THREAD, true);
      if (trigger.watch) this.watchers.set(trigger, new Watcher(simulation, trigger.watch));
    }
    this.kinds = new Set(triggers.flatMap(({ events = [] }) => events));
    this.bound = triggers.find(({ thread }) => thread !== undefined);
    // Just before a switch its event has passed. Where the pick is not known, it may be the bound thread.
    const picked = dispatch ? pickedTid(simulation.target.state) : this.bound?.thread;
    this.follow((next === "dispatch" && (!dispatch || dispatch.phase === "switch") ? picked : undefined) ?? running);

    const watchers = [...this.watchers.values()];
    this.listener = {
      event: this.kinds.size === 0 && !this.bound ? undefined : (event) => this.hear(event),
      probe: watchers.length === 0 ? undefined : () => watchers.filter((watcher) => watcher.probe()).length > 0,
    };
    this.observer = watchers.length === 0 ? undefined : observerOf(watchers);
  }

  get isSpent(): boolean {
    return this.looksLeft === 0;
  }

  look(): boolean {
    const { state } = this.simulation.target;
    const frame = this.simulation.target.frameBeforeStep(state);
    const { events } = this;
    if (events.length > 0) this.events = [];
    const hits: Hit[] = [];
    for (const trigger of this.triggers) {
      const access = trigger.watch && this.watchers.get(trigger)?.take();
      let hit = access && trigger.atAccess?.(access);
      const isAtSite = frame && trigger.sites?.has(frame.site) && (trigger.thread ?? state.running) === state.running;
      if (isAtSite) hit ??= trigger.atSite?.(frame);
      for (const event of events) if (trigger.events?.includes(event.kind)) hit ??= trigger.atEvent?.(event);
      if (hit) hits.push(hit);
    }
    return --this.looksLeft === 0 || (hits.length > 0 && this.onHits(hits));
  }

  refresh(): void {
    for (const watcher of this.watchers.values()) watcher.refresh();
  }

  /** True if the run must halt for a look. */
  private hear(event: KernelEvent): boolean {
    if (event.kind === "switch") this.follow(event.to);
    return this.kinds.has(event.kind) && this.events.push(event) > 0;
  }

  /** This thread runs next. */
  private follow(tid: number): void {
    const { bound } = this;
    if (!bound || this.isBoundMarked === (tid === bound.thread)) return;
    this.isBoundMarked = !this.isBoundMarked;
    this.mark(bound, ONE_THREAD, this.isBoundMarked);
  }

  private mark({ sites = new Set() }: Trigger, bit: number, isSet: boolean): void {
    const { marks } = this.simulation.machine;
    for (const site of sites) marks[site] = isSet ? (marks[site] ?? 0) | bit : (marks[site] ?? 0) & ~bit;
  }
}

function observerOf(watchers: readonly Watcher[]): Observer {
  return {
    access(address, size, isWrite, site) {
      for (const watcher of watchers) watcher.observe(address, size, isWrite, site);
      return false;
    },
    localWrite(address, size, site) {
      for (const watcher of watchers) watcher.observe(address, size, true, site);
    },
  };
}
