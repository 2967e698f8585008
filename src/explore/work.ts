/** Long work is written as generators that yield often, so that it can be paced, interleaved and given up. */

import { Pace, type Work } from "../run/pace";

/** Work that goes on in turns. */
export class Task<Result> {
  isDone = false;
  result: Result | undefined = undefined;

  constructor(private readonly work: Work<Result>) {}

  *workFor(milliseconds: number): Work<void> {
    const end = performance.now() + milliseconds;
    while (!this.isDone && performance.now() < end) {
      const next = this.work.next();
      if (!next.done) yield;
      else [this.isDone, this.result] = [true, next.value];
    }
  }
}

/** Does the work in turns of the event loop. None if `betweenTurns` gave it up, by returning true. */
export async function perform<Result>(work: Work<Result>, betweenTurns: () => boolean): Promise<Result | undefined> {
  const pace = new Pace();
  for (;;) {
    const next = work.next();
    if (next.done) return next.value;
    if (!pace.isTurnOver()) continue;
    await pace.nextTurn();
    if (betweenTurns()) return undefined;
  }
}
