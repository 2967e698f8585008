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
  /**
   * These ticks, in order. Between them ticks fall evenly, each a whole interval after the one before. With
   * `wholeAccesses`, accesses are counted as `Observer.wholeAccesses` says.
   */
  | { readonly kind: "listed"; readonly ticks: readonly PlannedTick[]; readonly wholeAccesses?: boolean };

/** The settings that every kernel has. Each kernel adds its own. */
export interface RunConfig {
  readonly kernel: "reference" | "own";
  /** What `msg` prints in parentheses. */
  readonly testName: string;
  /** A test prints `begin` and `end` around itself; a program entered at `main` does not. */
  readonly isTest: boolean;
  readonly stepsPerTick: number;
  readonly maxTicks: number;
  readonly ticks: TickPlan;
  /** False if reports must give no hints. */
  readonly hints?: boolean;
  /** These three are left out where they are not known. */
  readonly scheduler?: SchedulerName;
  readonly sleep?: "yield" | "block";
  readonly timeSlice?: number;
}
