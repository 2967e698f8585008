import { programText } from "../../common/text";
import { pendingReason, presentActivity } from "../../explain/reasons";
import type { Namer } from "../../run/namer";
import { SIGNAL_NAMES, inSet, namesInSet } from "../../target/signals";
import { isBeingDelivered } from "../../target/state";
import { UNKNOWN_TID, type PendingSignal, type Thread } from "../../target/threads";
import { inspectFields, stackLeft } from "./kernel-data";
import { fromFixedPoint, lineOf, unlessDamaged } from "./reading";
import type { PcbState, PendingState, StateBody, ThreadState } from "./state-body";

export const MOST_DEAD_THREADS = 1000;

/** With `showsData`, each live thread comes with its `struct thread`. */
export function inspectThreads(namer: Namer, showsData: boolean): Pick<StateBody, "threads" | "deadLeftOut"> {
  const { threads } = namer.target.state;
  const dead = threads.filter(({ end }) => end).sort((a, b) => (a.end?.tick ?? 0) - (b.end?.tick ?? 0));
  const kept = new Set(dead.slice(-MOST_DEAD_THREADS));
  return {
    threads: threads
      .filter((thread) => !thread.end || kept.has(thread))
      .map((thread) => inspectThread(namer, thread, showsData)),
    deadLeftOut: dead.length - kept.size,
  };
}

function inspectThread(namer: Namer, thread: Thread, showsData: boolean): ThreadState {
  const { target } = namer;
  const { tid, name, created, end, pcb } = thread;
  return {
    tid,
    name: programText(name),
    status: end ? "dying" : pcb.status,
    parent: created.tid,
    mask: end ? 0 : pcb.mask,
    pending: thread.pending.map((pending) => inspectPending(namer, thread, pending)),
    activity: unlessDamaged(() => presentActivity(namer, thread)) ?? `is ${pcb.status}, but the ready queue is damaged`,
    at: lineOf(namer, target.siteOf(thread)),
    createdAt: lineOf(namer, created.site),
    age: (end ?? target.state).tick - created.tick,
    pcb: end ? undefined : { ...inspectPcb(namer, thread), ...(showsData && inspectMemory(namer, thread)) },
  };
}

function inspectPending(namer: Namer, receiver: Thread, pending: PendingSignal): PendingState {
  return {
    signal: SIGNAL_NAMES[pending.signal],
    sender: pending.sent.tid === UNKNOWN_TID ? undefined : pending.sent.tid,
    id: pending.id,
    isMasked: inSet(receiver.pcb.mask ?? 0, pending.signal),
    isArriving: isBeingDelivered(namer.target.state, pending),
    reason: pendingReason(namer, receiver, pending),
    sentAt: lineOf(namer, pending.sent.site),
  };
}

function inspectMemory(namer: Namer, thread: Thread): Pick<PcbState, "fields" | "stackLeft" | "interruptsOff"> {
  const { state, machine } = namer.target;
  const isOff = thread.tid === state.running && !machine.interruptsEnabled;
  return {
    fields: inspectFields(namer, thread),
    stackLeft: stackLeft(namer, thread),
    interruptsOff: isOff ? { text: "off" } : undefined,
  };
}

function inspectPcb(namer: Namer, thread: Thread): PcbState {
  const { pcb, interruptsOff } = thread;
  const { childrenCreated, childrenDead, mask, ignored } = pcb;
  return {
    priority: pcb.priority,
    basePriority: pcb.basePriority,
    nice: pcb.nice,
    recentCpu: fromFixedPoint(pcb.recentCpu),
    childrenCreated,
    childrenAlive:
      childrenCreated === undefined || childrenDead === undefined ? undefined : childrenCreated - childrenDead,
    lifetime: thread.lifetime,
    masked: mask === undefined ? undefined : namesInSet(mask),
    ignored: ignored === undefined ? undefined : namesInSet(ignored),
    interruptsOff: interruptsOff && {
      text: `off${namer.at(interruptsOff.site, "since")}`,
      at: lineOf(namer, interruptsOff.site),
    },
    locks: namer.target.locksHeldBy(thread).map((object) => namer.objectName(object)),
  };
}
