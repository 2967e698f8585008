/** What Pintoscope adds to the Debug Adapter Protocol. Clients import this file, so it holds only types and plain data. */

import type { Moment } from "../kernel/state";
import type { Options } from "../simulation/options";

export const DEBUG_TYPE = "pintos";

export interface LaunchArguments extends Options {
  readonly program: string;
  readonly stopOnEntry?: boolean;
  readonly stopAtEnd?: boolean;
  readonly cwd?: string;
  readonly noDebug?: boolean;
}

/** The launch attributes that are not options of a run, as JSON Schema. */
export const LAUNCH_ATTRIBUTES = {
  program: { type: "string", description: "The C file to run." },
  stopOnEntry: { type: "boolean", default: false, description: "Stop before the first statement." },
  stopAtEnd: {
    type: "boolean",
    default: true,
    description: "Stop when the run ends normally, so that you can look around and go back.",
  },
  cwd: {
    type: "string",
    description: "The folder that relative paths start from. By default, the program's folder.",
  },
} as const;

/** The exception filters. `variables` are the names that a filter's condition can use. */
export const FILTERS = {
  signalDelivery: {
    label: "Signal delivery",
    description: "Stop in the receiver, before the handler runs.",
    variables: ["sig", "from", "to", "tick"],
    example: "sig == SIG_KILL && to == 3",
  },
  signalSend: {
    label: "Signal send",
    description: "Stop when a signal is raised, merged, refused or dropped.",
    variables: ["sig", "from", "to", "tick", "refused"],
    example: "refused || sig == SIG_USER",
  },
  contextSwitch: {
    label: "Context switch",
    description: "Stop when the scheduler has picked another thread.",
    variables: ["from", "to", "tick", "preempted"],
    example: "preempted && to == 3",
  },
  threadLife: {
    label: "Thread created or ended",
    description: "Stop when a thread is created or ends.",
    variables: ["tid", "tick"],
    example: "tid == 3",
  },
  warning: {
    label: "Warning",
    description: "Stop at each warning.",
    variables: ["tid", "tick"],
    example: "tick > 10",
  },
} as const;

export type FilterName = keyof typeof FILTERS;

/** The custom requests. Those that move the run answer at once, and a `stopped` event follows. */
export interface CustomRequests {
  "pintoscope/stepTick": { arguments: { count?: number }; body: undefined };
  "pintoscope/seek": { arguments: { tick: number } | { moment: Moment }; body: undefined };
  "pintoscope/nextSwitch": { arguments: { back?: boolean }; body: undefined };
  "pintoscope/nextDelivery": { arguments: { back?: boolean }; body: undefined };
  /** `signal` is a name, such as `SIG_USER`, or a number. */
  "pintoscope/sendSignal": { arguments: { tid: number; signal: string | number }; body: undefined };
}

/** The custom event that follows each change that the user makes to a stopped run. It has no body. */
export const CHANGED_EVENT = "pintoscope/changed";
