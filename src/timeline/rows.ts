/** What the timeline keeps of an event: a few numbers and its sentence. */

import type { KernelEvent } from "../target/events";
import type { SwitchReason } from "../target/state";
import type { Target } from "../target/target";
import type { Wait } from "../target/threads";

/** What a thread is doing. A thread in a yielding sleep is ready too, but is drawn differently. */
export const STATE = {
  running: 0,
  ready: 1,
  yieldingSleep: 2,
  sleeping: 3,
  blocked: 4,
  lockWait: 5,
  idleOffCpu: 6,
  ended: 7,
} as const;

/** After each kind: what the row's `lane`, `other` and `value` are. */
export const KIND = {
  /** The child, the parent, the child's state. */
  created: 0,
  ended: 1,
  /** The thread, nobody, its new state. */
  blocks: 2,
  /** The woken thread, the waker. */
  woken: 3,
  /** The next thread, the outgoing one, the state that this takes if it is still running. */
  switch: 4,
  /** A switch that only the passing of time has caused. */
  routineSwitch: 5,
  /** The receiver, the sender, the signal. So too for the next five. */
  sent: 6,
  sentMasked: 7,
  merged: 8,
  ignored: 9,
  dropped: 10,
  delivered: 11,
  /** The sender. */
  refused: 12,
  /** The thread, nobody, its new mask. */
  mask: 13,
  lifetime: 14,
  output: 15,
  warning: 16,
  fault: 17,
  other: 18,
  interrupt: 19,
} as const;

/** The bits of a row's `flags`, which say how the processor stood. */
export const FLAG = {
  /** The kernel was booting. */
  boot: 1,
  interruptsOff: 2,
  /** Interrupts have been off ever since the row before. */
  stayedOff: 4,
} as const;

/** Call this once for each row. A kernel that does not tell of its interrupts has none of their flags. */
export function flagsOf(target: Target): number {
  const boot = target.state.phase === "boot" ? FLAG.boot : 0;
  const wereOn = target.takeInterruptsWereOn?.();
  if (wereOn === undefined || target.machine.interruptsEnabled) return boot;
  return boot | FLAG.interruptsOff | (wereOn ? 0 : FLAG.stayedOff);
}

export interface EventRow {
  readonly kind: number;
  /** The thread on whose lane the event lies. */
  readonly lane: number;
  /** A second thread, or 0. */
  readonly other: number;
  readonly value: number;
}

export const WAIT_STATES: Readonly<Record<Wait["kind"], number>> = {
  lock: STATE.lockWait,
  semaphore: STATE.blocked,
  condition: STATE.blocked,
  block: STATE.blocked,
  sleep: STATE.sleeping,
  "yielding-sleep": STATE.yieldingSleep,
  delay: STATE.running,
};

const ROUTINE_REASONS: ReadonlySet<SwitchReason> = new Set(["slice", "sleep", "idle"]);

const BOOT_NOISE: ReadonlySet<KernelEvent["kind"]> = new Set(["output", "interrupt-entry", "priority"]);

/** None for an event that the timeline does not show. */
export function rowOf(target: Target, event: KernelEvent): EventRow | undefined {
  const { thread } = event;
  if (target.state.phase === "boot" && BOOT_NOISE.has(event.kind)) return undefined;
  switch (event.kind) {
    case "thread-created":
      return row(KIND.created, event.child, thread, firstState(target, event.child));
    case "thread-ended":
      return row(KIND.ended, thread);
    case "wait": {
      const state = WAIT_STATES[event.wait.kind];
      return state === STATE.running || state === STATE.yieldingSleep
        ? row(KIND.other, thread)
        : row(KIND.blocks, thread, 0, state);
    }
    case "wake":
      return row(KIND.woken, event.target, thread);
    case "switch": {
      const kind = ROUTINE_REASONS.has(event.reason) ? KIND.routineSwitch : KIND.switch;
      return row(kind, event.to, event.from, stateAfterSwitch(target, event.from, event.reason));
    }
    case "signal-sent": {
      const kind = event.outcome !== "pending" ? KIND[event.outcome] : event.masked ? KIND.sentMasked : KIND.sent;
      return row(kind, event.to, event.from, event.signal);
    }
    case "signal-refused":
      return row(KIND.refused, event.from);
    case "signal-dropped":
      return row(KIND.dropped, event.to, event.from, event.signal);
    case "signal-delivery":
      return row(KIND.delivered, event.to, event.from, event.signal);
    case "mask":
      return row(KIND.mask, thread, 0, event.mask);
    case "priority":
      // The 4.4BSD scheduler changes every priority all the time.
      return event.cause === "mlfqs" ? undefined : row(KIND.other, event.target);
    case "warning":
      // A refusal has a row of its own.
      return event.warning.kind === "refused-kill" ? undefined : row(KIND.warning, thread);
    case "lifetime":
    case "output":
      return row(KIND[event.kind], thread);
    case "end":
      return row(event.ending.kind === "fault" ? KIND.fault : KIND.other, thread);
    case "interrupt-entry":
      return row(KIND.interrupt, thread);
    case "interrupt-exit":
      return undefined;
    case "boot-ended":
    case "disposition":
    case "acquire":
    case "release":
      return row(KIND.other, thread);
  }
}

function row(kind: number, lane: number, other = 0, value = 0): EventRow {
  return { kind, lane, other, value };
}

function firstState({ mainTid, idleTid }: Target, tid: number): number {
  if (tid === mainTid) return STATE.running;
  return tid === idleTid ? STATE.idleOffCpu : STATE.ready;
}

function stateAfterSwitch({ idleTid }: Target, outgoing: number, reason: SwitchReason): number {
  if (outgoing === idleTid) return STATE.idleOffCpu;
  return reason === "sleep" ? STATE.yieldingSleep : STATE.ready;
}
