/** How a program can tell that time has passed. */

import { statusOf } from "../../target/lookup";
import type { SearchSupport } from "../../target/search";
import type { Kernel } from "../kernel";
import { expiryOf } from "../signals/lifetime";
import { hasUnmaskedSignal } from "../signals/pending";
import type { Thread } from "../state";

const SLEEPS = ["timer_sleep", "timer_msleep", "timer_usleep", "timer_nsleep"];
/** A lifetime counts from the thread's creation, so setting one is a look at the clock. */
const CLOCKS = ["timer_ticks", "timer_elapsed", "timer_print_stats", "thread_print_stats", "setlifetime"];
const MLFQS_CLOCKS = ["thread_get_recent_cpu", "thread_get_load_avg", "thread_get_priority"];

/** The kernel calls by which this program reads the clock or begins a sleep. */
export function timeCallsOf({ machine, config }: Kernel): Pick<SearchSupport, "clockCalls" | "sleepCalls"> {
  const used = (calls: string[]): Set<string> =>
    new Set(calls.filter((call) => machine.program.linked.imports.has(call)));
  const clocks = [
    ...CLOCKS,
    ...(config.scheduler === "mlfqs" ? MLFQS_CLOCKS : []),
    ...(config.defaultLifetime === undefined ? [] : ["thread_create"]),
  ];
  return { clockCalls: used(clocks), sleepCalls: used(SLEEPS) };
}

/** 0 for a thread that does not sleep, or whose sleep is over. */
export function ticksOfSleepLeft({ state }: Kernel, { wait }: Thread): number {
  return wait?.kind === "sleep" || wait?.kind === "yielding-sleep" ? Math.max(0, wait.until - state.tick) : 0;
}

/** The ticks until the next sleep or lifetime ends. */
export function ticksToDeadline(kernel: Kernel): number {
  const { threads, lifetimeQueue, tick } = kernel.state;
  const expiring = lifetimeQueue.at(-1);
  let least = expiring === undefined ? Infinity : Math.max(1, expiryOf(kernel.thread(expiring)) - tick);
  for (const thread of threads) {
    const left = ticksOfSleepLeft(kernel, thread);
    if (left > 0 && left < least) least = left;
  }
  return least;
}

/**
 * Whether the threads that can run are all sleepers that yield to one another, far from waking. Extra ticks then only
 * change whose turn it is, as ticks in the last slice of the wait can do just as well.
 */
export function isOnlyWaiting(kernel: Kernel): boolean {
  const { state, config, running } = kernel;
  const isAsleep = (thread: Thread): boolean => ticksOfSleepLeft(kernel, thread) > 0 && !hasUnmaskedSignal(thread);
  if (!isAsleep(running) || state.unblocks.length > 0) return false;
  // Under mlfqs it matters who is charged for a tick.
  if (config.scheduler === "mlfqs" && state.readyCount > 0) return false;
  const canRun = state.threads.filter((thread) => statusOf(thread) === "ready");
  return canRun.every(isAsleep) && ticksToDeadline(kernel) > config.timeSlice;
}
