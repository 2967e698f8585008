/** Sets the machine and the kernel up to halt wherever one of some triggers might fire, and asks the triggers there. */

import type { KernelEvent } from "../../kernel/events";
import type { Observer } from "../../machine/contract";
import { NO_SITE } from "../../machine/program";
import type { Scout } from "../history/history";
import type { Simulation } from "../simulation";
import { frameBeforeStep } from "./stack";
import type { Hit, Trigger } from "./stops";
import { Watcher } from "./watches";

/** It owns the machine's marks, so only the newest lookout may be used. */
export class Lookout implements Scout {
  readonly listener: Scout["listener"];
  readonly observer: Observer | undefined;
  private readonly watchers = new Map<Trigger, Watcher>();
  private events: KernelEvent[] = [];

  /** `onHits` gets the hits of one moment, and says whether to stop there. */
  constructor(
    private readonly simulation: Simulation,
    private readonly triggers: readonly Trigger[],
    private readonly onHits: (hits: Hit[]) => boolean,
  ) {
    const { marks } = simulation.machine;
    marks.fill(0);
    for (const trigger of triggers) {
      for (const site of trigger.sites ?? []) marks[site] = 1;
      if (trigger.watch) this.watchers.set(trigger, new Watcher(simulation, trigger.watch));
    }
    const kinds = new Set(triggers.flatMap(({ events = [] }) => events));
    const watchers = [...this.watchers.values()];
    this.listener = {
      event: kinds.size === 0 ? undefined : (event) => kinds.has(event.kind) && this.events.push(event) > 0,
      probe: watchers.length === 0 ? undefined : () => watchers.filter((watcher) => watcher.probe()).length > 0,
    };
    this.observer = watchers.length === 0 ? undefined : observerOf(watchers);
  }

  look(): boolean {
    const frame = frameBeforeStep(this.simulation.kernel.state);
    const { events } = this;
    if (events.length > 0) this.events = [];
    const hits: Hit[] = [];
    for (const trigger of this.triggers) {
      const access = trigger.watch && this.watchers.get(trigger)?.take();
      let hit = access && trigger.atAccess?.(access);
      if (frame && trigger.sites?.has(frame.site)) hit ??= trigger.atSite?.(frame);
      for (const event of events) if (trigger.events?.includes(event.kind)) hit ??= trigger.atEvent?.(event);
      if (hit) hits.push(hit);
    }
    return hits.length > 0 && this.onHits(hits);
  }

  refresh(): void {
    for (const watcher of this.watchers.values()) watcher.refresh();
  }
}

function observerOf(watchers: readonly Watcher[]): Observer {
  return {
    access(address, size, isWrite, site) {
      for (const watcher of watchers) watcher.observe(address, size, isWrite, site);
      return false;
    },
    localWrite(address, size) {
      for (const watcher of watchers) watcher.observe(address, size, true, NO_SITE);
    },
  };
}
