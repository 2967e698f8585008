import type { SiteId } from "../machine/program";
import type { Moment } from "./moment";
import type { Ending, Warning } from "./faults";
import type { Refusal, Signal } from "./signals";
import type { SwitchReason } from "./state";
import type { SyncObject, ThreadEnd, Wait } from "./threads";

/** One signal on its way. `from` is a tid, `KERNEL_TID` or `UNKNOWN_TID`. */
export interface SignalFields {
  readonly id: number;
  readonly signal: Signal;
  readonly from: number;
  readonly to: number;
}

/** What a handler is about to do. `message` promises only that it runs. SIG_UNBLOCK has the last three. */
export type DeliveryEffect = "message" | "ends" | "wakes" | "not-blocked" | "yielding-sleeper";

export type WakeCause = SyncObject | "timer" | "thread_unblock" | "signal";
export type PriorityCause = "set" | "donation" | "donation-ended" | "mlfqs" | "unknown";

/** In the comments, "the thread" is the event's `thread`. */
export type EventBody =
  /** The thread is the parent; 0 for `main` and `idle`. The child is ready, but for `main`, which runs, and `idle`. */
  | { kind: "thread-created"; child: number; name: string; priority: number | undefined }
  | { kind: "thread-ended"; end: ThreadEnd }
  /** The thread blocks, unless the wait is a `yielding-sleep` or a `delay`. */
  | { kind: "wait"; wait: Wait }
  /** The thread, or the kernel, makes a blocked thread ready. */
  | { kind: "wake"; target: number; cause: WakeCause }
  /** The switch is about to happen. A dispatch that picks the outgoing thread again has no event. */
  | { kind: "switch"; from: number; to: number; reason: SwitchReason }
  /** An `ignored` signal is dropped at once. */
  | ({ kind: "signal-sent"; outcome: "pending" | "merged" | "ignored"; masked: boolean } & SignalFields)
  | { kind: "signal-refused"; signal: number; from: number; to: number; reason: Refusal }
  /** A pending signal is dropped. */
  | ({ kind: "signal-dropped"; reason: "ignored" | "receiver-ended" } & SignalFields)
  /** The handler is about to run. The thread is the receiver. */
  | ({ kind: "signal-delivery"; effect: DeliveryEffect; sentAt: number } & SignalFields)
  | { kind: "mask"; old: number; mask: number }
  | { kind: "disposition"; signal: Signal; ignored: boolean }
  /** SIG_CPU will be raised at tick `expires`. Both are absent when the limit is lifted. */
  | { kind: "lifetime"; lifetime: number | undefined; expires: number | undefined }
  /** The thread has taken a lock, or one from a semaphore's value. */
  | { kind: "acquire"; object: SyncObject }
  /** `sema_up`, `lock_release`, `cond_signal` or `cond_broadcast`. */
  | { kind: "release"; object: SyncObject; heard: boolean }
  | { kind: "priority"; target: number; old: number; priority: number; cause: PriorityCause }
  /** One character for each byte. `offset` bytes were printed before it. */
  | { kind: "output"; text: string; offset: number }
  /** An interrupt's handler is about to run, or has returned, on the thread's stack. `device` is a word: "timer". */
  | { kind: "interrupt-entry" | "interrupt-exit"; vector: number; device: string }
  /** The kernel has booted, and the test is about to begin. The reference kernel has no boot to show. */
  | { kind: "boot-ended" }
  | { kind: "warning"; warning: Warning }
  | { kind: "end"; ending: Ending };

export interface EventHeader {
  /** The first moment at which the event can be seen. */
  readonly moment: Moment;
  readonly tick: number;
  /** A tid, or 0 for the kernel. */
  readonly thread: number;
  /** Where that thread stands in the user's code. */
  readonly site: SiteId;
}

export type KernelEvent = EventBody & EventHeader;
export type EventOf<Kind extends KernelEvent["kind"]> = Extract<KernelEvent, { kind: Kind }>;

/** Those who follow a run. But for `print`, each is called while the run stands still, so it may look at any state. */
export interface Listener {
  /** The console: one character for each byte. */
  print?(text: string): void;
  warning?(event: EventOf<"warning">): void;
  /** Gets every event, warnings too; without it none is made. True stops the run at the event's moment. */
  event?(event: KernelEvent): boolean;
  /**
   * Asked after each kernel call, each phase of a tick or dispatch, and each stretch of steps. True stops the run.
   * An observer's `Machine.endSteps` ends the stretch.
   */
  probe?(): boolean;
}
