/** `while (1);` reaches the default limit of ticks before a person can press Pause, so Continue goes on past it. */

import type { DebugRun } from "../debugger/debug-run";
import type { Move } from "../debugger/moves";
import { goalAt } from "../run/history/history";

/** A limit that the user has set is an ordinary ending. */
export function isAtDefaultLimit({ simulation, setup }: DebugRun): boolean {
  return simulation.ending?.kind === "tick-limit" && setup.options.maxTicks === undefined;
}

/** Goes back to the step before the end, raises the limit, and continues from there. */
export function continuePastLimit(run: DebugRun): Move {
  const { target, moment } = run.simulation;
  const limit = target.maxTicks + run.setup.config.maxTicks;
  return function* () {
    if (target.maxTicks < limit) {
      yield* run.history.goTo(goalAt({ step: Math.max(0, moment.step - 1), point: 0 }));
      target.maxTicks = limit;
      run.edit([]);
    }
    return yield* run.moves.continue()();
  };
}
