/** The snapshots from which a run is replayed: evenly spaced in replay time, and thinned to a budget of memory. */

import { firstWhere } from "../../common/bisect";
import { compareMoments, type Moment } from "../../target/moment";
import type { RunState } from "../../target/state";
import type { Simulation, Snapshot } from "../simulation";

export const HISTORY_BUDGET = 128 * 2 ** 20;
const FIRST_SPACING_MS = 8;
/** A run spends at least this many times as long running as taking checkpoints. */
const RUN_TO_SNAPSHOT_RATIO = 8;
const MOST_NEARBY = 24;

/** Estimates of what the JavaScript heap spends on each. */
const BYTES = { snapshot: 2000, part: 200, tid: 8, liveThread: 500, frame: 24, object: 150 };

interface Checkpoint {
  readonly snapshot: Snapshot;
  /** The time that the run took to get here from the checkpoint before. */
  readonly costMs: number;
}

export class Checkpoints {
  /** An estimate of the memory that they hold. */
  bytes = 0;
  /** In order of time. The first is the start of the run. */
  private kept: Checkpoint[] = [];
  /** Taken while searching backwards, where the next search is likely to look too. */
  private nearby: Snapshot[] = [];
  private counted = new WeakSet<object>();
  private spacingMs = FIRST_SPACING_MS;
  private snapshotMs = 0;
  private unsavedMs = 0;

  constructor(
    private readonly simulation: Simulation,
    private readonly budget: number,
  ) {}

  /** Adds a checkpoint. The run must stand at its furthest moment. */
  take(): void {
    const began = performance.now();
    const snapshot = this.simulation.snapshot();
    this.kept.push({ snapshot, costMs: this.unsavedMs });
    this.count(snapshot);
    this.unsavedMs = 0;
    // One slow snapshot is more likely a garbage collection than a trend.
    this.snapshotMs = Math.min(performance.now() - began, 2 * this.snapshotMs + 0.5);
    if (this.bytes > this.budget) this.thin();
  }

  /** Notes that the run has spent this long breaking new ground, and takes a checkpoint if one is due. */
  charge(ms: number): void {
    this.unsavedMs += ms;
    if (this.unsavedMs >= Math.max(this.spacingMs, RUN_TO_SNAPSHOT_RATIO * this.snapshotMs)) this.take();
  }

  /** A snapshot of the present that is kept for a short while. */
  takeNearby(): Snapshot {
    const snapshot = this.simulation.snapshot();
    this.nearby = [...this.nearby.slice(1 - MOST_NEARBY), snapshot];
    return snapshot;
  }

  /** The latest snapshot that passes a test which holds up to some moment, and never after it. */
  latest(isEarlyEnough: (state: RunState) => boolean): Snapshot | undefined {
    const firstTooLate = firstWhere(0, this.kept.length, (index) => {
      const state = this.kept[index]?.snapshot.state;
      return !state || !isEarlyEnough(state);
    });
    let best = this.kept[firstTooLate - 1]?.snapshot;
    for (const snapshot of this.nearby) {
      if (best && isEarlyEnough(snapshot.state) && compareMoments(snapshot.state, best.state) > 0) best = snapshot;
    }
    return best;
  }

  /** Drops the checkpoints of this moment and later. */
  forgetFrom(moment: Moment): void {
    const isEarlier = ({ state }: Snapshot): boolean => compareMoments(state, moment) < 0;
    const earlier = this.kept.filter(({ snapshot }) => isEarlier(snapshot));
    this.nearby = this.nearby.filter(isEarlier);
    if (earlier.length === this.kept.length) return;
    this.unsavedMs = this.kept[earlier.length]?.costMs ?? 0;
    this.keepOnly(earlier);
  }

  /** Widens the spacing until a quarter of the budget is free, or only the first and the last are left. */
  private thin(): void {
    while (this.bytes > 0.75 * this.budget && this.kept.length > 2) {
      this.spacingMs *= 1.25;
      const survivors: Checkpoint[] = [];
      let costMs = 0;
      for (const [index, { snapshot, costMs: own }] of this.kept.entries()) {
        costMs += own;
        const next = this.kept[index + 1];
        if (index > 0 && next && costMs + next.costMs / 2 < this.spacingMs) continue;
        survivors.push({ snapshot, costMs });
        costMs = 0;
      }
      if (survivors.length < this.kept.length) this.keepOnly(survivors);
    }
  }

  private keepOnly(checkpoints: Checkpoint[]): void {
    this.kept = checkpoints;
    this.bytes = 0;
    this.counted = new WeakSet();
    for (const { snapshot } of checkpoints) this.count(snapshot);
  }

  /** Snapshots share the pages that have not changed, so each page counts once. */
  private count({ machine, state }: Snapshot): void {
    for (const part of machine.parts) {
      if (this.counted.has(part)) continue;
      this.counted.add(part);
      this.bytes += part.byteLength + BYTES.part;
    }
    this.bytes += BYTES.snapshot + state.threads.length * BYTES.tid + state.objects.size * BYTES.object;
    for (const { context } of state.threads) {
      if (context) this.bytes += BYTES.liveThread + context.frames.length * BYTES.frame;
    }
  }
}
