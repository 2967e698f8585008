/**
 * A point in a run, the same however the run is paused. Point 0 is before the step begins, point 1 is after its
 * kernel call, and later points follow the phases of the ticks and dispatches that come before the next step.
 */
export interface Moment {
  readonly step: number;
  readonly point: number;
}

/** A run halts at this moment or at the start of this tick, whichever comes first. */
export interface Goal extends Moment {
  readonly tick: number;
}

export function compareMoments(a: Moment, b: Moment): number {
  return a.step - b.step || a.point - b.point;
}
