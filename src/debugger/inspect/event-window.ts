import type { KernelEvent } from "../../target/events";
import { compareMoments, type Moment } from "../../target/moment";

/** The first and the latest events of a run, in order. Those between them are forgotten. */
export class EventWindow<Event extends KernelEvent> {
  private readonly events: Event[] = [];
  /** Events are missing before this index. */
  private gap: number | undefined;

  constructor(
    private readonly first: number,
    private readonly latest: number,
  ) {}

  add(event: Event): void {
    if (this.events.push(event) < this.first + 2 * this.latest) return;
    // The first of the forgotten events stays, to mark where the gap begins.
    this.gap = this.first + 1;
    this.events.splice(this.gap, this.latest - 1);
  }

  forgetAfter(moment: Moment): void {
    this.events.length = this.countUpTo(moment);
    if (this.gap !== undefined && this.events.length < this.gap) this.gap = undefined;
  }

  /** The events up to a moment, newest first, as far back as none is missing. */
  *before(moment: Moment): Generator<Event> {
    const end = this.countUpTo(moment);
    const start = this.gap !== undefined && end >= this.gap ? this.gap : 0;
    for (let i = end - 1; i >= start; i--) {
      const event = this.events[i];
      if (event) yield event;
    }
  }

  /** Whether `before` reaches back to the start of the run. */
  isCompleteAt(moment: Moment): boolean {
    return this.gap === undefined || this.countUpTo(moment) < this.gap;
  }

  private countUpTo(moment: Moment): number {
    return this.events.findLastIndex((event) => compareMoments(event.moment, moment) <= 0) + 1;
  }
}
