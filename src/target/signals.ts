export const SIG_CHLD = 0;
export const SIG_CPU = 1;
export const SIG_UNBLOCK = 2;
export const SIG_USER = 3;
export const SIG_KILL = 4;

export const SIGNALS = [SIG_CHLD, SIG_CPU, SIG_UNBLOCK, SIG_USER, SIG_KILL] as const;
export type Signal = (typeof SIGNALS)[number];

/** By number. */
export const SIGNAL_NAMES = ["SIG_CHLD", "SIG_CPU", "SIG_UNBLOCK", "SIG_USER", "SIG_KILL"] as const;
export const HANDLER_NAMES = ["CHLD_handler", "CPU_handler", "UNBLOCK_handler", "USR_handler", "KILL_handler"] as const;
export type SignalName = (typeof SIGNAL_NAMES)[number];

/** Why `kill` returned -1. It is `unknown` for a kernel that is only watched. */
export type Refusal =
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

/** A set has four bits: SIG_KILL has none (M1). */
export const FULL_SET = 0b1111;

export function isSignal(number: number): number is Signal {
  return number >= SIG_CHLD && number <= SIG_KILL;
}

export function bitOf(signal: Signal): number {
  return (1 << signal) & FULL_SET;
}

export function inSet(set: number, signal: Signal): boolean {
  return (set & bitOf(signal)) !== 0;
}

export function namesInSet(set: number): SignalName[] {
  return SIGNALS.filter((signal) => inSet(set, signal)).map((signal) => SIGNAL_NAMES[signal]);
}

/** Whether the signal's handler ends the thread. */
export function isFatal(signal: Signal): boolean {
  return signal === SIG_KILL || signal === SIG_CPU;
}

export function signalName(signal: number): string {
  return isSignal(signal) ? SIGNAL_NAMES[signal] : `signal ${signal}`;
}

/** `{SIG_CHLD, SIG_USER}` */
export function signalSet(set: number): string {
  return `{${namesInSet(set).join(", ")}}`;
}
