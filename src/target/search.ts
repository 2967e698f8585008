import type { Hasher } from "../common/hasher";
import type { Site, Program } from "../machine/program";
import type { PlannedTick } from "./config";

/**
 * What a search of schedules asks of a kernel. A point is a place where the running thread is about to do something
 * that another thread could see or be affected by. Only points are tried: a tick anywhere between two of them has the
 * effect of one at the second.
 */
export interface SearchSupport {
  readonly kind: "states";
  /** For `Machine.marks`: 1 at each site whose step may be a point. Shared accesses are found by an observer. */
  readonly pointMarks: Uint8Array;
  /** Whether the run has halted at a point. */
  isAtPoint(): boolean;
  /** Whether a tick may fall here at all: the run is under way and interrupts are on. */
  canTick(): boolean;
  /** Whether ticks here could let another thread, or a signal's handler, run. When in doubt, true. */
  couldPreempt(): boolean;
  /** Whether extra ticks here are pointless, as the threads that can run only wait for the clock. In doubt, false. */
  isOnlyWaiting(): boolean;
  /**
   * Makes a tick fall before the step or access at which the run has halted, just as a listed tick at this place
   * would, and runs its handler. True if it preempts the thread. Afterwards `state.next` may be anything.
   */
  tickHere(): boolean;

  /** The functions by which this program reads the clock: their effect depends on the ticks that came before. */
  readonly clockCalls: ReadonlySet<string>;
  /** Those by which it begins a sleep. */
  readonly sleepCalls: ReadonlySet<string>;
  /** Whether it matters which thread is charged for a tick, as under `mlfqs`. */
  readonly chargesTicks: boolean;
  /** The ticks until the next sleep or lifetime ends; `Infinity` if none is running. */
  ticksToDeadline(): number;

  /** Equal for two states with the same future. It leaves out the tick counter, and what only reports cite. */
  hashState(): number;
  /** Adds what the program can learn by reading the clock. */
  addClock(hasher: Hasher): void;
}

/**
 * What a search asks of a kernel that is C itself. Its tick counter is part of its memory, so no two of its states
 * are equal, and a search can only try one place after another.
 */
export interface TickInjector {
  readonly kind: "injector";
  /** Whether the test is running, with interrupts on. */
  canTick(): boolean;
  isPrinting(): boolean;
  isTestOver(): boolean;
  isKernelSite(site: Site): boolean;
  /** From here on the run is the one that has these listed ticks. None of them may lie in its past. */
  setExtraTicks(ticks: readonly PlannedTick[]): void;
}

/** Marks for `Machine.marks`, at the sites that pass the test. */
export function markSites({ sites }: Program, test: (site: Site) => boolean): Uint8Array {
  return Uint8Array.from(sites, (site) => Number(site !== undefined && test(site)));
}
