import type { Work } from "../run/pace";
import type { Runner } from "./runner";

/** The question is left open once the states that have been met hold this many threads in all. */
const MOST_THREADS = 10_000;

/**
 * Whether the run can never end, wherever ticks fall from here on. That it repeats under even ticks proves nothing:
 * they may just keep missing the one place where a preemption would free it. The runner is left where it stood.
 */
export function* isHung(runner: Runner): Work<boolean> {
  const here = runner.save();
  const isClosed = yield* staysAmongFewStates(runner);
  runner.restore(here);
  return isClosed;
}

function* staysAmongFewStates(runner: Runner): Work<boolean> {
  const seen = new Set([runner.hash()]);
  const queue = [runner.save()];
  const most = MOST_THREADS / runner.target.state.threads.length;
  runner.sawClock = false;
  for (let from; (from = queue.shift()); yield) {
    for (const takesTick of [false, true]) {
      runner.restore(from);
      // A schedule that the rules leave out could still end the run.
      runner.notes.stalled = -Infinity;
      if (!takesTick) runner.toNextPoint();
      else if (runner.canTick()) runner.interrupt(1);
      if (runner.isOver || runner.sawClock || seen.size > most) return false;
      if (seen.size < seen.add(runner.hash()).size) queue.push(runner.save());
    }
  }
  return true;
}
