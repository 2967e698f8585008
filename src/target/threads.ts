/** Threads, and what they wait for, as the tools see them. A fact that a kernel cannot know is `undefined`. */

import type { Context } from "../machine/contract";
import type { SiteId } from "../machine/program";
import type { Signal } from "./signals";

/** In place of a tid: the kernel itself. */
export const KERNEL_TID = 0;
/** In place of a tid: a thread that cannot be known, such as the sender of some signals. */
export const UNKNOWN_TID = -0x80000000;

/** 1.0 in the 17.14 fixed point of `recentCpu` and `loadAverage`. */
export const FIXED_ONE = 1 << 14;

export type Status = "running" | "ready" | "blocked" | "dying";

/** Who did something, at which line, and when. Tid 0 is the kernel. */
export interface Stamp {
  readonly tid: number;
  readonly site: SiteId;
  readonly tick: number;
}

/** A semaphore, lock or condition, from one initialisation to the next. */
export interface SyncObject {
  readonly kind: "semaphore" | "lock" | "condition";
  readonly address: number;
}

/** What reports cite about a semaphore, lock or condition. */
export interface SyncHistory {
  readonly object: SyncObject;
  readonly initialised: Stamp;
  /** The last `sema_down` or `lock_acquire` that succeeded. */
  taken: Stamp | undefined;
  /** The last `sema_up`, `lock_release`, `cond_signal` or `cond_broadcast`. */
  given: Stamp | undefined;
  /** That last call found no waiter. */
  unheard: boolean;
  /** The last thread that a signal ended after this object had woken it. */
  readonly spentOn?: number;
}

/** A wait for a semaphore or lock. `woken` is set by the `sema_up` or `lock_release` that chose this waiter. */
export interface QueueWait {
  readonly kind: "semaphore" | "lock";
  readonly since: Stamp;
  readonly object: SyncObject;
  readonly woken?: Stamp;
}

export interface ConditionWait {
  readonly kind: "condition";
  readonly since: Stamp;
  readonly object: SyncObject;
  readonly lock: number;
  readonly woken?: Stamp;
}

/** Stock Pintos's `timer_sleep`: the thread stays ready, and looks at the clock whenever it runs. */
export interface YieldingSleep {
  readonly kind: "yielding-sleep";
  readonly since: Stamp;
  readonly until: number;
}

/** What a thread waits for. It stays until the waiting call goes on, so a woken thread that has not run yet has one. */
export type Wait =
  | QueueWait
  | ConditionWait
  | YieldingSleep
  | { readonly kind: "sleep"; readonly since: Stamp; readonly until: number }
  | { readonly kind: "block"; readonly since: Stamp }
  /** A busy wait, with the steps that are left of it. */
  | { readonly kind: "delay"; readonly since: Stamp; readonly steps: number };

export interface PendingSignal {
  /** Ties together the events of this signal's life. A merged signal keeps the id. */
  readonly id: number;
  readonly signal: Signal;
  /** Its `tid` is the sender: `KERNEL_TID` for the kernel, `UNKNOWN_TID` if that is not known. */
  readonly sent: Stamp;
}

/** How a thread ended, and where it stood. */
export type ThreadEnd = { readonly site: SiteId; readonly tick: number } & (
  { readonly cause: "returned" | "thread_exit" } | { readonly cause: "signal"; readonly by: PendingSignal }
);

/** The present facts of a live thread. They may be read from simulated memory at each use. */
export interface ThreadFacts {
  /** Of its `struct thread`. This alone may still be read after the thread has ended. */
  readonly address: number;
  readonly status: Status;
  /** With donations. */
  readonly priority?: number;
  readonly basePriority?: number;
  readonly nice?: number;
  /** In units of `FIXED_ONE`. */
  readonly recentCpu?: number;
  readonly childrenCreated?: number;
  readonly childrenDead?: number;
  /** Sets with the bits of `signals.ts`, whatever the kernel's own numbers are. */
  readonly mask?: number;
  readonly ignored?: number;
}

export interface Thread {
  readonly tid: number;
  /** One character for each byte. */
  readonly name: string;
  /** By its parent. */
  readonly created: Stamp;
  readonly pcb: ThreadFacts;
  /** None for a thread that has ended, or that runs no C. An interrupt's frames lie above one at `NO_SITE`. */
  readonly context: Context | undefined;
  readonly wait: Wait | undefined;
  /** Oldest first. */
  readonly pending: readonly PendingSignal[];
  readonly end: ThreadEnd | undefined;
  /** The call that turned interrupts off; none while they are on. */
  readonly interruptsOff?: Stamp;
  /** In ticks, as `setlifetime` set it. */
  readonly lifetime?: number;
}
