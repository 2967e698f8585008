import { endingTitle } from "../../explain/endings";
import { pickedTid } from "../../kernel/state";
import type { Simulation } from "../../run/simulation";
import type { Words } from "../../run/words";
import { inspectObjects } from "./objects";
import { lineOf } from "./reading";
import { inspectScheduler } from "./scheduler";
import type { StateBody } from "./shape";
import type { SignalLog } from "./signal-log";
import { inspectThreads } from "./threads";

/** All that the views show of the moment at which a run stands. Looking changes nothing in the run. */
export function inspectState({ kernel, words, moment }: Simulation, signals: SignalLog): StateBody {
  const { tick, running } = kernel.state;
  return {
    tick,
    moment,
    running,
    picked: pickedTid(kernel.state),
    ...inspectThreads(words),
    signals: signals.history(),
    scheduler: inspectScheduler(words, signals),
    ...inspectObjects(words),
    ending: inspectEnding(words),
  };
}

function inspectEnding(words: Words): StateBody["ending"] {
  const { ending } = words.kernel.state;
  if (!ending) return undefined;
  const isFault = ending.kind === "fault";
  return { text: endingTitle(words, ending), at: isFault ? lineOf(words, ending.site) : undefined, isFault };
}
