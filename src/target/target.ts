/** What every kernel offers the tools. They know a kernel through this interface alone. */

import type { CType } from "../c/types";
import type { Block, Context, Frame, Machine, Observer } from "../machine/contract";
import type { SiteId } from "../machine/program";
import type { RunConfig } from "./config";
import type { Listener } from "./events";
import type { Goal } from "./moment";
import type { SearchSupport, TickInjector } from "./search";
import type { Refusal, Signal } from "./signals";
import type { RunState } from "./state";
import type { SyncObject, Thread } from "./threads";

/**
 * Why `run` came back. `asked`: the listener asked for it. `mark`: a step at a marked site is about to begin.
 * `access`: the observer has paused the run before an access.
 */
export type Halt = "goal" | "asked" | "ended" | "mark" | "access";

export interface Target extends RunControl, KernelReader, DebugSupport {
  readonly machine: Machine;
  readonly config: RunConfig;
  /** The same object for the whole run: the tools keep it, so `restoreState` fills it in place. */
  readonly state: RunState;
  readonly ticksPerSecond: number;
  /** A run that prints more bytes than this ends with `output-limit`. */
  readonly maxOutput: number;
  /** For the closing summary: a few words for its parentheses, and perhaps a sentence on which kernel ran. */
  describe(isInTree: boolean): { readonly settings: string; readonly note?: string };
  /** Called once for each simulation of a search. */
  searchSupport(): SearchSupport | TickInjector;
}

export interface RunControl {
  /** These are replaced between two runs. Set this observer, not the machine's own. */
  listener: Listener;
  observer: Observer | undefined;
  /** The run ends with `tick-limit` here. It starts as `config.maxTicks`; a debugger may raise it. No state holds it. */
  maxTicks: number;
  /**
   * Runs to the goal, or to the first moment past it if the run has no such moment. Where a run halts never changes
   * what it does. With `passMark`, a step that is about to begin ignores its mark.
   */
  run(goal: Goal, passMark: boolean): Halt;
  /** Hands the listener the events that still wait for it, such as the creation of the first thread. */
  announce(): void;
  /** A copy of all state outside the machine, private state too. A frame that has not run since is the same object. */
  copyState(): RunState;
  /** Takes a result of `copyState`, which must stay usable. The machine has just been restored. */
  restoreState(copy: RunState): void;
  /** Called at each halt under the debugger: brings the frames into one form, however the run came to this moment. */
  settle?(): void;
}

/** Reading changes nothing. Where C has damaged what is read, a method may throw a `Trap`. */
export interface KernelReader {
  readonly mainTid: number;
  /** Known by the time of the event that creates `idle`. */
  readonly idleTid: number | undefined;
  /** The size of `struct thread`. */
  readonly pcbSize: number;
  /** Where a thread stands in the user's code. For a waiter, that is the call that waits, such as `sema_down`. */
  siteOf(thread: Thread): SiteId;
  /** The live thread in whose page, `struct thread` or stack, this address lies. */
  threadHolding(address: number): Thread | undefined;
  /** The live or freed block of `malloc` or `palloc` that holds the address. */
  blockAt(address: number): Block | undefined;
  /** The holder of the lock at this address. It may have ended. */
  holderOf(lock: number): Thread | undefined;
  locksHeldBy(thread: Thread): SyncObject[];
  waitersOf(object: SyncObject): Thread[];
  /** In the order in which they would be picked. None if that order is not known. */
  readyThreads(): Thread[] | undefined;
  /** The struct by which this `struct list_elem` was put on its list. Without an answer, the debugger guesses. */
  containerOf?(element: number): { readonly type: CType; readonly address: number } | undefined;
  handlerName(signal: Signal): string;
}

/** A row of a call stack that stands for code which is not C. */
export interface PseudoFrame {
  readonly kind: "handler" | "kernel";
  readonly name: string;
  /** Of a handler. */
  readonly sender?: number;
}

export interface DebugSupport {
  /** The functions that C can call and that are not C themselves. */
  readonly kernelCalls: ReadonlySet<string>;
  /** The frame whose step is about to begin, if the running thread stands before one. `state` may be a copy. */
  frameBeforeStep(state: RunState): Frame | undefined;
  /** What to show above a thread's C frames, innermost first. `isEnteringCall`: it is about to make a kernel call. */
  pseudoFrames?(thread: Thread, isEnteringCall: boolean): PseudoFrame[];
  /** For a frame at `NO_SITE`: what has cut the frames below it short, such as `timer interrupt`. */
  interruptAt?(frame: Frame): string | undefined;
  /** Whether interrupts have been on at any time since this was last asked. It changes nothing in the run. */
  takeInterruptsWereOn?(): boolean;
  /** Prepares to call functions as this thread. The caller has taken a snapshot, and restores it afterwards. */
  beginEvaluation(tid: number): EvaluationHost;
  /** For memory that C may only read: the bytes that the user may write there, if any. It may throw an `InputError`. */
  checkProtectedWrite?(address: number, bytes: Uint8Array): Uint8Array | undefined;
  /** Left out by a kernel to which the debugger cannot send a signal. */
  readonly signalSender?: {
    refusal(tid: number): Refusal | undefined;
    send(tid: number, signal: Signal): void;
  };
}

/** A kernel during the evaluation of one expression. The debugger runs the machine itself, and no tick falls. */
export interface EvaluationHost {
  /** Memory that lasts until the snapshot is restored. 0 if there is no room. */
  allocate(size: number): number;
  /** Whether the address lies in that memory, or on the stack of a call. */
  owns(address: number): boolean;
  /** A call of the function at this address, ready for `Machine.run`. None if there is no room for its stack. */
  createContext(address: number, slots: readonly number[]): Context | undefined;
  /** Makes one of the `kernelCalls`, whose arguments lie at `args`. */
  makeKernelCall(name: string, args: number): number;
  /** Whether the calls so far have begun to wait or to switch threads. */
  isSwitching(): boolean;
}
