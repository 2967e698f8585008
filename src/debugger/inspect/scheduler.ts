import type { Kernel } from "../../kernel/kernel";
import { readyThreads } from "../../kernel/scheduler/ready-queue";
import { blockerOf } from "../../kernel/synch/lock";
import type { Namer } from "../../run/namer";
import { fromFixedPoint, unlessDamaged } from "./reading";
import type { Donation, SchedulerState } from "./shape";
import type { SignalLog } from "./signal-log";

export function inspectScheduler(namer: Namer, log: SignalLog): SchedulerState {
  const { kernel } = namer;
  const { config, state } = kernel;
  return {
    name: config.scheduler,
    sleep: config.sleep,
    timeSlice: config.timeSlice,
    sliceLeft: Math.max(0, config.timeSlice - state.sliceTicks),
    lastSwitch: log.lastSwitch(),
    ready: unlessDamaged(() => readyThreads(kernel).map(({ tid }) => tid)),
    sleepers: sleepersOf(kernel),
    donations: config.scheduler === "priority" ? donationsOf(namer) : [],
    loadAverage: config.scheduler === "mlfqs" ? fromFixedPoint(state.loadAverage) : undefined,
  };
}

/** A thread keeps its wait until it next runs, also when the sleep is over or was cut short. */
function sleepersOf({ state }: Kernel): SchedulerState["sleepers"] {
  return state.threads
    .flatMap(({ tid, wait, pcb, end }) => {
      if (end || !wait || !("until" in wait)) return [];
      const isAsleep = wait.kind === "sleep" ? pcb.status === "blocked" : wait.until > state.tick;
      return isAsleep ? [{ tid, until: wait.until }] : [];
    })
    .sort((a, b) => a.until - b.until);
}

function donationsOf(namer: Namer): Donation[] {
  return namer.kernel.state.threads.flatMap((donor) => {
    const holder = donor.end ? undefined : blockerOf(namer.kernel, donor);
    if (!holder || holder.end || donor.wait?.kind !== "lock") return [];
    const { priority } = donor.pcb;
    if (priority <= holder.pcb.basePriority) return [];
    return [{ from: donor.tid, to: holder.tid, priority, lock: namer.objectName(donor.wait.object) }];
  });
}
