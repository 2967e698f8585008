/** What Pintoscope adds to the Debug Adapter Protocol. Clients import this file, so it must stay small. */

import type { StateBody } from "../debugger/inspect/shape";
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

/** Inside the extension, a `restart` that fails is answered with this body, and the old run stays as it is. */
export interface RestartBody {
  readonly isRefused: true;
}

/** The custom requests. Those that move the run answer at once, and a `stopped` event follows. */
export interface CustomRequests {
  "pintoscope/state": { arguments: undefined; body: StateBody & { readonly test: string } };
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

export function editedNote(file: string): string {
  return `${file} has changed. This run, and the line numbers in its messages, are of the older text. Restart to run the new text.`;
}
