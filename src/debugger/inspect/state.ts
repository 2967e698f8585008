import { endingTitle } from "../../explain/endings";
import type { Namer } from "../../run/namer";
import type { Simulation } from "../../run/simulation";
import { pickedTid } from "../../target/state";
import { inspectLists } from "./kernel-data";
import { inspectObjects } from "./objects";
import { lineOf } from "./reading";
import { inspectScheduler } from "./scheduler";
import type { StateBody } from "./state-body";
import type { SignalLog } from "./signal-log";
import { inspectThreads } from "./threads";

/** All that the views show of the moment at which a run stands. Looking changes nothing in the run. */
export function inspectState({ target, namer, moment, setup }: Simulation, signals: SignalLog): StateBody {
  const { tick, running } = target.state;
  const showsData = setup.build.image !== undefined;
  return {
    tick,
    moment,
    running,
    picked: pickedTid(target.state) ?? signals.comingThread(),
    ...inspectThreads(namer, showsData),
    signals: signals.history(),
    scheduler: inspectScheduler(namer, signals),
    ...inspectObjects(namer),
    lists: showsData ? inspectLists(namer) : undefined,
    canSendSignals: target.signalSender !== undefined,
    ending: inspectEnding(namer),
  };
}

function inspectEnding(namer: Namer): StateBody["ending"] {
  const { ending } = namer.target.state;
  if (!ending) return undefined;
  const isFault = ending.kind === "fault";
  return { text: endingTitle(namer, ending), at: isFault ? lineOf(namer, ending.site) : undefined, isFault };
}
