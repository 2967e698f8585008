/** What Pintoscope adds to the Debug Adapter Protocol. Clients import this file, so it must stay small. */

import type { StateBody } from "../debugger/inspect/state-body";
import type { Recording } from "../run/history/recording";
import type { Options } from "../run/options";
import type { Moment } from "../target/moment";
import type { TimelineCursor, TimelineUpdate } from "../timeline/update";

export { FILTERS, type FilterName } from "../debugger/filters";

export const DEBUG_TYPE = "pintos";

export interface LaunchArguments extends Options {
  readonly program: string;
  readonly stopOnEntry?: boolean;
  readonly stopAtEnd?: boolean;
  readonly justMyCode?: boolean;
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
  justMyCode: {
    type: "boolean",
    default: true,
    description:
      "In your own kernel, let steps skip lib/, the drivers and the allocators. Breakpoints stop there anyway.",
  },
  cwd: {
    type: "string",
    description: "The folder that relative paths start from. By default, the program's folder.",
  },
} as const;

/** Where a start command of the editor makes a run stop first: at a signal's delivery, or at a broken rule. */
export type FirstStop = "delivery" | "rule";

/** Which run this is. Paths are the host's. */
export interface RunInfo {
  readonly program: string;
  readonly test: string;
  /** The test's function. */
  readonly entry: string;
  readonly isOwnKernel: boolean;
  /** The `src` folder of the Pintos tree that runs, or that holds the test. */
  readonly tree?: string;
  /** The test's file includes `signal.h`. */
  readonly usesSignals: boolean;
}

/** The custom requests. Those that move the run answer at once, and a `stopped` event follows. */
export interface CustomRequests {
  "pintoscope/state": { arguments: undefined; body: StateBody };
  /** Where these lines of a compiled file are now, and whether the file has been edited. The path is the host's. */
  "pintoscope/lines": { arguments: { path: string; lines: number[] }; body: { lines: number[]; isEdited: boolean } };
  "pintoscope/timeline": { arguments: { cursor?: TimelineCursor }; body: TimelineUpdate & { now: Moment } };
  "pintoscope/recording": { arguments: undefined; body: Recording };
  /** Sets how integers are shown when a request does not say. */
  "pintoscope/format": { arguments: { hex: boolean }; body: undefined };
  "pintoscope/stepTick": { arguments: { count?: number }; body: undefined };
  "pintoscope/seek": { arguments: { tick: number } | { moment: Moment }; body: undefined };
  "pintoscope/nextSwitch": { arguments: { back?: boolean }; body: undefined };
  "pintoscope/nextDelivery": { arguments: { back?: boolean }; body: undefined };
  /** `signal` is a name, such as `SIG_USER`, or a number. */
  "pintoscope/sendSignal": { arguments: { tid: number; signal: string | number }; body: undefined };
}

/** The custom event that follows each change that the user makes to a stopped run. It has no body. */
export const CHANGED_EVENT = "pintoscope/changed";

/** Inside our extension, this custom event comes with each launch and restart. Its body is a `RunInfo`. */
export const STARTED_EVENT = "pintoscope/started";

/** Inside our extension, this custom event comes when a run first breaks a rule at a line of the user's. */
export const BROKEN_RULE_EVENT = "pintoscope/brokenRule";

/** Lines and columns count from 1, and the path is the host's. */
export interface BrokenRuleBody {
  readonly rule: string;
  readonly message: string;
  readonly path: string;
  readonly line: number;
  readonly column: number;
  readonly endColumn: number;
}

export function editedNote(file: string): string {
  return `${file} has changed. This run, and the line numbers in its messages, are of the older text. Restart to run the new text.`;
}
