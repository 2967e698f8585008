/** Finds the latest hit before the present, by replaying the stretches between checkpoints, the latest first. */

import { goalAt, type History } from "../run/history/history";
import type { Work } from "../run/pace";
import type { Snapshot } from "../run/simulation";
import { compareMoments, type Moment } from "../target/moment";
import type { RunState } from "../target/state";
import type { Hit, Trigger } from "./stops";
import { TriggerDetector } from "./trigger-detector";

/** Gives the triggers that could fire after `from` and up to `to`. */
export type TriggersBetween = (from: RunState, to: RunState) => readonly Trigger[];

interface Found {
  readonly moment: Moment;
  readonly hits: Hit[];
}

/** A part of a stretch that has been replayed. In a crowded one the search was given up, because it halted too often. */
interface Part {
  readonly start: Snapshot;
  readonly end: Snapshot;
  readonly found: Found | "crowded" | undefined;
}

/** A stretch of this many steps is quickly searched, even if it halts at each. */
const SHORT_STRETCH = 2000;
const PARTS = 4;
const MOST_LOOKS = 200;

/** Leaves the run at the hits' moment or, without any, at its start. If it is cancelled, no hit has been skipped. */
export function* searchBack(history: History, triggersBetween: TriggersBetween): Work<Hit[]> {
  const { simulation, checkpoints } = history;
  const search = new Search(history, triggersBetween);
  const before = (end: Snapshot): Snapshot | undefined =>
    checkpoints.latest((state) => compareMoments(state, end.state) < 0);
  let end = simulation.snapshot();
  let found: Found | undefined;
  try {
    for (let start = before(end); start && !found; start = before(end)) {
      found = yield* search.between(start, end);
      if (!found) end = start;
    }
    if (found) yield* history.goTo(goalAt(found.moment));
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
    private readonly triggersBetween: TriggersBetween,
  ) {
    this.present = history.simulation.moment;
  }

  /** Only the last hit counts, so a crowded part is not searched through, but split again. */
  *between(start: Snapshot, end: Snapshot): Work<Found | undefined> {
    const triggers = this.triggersBetween(start.state, end.state);
    if (triggers.length === 0) return undefined;
    this.history.simulation.restore(start);
    if (end.state.step - start.state.step <= SHORT_STRETCH) {
      yield* this.history.run(goalAt(end.state), this.detector(triggers));
      return this.latest;
    }
    for (const part of (yield* this.replayInParts(start, end, triggers)).reverse()) {
      const found = part.found === "crowded" ? yield* this.between(part.start, part.end) : part.found;
      if (found) return found;
    }
    return undefined;
  }

  /** No stretch ends at the first moment, at which the run must stand. */
  atStart(state: RunState): Found | undefined {
    this.detector(this.triggersBetween(state, state)).look();
    return this.latest;
  }

  private *replayInParts(first: Snapshot, last: Snapshot, triggers: readonly Trigger[]): Work<Part[]> {
    const { history } = this;
    const parts: Part[] = [];
    for (let start = first, left = PARTS; left > 0; left--) {
      const step = start.state.step + Math.floor((last.state.step - start.state.step) / left);
      const goal = goalAt(left === 1 ? last.state : { step, point: 0 });
      const detector = this.detector(triggers, MOST_LOOKS);
      yield* history.run(goal, detector);
      if (left > 1) yield* history.run(goal);
      const end = left === 1 ? last : history.checkpoints.takeNearby();
      parts.push({ start, end, found: detector.isSpent ? "crowded" : this.latest });
      start = end;
    }
    return parts;
  }

  /** It keeps its last hits in `latest`. */
  private detector(triggers: readonly Trigger[], mostLooks?: number): TriggerDetector {
    const { simulation } = this.history;
    const note = (hits: Hit[]): boolean => {
      const { moment } = simulation;
      if (compareMoments(moment, this.present) < 0) this.latest = { moment, hits };
      return false;
    };
    this.latest = undefined;
    return new TriggerDetector(simulation, triggers, note, mostLooks);
  }
}
