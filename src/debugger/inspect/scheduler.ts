import type { Namer } from "../../run/namer";
import { statusOf, blockerOf } from "../../target/lookup";
import type { Target } from "../../target/target";
import { fromFixedPoint, unlessDamaged } from "./reading";
import type { Donation, SchedulerState } from "./state-body";
import type { SignalLog } from "./signal-log";

export function inspectScheduler(namer: Namer, log: SignalLog): SchedulerState {
  const { target } = namer;
  const { config, state } = target;
  const { timeSlice } = config;
  const { sliceTicks } = state;
  return {
    name: config.scheduler,
    sleep: config.sleep,
    timeSlice,
    sliceLeft: timeSlice === undefined || sliceTicks === undefined ? undefined : Math.max(0, timeSlice - sliceTicks),
    lastSwitch: log.lastSwitch(),
    ...readyQueueOf(target),
    sleepers: sleepersOf(target),
    donations: (config.scheduler ?? "priority") === "priority" ? donationsOf(namer) : [],
    loadAverage: config.scheduler === "mlfqs" ? fromFixedPoint(state.loadAverage) : undefined,
  };
}

function readyQueueOf(target: Target): Pick<SchedulerState, "ready" | "isReadyOrderUnknown"> {
  const read = (): Pick<SchedulerState, "ready" | "isReadyOrderUnknown"> => {
    const ordered = target.readyThreads();
    const threads = ordered ?? target.state.threads.filter((thread) => statusOf(thread) === "ready");
    return { ready: threads.map(({ tid }) => tid), isReadyOrderUnknown: ordered ? undefined : true };
  };
  return unlessDamaged(read) ?? {};
}

/** A thread keeps its wait until it next runs, also when the sleep is over or was cut short. */
function sleepersOf({ state }: Target): SchedulerState["sleepers"] {
  return state.threads
    .flatMap(({ tid, wait, pcb, end }) => {
      if (end || !wait || !("until" in wait)) return [];
      const isAsleep = wait.kind === "sleep" ? pcb.status === "blocked" : wait.until > state.tick;
      return isAsleep ? [{ tid, until: wait.until }] : [];
    })
    .sort((a, b) => a.until - b.until);
}

function donationsOf(namer: Namer): Donation[] {
  return namer.target.state.threads.flatMap((donor) => {
    const holder = donor.end ? undefined : blockerOf(namer.target, donor);
    if (!holder || holder.end || donor.wait?.kind !== "lock") return [];
    const { priority } = donor.pcb;
    const { basePriority, priority: raised = -1 } = holder.pcb;
    if (priority === undefined || basePriority === undefined || priority <= basePriority || raised < priority)
      return [];
    return [{ from: donor.tid, to: holder.tid, priority, lock: namer.objectName(donor.wait.object) }];
  });
}
