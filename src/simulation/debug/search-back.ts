/** Finds the latest hit before the present, by replaying the stretches between checkpoints, the latest first. */

import { compareMoments, type KernelState, type Moment } from "../../kernel/state";
import { NO_GOAL, type History, type Work } from "../history/history";
import type { Snapshot } from "../simulation";
import { Lookout } from "./lookout";
import type { Hit, Trigger } from "./stops";

export interface Quarry {
  /** The triggers that could fire after `from` and up to `to`. */
  triggersBetween(from: KernelState, to: KernelState): readonly Trigger[];
  /** One that fires so often that a long stretch is better split than searched whole. */
  readonly frequent?: Trigger;
}

interface Found {
  readonly moment: Moment;
  readonly hits: Hit[];
}

/** A stretch of this many steps is quickly searched, even if a trigger fires at each. */
const SHORT_STRETCH = 4000;
const PARTS = 8;

/** Leaves the run at the hits' moment or, without any, at its start. If it is cancelled, no hit has been skipped. */
export function* searchBack(history: History, quarry: Quarry): Work<Hit[]> {
  const { simulation, checkpoints } = history;
  const search = new Search(history, quarry);
  const before = (end: Snapshot): Snapshot | undefined =>
    checkpoints.latest((state) => compareMoments(state, end.state) < 0);
  let end = simulation.snapshot();
  let found: Found | undefined;
  try {
    for (let start = before(end), isNear = true; start && !found; start = before(end), isNear = false) {
      found = yield* search.between(start, end, isNear);
      if (!found) end = start;
    }
    if (found) yield* history.goTo({ ...NO_GOAL, ...found.moment });
  } finally {
    if (!found || compareMoments(simulation.moment, found.moment) !== 0) simulation.restore(end);
  }
  return (found ?? search.atStart(end.state))?.hits ?? [];
}

class Search {
  private readonly present: Moment;
  private latest: Found | undefined;

  constructor(
    private readonly history: History,
    private readonly quarry: Quarry,
  ) {
    this.present = history.simulation.moment;
  }

  /** Near the present, a hit is likely and the user is waiting, so the end of the stretch is searched first. */
  *between(start: Snapshot, end: Snapshot, isNear: boolean): Work<Found | undefined> {
    const { history, quarry } = this;
    const triggers = quarry.triggersBetween(start.state, end.state);
    if (triggers.length === 0) return undefined;
    history.simulation.restore(start);
    const steps = end.state.step - start.state.step;
    if (steps <= SHORT_STRETCH || !(isNear || (quarry.frequent && triggers.includes(quarry.frequent)))) {
      yield* history.run({ ...NO_GOAL, step: end.state.step, point: end.state.point }, this.lookout(triggers));
      return this.latest;
    }
    const starts = [start];
    for (let part = 1; part < PARTS; part++) {
      yield* history.run({ ...NO_GOAL, step: start.state.step + Math.floor((steps * part) / PARTS) });
      starts.push(history.checkpoints.takeNearby());
    }
    let until = end;
    for (const from of starts.reverse()) {
      const found = yield* this.between(from, until, isNear && until === end);
      if (found) return found;
      until = from;
    }
    return undefined;
  }

  /** No stretch ends at the first moment, at which the run must stand. */
  atStart(state: KernelState): Found | undefined {
    this.lookout(this.quarry.triggersBetween(state, state)).look();
    return this.latest;
  }

  private lookout(triggers: readonly Trigger[]): Lookout {
    const { simulation } = this.history;
    return new Lookout(simulation, triggers, (hits) => {
      const { moment } = simulation;
      if (compareMoments(moment, this.present) < 0) this.latest = { moment, hits };
      return false;
    });
  }
}
