/** What can go wrong in a program, and how a run can end. `src/explain` puts each into words. */

import type { MachineFault } from "../machine/contract";
import type { SiteId } from "../machine/program";
import type { MachineWarning } from "../machine/warnings";
import type { Refusal } from "./signals";
import type { SyncObject } from "./threads";

/** Sentences that a kernel has worded itself. They are plain text, each on one line. */
export interface ReadyReport {
  /** The report's whole first line. The id of the rule, if there is one, is added to it. */
  readonly headline: string;
  readonly details: readonly string[];
  readonly hint?: string;
  readonly rule?: string;
}

/** The parts of a headline such as `page fault at tick 3: main (1) read address 0`. */
export function splitHeadline(headline: string): { label: string; tick: string; what: string } | undefined {
  const [, label, tick = "", what = ""] = /^(.*?) at tick (\d+): (.*)/.exec(headline) ?? [];
  return label === undefined ? undefined : { label, tick, what };
}

/** The faults that the reference kernel finds. */
export type KernelFault =
  | { kind: "assertion"; condition: string }
  | { kind: "panic"; message: string }
  | { kind: "fail"; message: string }
  | { kind: "abort" }
  /** A precondition of the C library, in the library's own words. */
  | { kind: "precondition"; sentence: string }
  | { kind: "interrupt-level"; call: string; needed: "on" | "off" }
  | { kind: "null-argument"; call: string; parameter: string }
  | { kind: "out-of-range"; call: string; what: "priority" | "nice"; value: number; low: number; high: number }
  | { kind: "not-a-thread"; address: number }
  | { kind: "not-blocked"; tid: number }
  /** `thread_unblock` of a thread that is on a semaphore's, lock's or condition's list. */
  | { kind: "unblock-waiter"; tid: number; object: SyncObject }
  | { kind: "lock-taken-twice"; call: string; object: SyncObject }
  | { kind: "lock-not-held"; call: string; object: SyncObject }
  | { kind: "uninitialised"; what: SyncObject["kind"] | "list"; address: number }
  /** A list of the kernel's was changed by the program. `address` is the list or one of its elements. */
  | { kind: "corrupt-list"; address: number }
  /** `element` is on `list`, and was about to be put on another. */
  | { kind: "two-lists"; element: number; list: number; byKernel: boolean }
  | { kind: "out-of-pages"; count: number }
  | { kind: "deadlock" }
  | { kind: "lock-cycle"; tids: readonly number[] }
  | { kind: "interrupts-stay-off" };

export type Fault = MachineFault | KernelFault | ReportedFault;

/** `fail`: the test has called `fail`. `unsupported`: the kernel has reached code that cannot be simulated. */
export type FailureKind = "panic" | "fail" | "exception" | "reboot" | "hang" | "timeout" | "unsupported";

export interface ReportedFault extends ReadyReport {
  readonly kind: "reported";
  /** The report goes on to say what each thread is doing. */
  readonly showsThreads?: boolean;
  /** How many of the thread's frames led to the fault. Those above them only report it. */
  readonly depth?: number;
  readonly outcome?: FailureKind;
}

export type Warning =
  | MachineWarning
  /** A broken rule. Its first line reads `warning P4 at tick 24: summary`. */
  | { kind: "rule"; rule: string; summary: string; details: readonly string[]; hint?: string; site: SiteId }
  | { kind: "refused-kill"; signal: number; to: number; reason: Refusal }
  /** `signal` was given a function, and refused it (M4). */
  | { kind: "own-handler"; signal: number }
  /** The program has set a priority, and the scheduler that it got by default ignores priorities. */
  | { kind: "ignored-priority"; call: string; priority: number }
  /** D5 */
  | { kind: "unblocked-waiter"; tid: number; object: SyncObject }
  /** D7, or an ordinary end while another thread wants the lock. */
  | { kind: "ended-holding"; tid: number; object: SyncObject }
  /** D7 */
  | { kind: "spent-wake-up"; tid: number; object: SyncObject }
  /** A cycle that `kill` could still break. */
  | { kind: "lock-cycle"; tids: readonly number[] }
  | { kind: "no-more-threads"; cause: "memory" | "count" };

/** The rules that the machine checks, whichever kernel runs on it. */
const MACHINE_RULES: Readonly<Record<MachineWarning["kind"], string>> = {
  "list-uninitialised": "K3",
  "list-initialised-again": "K3",
  "list-two-lists": "K3",
  "list-removed-again": "K3",
  "list-step-after-move": "K4",
  "list-wrong-entry": "K4",
  "list-entry-of-end": "K4",
  "list-not-an-element": "K4",
  "unwritten-read": "K5",
  "returned-frame": "K5",
  "past-variable": "K5",
  "freed-block": "K5",
  "past-block": "K5",
  "index-out-of-range": "K5",
  "signed-overflow": "K10",
};

/** The id of the rule that a warning says is broken, if it names one. */
export function ruleOf(warning: Warning): string | undefined {
  if (warning.kind === "rule") return warning.rule;
  return isMachineWarning(warning) ? MACHINE_RULES[warning.kind] : undefined;
}

/** False for a warning that only explains what the kernel did, which a right program may well get. */
export function isMistake(warning: Warning): boolean {
  return ruleOf(warning) !== undefined || warning.kind === "own-handler" || warning.kind === "ignored-priority";
}

export function isMachineWarning(warning: Warning): warning is MachineWarning {
  return warning.kind in MACHINE_RULES;
}

export type Ending =
  /** The entry function returned. */
  | { kind: "returned"; value: number }
  /** The program called `exit` or `shutdown_power_off`. */
  | { kind: "powered-off"; status: number }
  | { kind: "only-idle" }
  | { kind: "tick-limit" }
  | { kind: "output-limit" }
  | { kind: "fault"; fault: Fault; tid: number; site: SiteId };
