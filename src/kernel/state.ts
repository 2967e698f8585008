/** The kernel's state outside simulated memory. It is plain data, so a copy of it is half of a checkpoint. */

import type { Context } from "../machine/contract";
import type { PlannedTick } from "../target/config";
import type { Ending } from "../target/faults";
import type { Dispatch, RunState } from "../target/state";
import type { PendingSignal, Stamp, SyncHistory, Thread as TargetThread, ThreadEnd, Wait } from "../target/threads";
import type { Pcb } from "./pcb";

/** What reports cite about a semaphore, lock or condition. Its value, holder and waiters are in simulated memory. */
export interface SyncRecord extends SyncHistory {
  /** The last thread that a signal ended after this object had woken it (D7). */
  spentOn: number | undefined;
  /** No waiter's priority is higher. Like `passed`, it only shortens the search for the best waiter. */
  ceiling: number;
  /** The tid of a waiter that is below the ceiling, as all before it are; or 0. */
  passed: number;
}

export interface Thread extends TargetThread {
  /** Not to be read once the thread has ended: its page is freed. */
  readonly pcb: Pcb;
  /** None for `idle` and for a thread that has ended. */
  context: Context | undefined;
  /** It was stopped inside a step. Going on with that step costs another. */
  midStep: boolean;
  /** The call that turned interrupts off; none while they are on. */
  interruptsOff: Stamp | undefined;
  wait: Wait | undefined;
  /** In a yielding sleep: the tick at which it last looked at the clock. */
  lookedAt: number;
  /** The addresses of the locks that it holds. */
  locks: readonly number[];
  /** Oldest first, at most one of each kind. */
  pending: readonly PendingSignal[];
  /** The last SIG_UNBLOCK that arrived while it was not blocked. */
  earlyUnblock: Stamp | undefined;
  lifetime: number | undefined;
  /** The lifetime that the last SIG_CPU was raised for. */
  exceededLifetime: number;
  /** Children that have ended. The PCB's count follows this one when SIG_CHLD is handled. */
  deaths: number;
  end: ThreadEnd | undefined;
}

export interface KernelState extends RunState {
  step: number;
  point: number;
  /** What comes next: a new step, the rest of this one, the end of the thread's function, a tick or a dispatch. */
  next: "step" | "rest" | "exit" | "tick" | "dispatch";
  dispatch: Dispatch | undefined;
  ending: Ending | undefined;

  tick: number;
  sliceTicks: number;
  idleTicks: number;
  /** A tick has come and waits for interrupts to be on. */
  tickHeld: boolean;
  lostTicks: number;
  nextTick: PlannedTick;
  /** How many ticks of a listed plan have come. */
  ticksListed: number;
  /** The shared accesses of the step in which the next tick falls. */
  accesses: number;

  /** The thread on the CPU. During a dispatch it is the outgoing one, in its new state. */
  running: number;
  /** In order of tid, from 1, the dead included. */
  threads: Thread[];
  /** Without `idle`. */
  liveCount: number;
  readyCount: number;
  /** No ready queue above this one holds a thread. */
  topQueue: number;
  /** Threads in a blocking sleep, the next to wake last. */
  sleepers: number[];
  /** Threads whose SIG_CPU is still to come, the next one last. */
  lifetimeQueue: number[];
  /** Threads with a pending SIG_UNBLOCK, oldest first. */
  unblocks: number[];
  /** In 17.14 fixed point. */
  loadAverage: number;
  /** Threads whose `recent_cpu` has grown since priorities were last computed. */
  charged: number[];

  objects: Map<number, SyncRecord>;
  signalsRaised: number;
  outputLength: number;
  hasIgnoredPriority: boolean;
  /** With `finishThreads`: what the entry function has returned. */
  entryResult: number | undefined;
}

/** A copy that shares only what never changes again. */
export function copyState(state: KernelState): KernelState {
  const objects = new Map<number, SyncRecord>();
  for (const [address, record] of state.objects) objects.set(address, { ...record });
  return {
    ...state,
    threads: state.threads.map((thread) => (thread.end ? thread : copyThread(thread))),
    sleepers: state.sleepers.slice(),
    lifetimeQueue: state.lifetimeQueue.slice(),
    unblocks: state.unblocks.slice(),
    charged: state.charged.slice(),
    objects,
  };
}

/** The machine replaces a frame, and never changes one. */
function copyThread(thread: Thread): Thread {
  const { context } = thread;
  return { ...thread, context: context && { ...context, frames: context.frames.slice() } };
}
