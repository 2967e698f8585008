/** Follows a run to its end with no further extra tick. */

import type { Work } from "../run/pace";
import { STRETCH, type Runner } from "./runner";

export type Conclusion =
  | "ended"
  /** It is back in a state that it was in, and so would go round for ever. */
  | "repeats"
  /** It has reached the horizon, or the limit of ticks or of output. */
  | "cut"
  | "left-out"
  /** An earlier run has been followed from this state. */
  | "known";

/** The ticks between two looks at the state double after this many looks. */
const LOOKS = 16;

/** The states of one run since it last looked at the clock. */
export class VisitedStates {
  private readonly hashes = new Set<number>();

  constructor(private readonly runner: Runner) {
    runner.sawClock = false;
  }

  /** Notes the present state, and says whether the run has been in it before. */
  repeats(hash: number): boolean {
    if (this.runner.sawClock) this.hashes.clear();
    this.runner.sawClock = false;
    return this.hashes.size === this.hashes.add(hash).size;
  }
}

/** Why a run is not followed further, whatever its state; none if it is. `horizon` is a step. */
export function conclusionOf({ target: { state }, notes }: Runner, horizon: number): Conclusion | undefined {
  if (notes.isLeftOut) return "left-out";
  if (!state.ending) return state.step >= horizon ? "cut" : undefined;
  return state.ending.kind === "tick-limit" || state.ending.kind === "output-limit" ? "cut" : "ended";
}

/** `known` has the keys of states that other runs have been followed from, and gets those of this one. */
export function* follow(runner: Runner, horizon: number, known = new Set<number>()): Work<Conclusion> {
  const { state } = runner.target;
  const visited = new VisitedStates(runner);
  // Lost ticks count too, so that a loop with interrupts off is seen to repeat.
  const time = (): number => state.tick + state.lostTicks;
  for (let looks = 0; ; looks++) {
    const stride = 2 ** Math.floor(looks / LOOKS);
    const nextLook = time() - (time() % stride) + stride;
    for (; time() < nextLook; yield) {
      runner.runTo(Math.min(state.step + STRETCH, horizon), nextLook);
      const conclusion = conclusionOf(runner, horizon);
      if (conclusion) return conclusion;
    }
    const hash = runner.hash();
    if (visited.repeats(hash)) return "repeats";
    if (known.size === known.add(runner.key(hash)).size) return "known";
  }
}
