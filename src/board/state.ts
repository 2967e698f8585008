/** All state of a run on the board that is not in the machine. */

import type { Machine, MachineFault } from "../machine/contract";
import type { SiteId } from "../machine/program";
import type { PlannedTick } from "../target/config";
import type { EventBody } from "../target/events";
import type { Ending } from "../target/faults";
import type { RunState } from "../target/state";
import type { SyncHistory } from "../target/threads";
import type { BoardThread } from "./thread";

/** What an instruction asks for that cannot happen while the machine runs. */
export type Request =
  | { readonly kind: "switch"; readonly from: number; readonly to: number }
  | { readonly kind: "halt" }
  | { readonly kind: "interrupt"; readonly vector: number }
  | { readonly kind: "power-off" }
  | { readonly kind: "reboot" }
  | { readonly kind: "output-limit" }
  | { readonly kind: "unsupported"; readonly what: string };

/** Who was where when something went wrong. */
export interface Incident {
  readonly tid: number;
  readonly site: SiteId;
  readonly tick: number;
}

/** An event that waits for the next moment. A function is called then, when the frames are complete. */
export type Queued = { readonly body: EventBody; readonly thread: number; readonly site: SiteId } | (() => void);

export interface Devices {
  /** The first interrupt controller: a bit for each line. */
  irqMask: number;
  irqRequests: number;
  irqInService: number;
  irqBase: number;
  /** The number of the initialisation word that it expects next, or 0. */
  picWord: number;
  /** Ticks a second; 0 until the timer is programmed. */
  timerFrequency: number;
  timerLowByte: number | undefined;
  serialInterrupts: number;
  isSerialDivisorOpen: boolean;
  isSerialEmptyPending: boolean;
  cmosRegister: number;
  /** How many letters of the word that powers off have come. */
  shutdownLetters: number;
  interruptTable: number | undefined;
  /** The control registers 2 and 3. */
  faultAddress: number;
  pageDirectory: number;
  isPaging: boolean;
}

export interface BoardState extends RunState {
  step: number;
  point: number;
  next: "step" | "rest" | "dispatch";
  ending: Ending | undefined;
  tick: number;
  lostTicks: number;
  nextTick: PlannedTick;
  ticksListed: number;
  running: number;
  threads: BoardThread[];
  objects: Map<number, SyncHistory>;
  signalsRaised: number;
  outputLength: number;

  devices: Devices;
  /** Two of the machine's registers. Only a copy of the state has them. */
  registers?: Pick<Machine, "interruptsEnabled" | "returnSite">;
  request: Request | undefined;
  queue: Queued[];
  /** The next tick if no listed one comes first. It moves on while the clock is stopped. */
  regularTick: PlannedTick;
  /** The step at which the clock was stopped, while it is. */
  clockStoppedAt: number | undefined;
  /** The shared accesses so far of a step in which a tick falls. */
  accesses: number;
  /** Every tick of the timer, taken or not. */
  timerTicks: number;
  /** Those since the last one that the kernel took. */
  ticksUntaken: number;
  /** While the timer's handler has yet to count a tick: the kernel's count before it, and the steps to wait for it. */
  uncounted: { readonly before: number; readonly untilStep: number } | undefined;
  /** Before this many `timerTicks`, a run in which every thread waits is known not to be a hang. */
  noHangBefore: number;
  phase: "boot" | "test" | "done";
  idleTid: number | undefined;
  /** Output that `serial_putc` has taken, and that the port has yet to send. */
  unsent: string;
  /** What has been written since the last piece of output, and the last line that told of a failure. */
  unprinted: string;
  currentLine: string;
  failureLines: readonly string[];
  panic: Incident | undefined;
  exception: (Incident & { readonly fault: MachineFault }) | undefined;
  /** The values of the board's cells. */
  cells: unknown[];
}

export function initialState(first: BoardThread): BoardState {
  return {
    step: 0,
    point: 0,
    next: "step",
    ending: undefined,
    tick: 0,
    lostTicks: 0,
    nextTick: { step: 0, access: 0 },
    ticksListed: 0,
    running: first.tid,
    threads: [first],
    objects: new Map(),
    signalsRaised: 0,
    outputLength: 0,
    devices: {
      irqMask: 0xff,
      irqRequests: 0,
      irqInService: 0,
      irqBase: 8,
      picWord: 0,
      timerFrequency: 0,
      timerLowByte: undefined,
      serialInterrupts: 0,
      isSerialDivisorOpen: false,
      isSerialEmptyPending: false,
      cmosRegister: 0,
      shutdownLetters: 0,
      interruptTable: undefined,
      faultAddress: 0,
      pageDirectory: 0,
      isPaging: false,
    },
    request: undefined,
    queue: [],
    regularTick: { step: 0, access: 0 },
    clockStoppedAt: undefined,
    accesses: 0,
    timerTicks: 0,
    ticksUntaken: 0,
    uncounted: undefined,
    noHangBefore: 0,
    phase: "boot",
    idleTid: undefined,
    unsent: "",
    unprinted: "",
    currentLine: "",
    failureLines: [],
    panic: undefined,
    exception: undefined,
    cells: [],
  };
}

export function copyState(state: BoardState): BoardState {
  return {
    ...state,
    // Nothing changes a thread once it has ended and its stack is gone.
    threads: state.threads.map((thread) => (thread.end && !thread.stack ? thread : thread.copy())),
    objects: new Map(state.objects),
    devices: { ...state.devices },
    queue: [...state.queue],
    cells: [...state.cells],
  };
}
