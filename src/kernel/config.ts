import type { RunConfig, SchedulerName } from "../target/config";

/** Everything that decides a run, besides the program. */
export interface KernelConfig extends RunConfig {
  readonly kernel: "reference";
  /** The function that `main` (1) runs. */
  readonly entryAddress: number;
  readonly scheduler: SchedulerName;
  /** Nothing asked for a scheduler: no option, no Make.tests and no test name. */
  readonly isRoundRobinByDefault?: boolean;
  /** When the entry function returns, the run goes on until the other threads have ended. */
  readonly finishThreads?: boolean;
  readonly sleep: "yield" | "block";
  readonly timeSlice: number;
  readonly stackSize: number;
  readonly mainStackSize: number;
  readonly strictKill: boolean;
  readonly killScope: "descendants" | "children";
  readonly inheritSignals: boolean;
  readonly dropIgnored?: "delivery" | "unmask" | "send";
  readonly defaultLifetime: number | undefined;
  readonly signalMessages: boolean;
}

export const MAIN_TID = 1;
export const IDLE_TID = 2;
export const TID_ERROR = -1;

export const PRI_MIN = 0;
export const PRI_DEFAULT = 31;
export const PRI_MAX = 63;
export const NICE_MIN = -20;
export const NICE_MAX = 20;
export const TIMER_FREQ = 100;
export const PAGE_SIZE = 4096;

/** Every thread leaves a record, because ancestry outlives the dead. Past this many, `thread_create` fails. */
export const MAX_THREADS_CREATED = 500_000;
/** A run that prints more than this many bytes is ended. */
export const MAX_OUTPUT = 32 * 2 ** 20;
