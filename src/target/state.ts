import { firstWhere } from "../common/bisect";
import type { PlannedTick } from "./config";
import type { Ending } from "./faults";
import type { Moment } from "./moment";
import type { PendingSignal, SyncHistory, Thread } from "./threads";

export type SwitchReason = "slice" | "yield" | "sleep" | "block" | "preempt" | "end" | "idle";

/** One pass through the scheduler, paused before one of its phases. */
export type Dispatch = { readonly reason: SwitchReason } & (
  | { readonly phase: "pick" }
  | { readonly phase: "handler"; readonly picked: number; readonly receiver: number; readonly pending: PendingSignal }
  | { readonly phase: "switch"; readonly picked: number }
);

/** What the tools read of a kernel's state outside simulated memory. Each kernel adds its own fields. */
export interface RunState extends Moment {
  /** What comes next: a new step, the rest of this one, the end of a thread's function, a tick or a dispatch. */
  readonly next: "step" | "rest" | "exit" | "tick" | "dispatch";
  readonly ending: Ending | undefined;
  readonly tick: number;
  /** Ticks that came while interrupts were off and another tick was already held. */
  readonly lostTicks: number;
  readonly nextTick: PlannedTick;
  /** How many ticks of a listed plan have come. */
  readonly ticksListed: number;
  /** The tid of the thread on the CPU. It is always one of `threads`, also at boot. */
  readonly running: number;
  /** In order of tid, the dead included. Tids may have gaps. */
  readonly threads: readonly Thread[];
  /** By address, in order of initialisation. A record may outlive its object. */
  readonly objects: ReadonlyMap<number, SyncHistory>;
  /** The highest `id` that a signal has had. */
  readonly signalsRaised: number;
  /** In bytes. */
  readonly outputLength: number;
  /** Only for a kernel whose scheduler is not C code, and so has no frames of its own to stop in. */
  readonly dispatch?: Dispatch;
  /** Only for a kernel that boots before the test, and powers off after it. */
  readonly phase?: "boot" | "test" | "done";
  /** How much of its time slice the running thread has used. */
  readonly sliceTicks?: number;
  /** In units of `FIXED_ONE`. */
  readonly loadAverage?: number;
}

/** The thread with this tid, live or dead. */
export function findThread({ threads }: RunState, tid: number): Thread | undefined {
  const likely = tid > 0 ? threads[tid - 1] : undefined;
  if (likely?.tid === tid) return likely;
  const found = threads[firstWhere(0, threads.length, (index) => (threads[index]?.tid ?? tid) >= tid)];
  return found?.tid === tid ? found : undefined;
}

/** The thread that the dispatch under way has picked, once it has. */
export function pickedTid({ dispatch }: RunState): number | undefined {
  return dispatch?.phase === "pick" ? undefined : dispatch?.picked;
}

/** Whether the dispatch under way stands before this signal's handler. */
export function isBeingDelivered({ dispatch }: RunState, { id }: PendingSignal): boolean {
  return dispatch?.phase === "handler" && dispatch.pending.id === id;
}
