/**
 * Version 1 of the JSON Lines trace, as docs/traces.md promises it. Every word of the format is spelled here, so that
 * a change inside the kernel fails to compile instead of changing users' files.
 */

export const TRACE_FORMAT = { format: "pintoscope-trace", version: 1 } as const;

/** The kernel is tid 0. A tid that no thread has had has no name. */
export interface ThreadName {
  readonly tid: number;
  readonly name: string | null;
}

export interface ObjectName {
  readonly kind: "semaphore" | "lock" | "condition";
  readonly name: string;
}

export interface SignalRoute {
  readonly signal: string;
  /** The same in each record of one signal's life. */
  readonly serial: number;
  readonly from: ThreadName;
  readonly to: ThreadName;
}

type RefusalReason =
  | "no-such-signal"
  | "kernel-only"
  | "strict-kill"
  | "unknown-target"
  | "dead-target"
  | "idle-target"
  | "self"
  | "not-a-descendant"
  | "not-a-child"
  | "unknown";

type WarningName =
  | "refused-kill"
  | "unblocked-waiter"
  | "ended-holding"
  | "spent-wake-up"
  | "lock-cycle"
  | "no-more-threads"
  | "own-handler"
  | "ignored-priority"
  | "rule";

export type Details =
  | { kind: "thread-created"; child: ThreadName; priority: number | null }
  | { kind: "thread-ended"; cause: "returned" | "thread_exit" | "signal"; signal: string | null }
  | {
      kind: "wait";
      wait: ObjectName["kind"] | "sleep" | "yielding-sleep" | "block" | "delay";
      object: ObjectName | null;
      until: number | null;
    }
  | {
      kind: "wake";
      target: ThreadName;
      cause: ObjectName["kind"] | "timer" | "thread_unblock" | "signal";
      object: ObjectName | null;
    }
  | {
      kind: "switch";
      from: ThreadName;
      to: ThreadName;
      reason: "slice" | "yield" | "sleep" | "block" | "preempt" | "end" | "idle";
    }
  | ({ kind: "signal-sent"; outcome: "pending" | "merged" | "ignored"; masked: boolean } & SignalRoute)
  | { kind: "signal-refused"; signal: string; from: ThreadName; to: ThreadName; reason: RefusalReason }
  | ({ kind: "signal-dropped"; reason: "ignored" | "receiver-ended" } & SignalRoute)
  | ({
      kind: "signal-delivered";
      effect: "message" | "ends" | "wakes" | "not-blocked" | "yielding-sleeper";
      sentAt: number;
    } & SignalRoute)
  | { kind: "mask"; old: string[]; mask: string[] }
  | { kind: "disposition"; signal: string; disposition: "SIG_IGN" | "SIG_DFL" }
  | { kind: "lifetime"; lifetime: number | null; expires: number | null }
  | { kind: "acquire" | "release"; object: ObjectName }
  | {
      kind: "priority";
      target: ThreadName;
      old: number;
      priority: number;
      cause: "set" | "donation" | "donation-ended" | "mlfqs" | "unknown";
    }
  | { kind: "output"; text: string }
  | { kind: "interrupt-entry" | "interrupt-exit"; vector: number; device: string }
  | { kind: "boot-ended" }
  | { kind: "warning"; warning: WarningName; report: string }
  | {
      kind: "end";
      ending: "returned" | "powered-off" | "only-idle" | "tick-limit" | "output-limit" | "fault";
      status: number;
      report: string | null;
    };
