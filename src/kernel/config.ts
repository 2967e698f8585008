export type SchedulerName = "round-robin" | "priority" | "mlfqs";

/** A tick falls inside step `step`, before its `access`th shared access; with `access` 0, before the step begins. */
export interface PlannedTick {
  readonly step: number;
  readonly access: number;
}

/** Where ticks fall while a thread runs. Those that end an idle wait come by themselves under every plan. */
export type TickPlan =
  | { readonly kind: "even" }
  | { readonly kind: "seeded"; readonly seed: number }
  /** These ticks, in order. Between them ticks fall evenly, each a whole interval after the one before. */
  | { readonly kind: "listed"; readonly ticks: readonly PlannedTick[] };

/** Everything that decides a run, besides the program. */
export interface KernelConfig {
  /** The function that `main` (1) runs. */
  readonly entryAddress: number;
  /** What `msg` prints in parentheses. */
  readonly testName: string;
  /** A test prints `begin` and `end` around itself; a program entered at `main` does not. */
  readonly isTest: boolean;
  readonly scheduler: SchedulerName;
  readonly sleep: "yield" | "block";
  readonly timeSlice: number;
  readonly stepsPerTick: number;
  readonly maxTicks: number;
  readonly stackSize: number;
  readonly mainStackSize: number;
  readonly ticks: TickPlan;
  readonly strictKill: boolean;
  readonly killScope: "descendants" | "children";
  readonly inheritSignals: boolean;
  readonly defaultLifetime: number | undefined;
  readonly signalMessages: boolean;
}

export const KERNEL_TID = 0;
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
