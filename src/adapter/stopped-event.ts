import type { DebugProtocol } from "@vscode/debugprotocol";
import type { Stop, StopReason } from "../debugger/stops";

type Body = DebugProtocol.StoppedEvent["body"];

const REASONS: Readonly<Record<StopReason, string>> = {
  entry: "entry",
  step: "step",
  pause: "pause",
  end: "end",
  fault: "exception",
  filter: "exception",
  line: "breakpoint",
  function: "function breakpoint",
  data: "data breakpoint",
};

const LABELS: Readonly<Record<StopReason, string>> = {
  entry: "At the start",
  step: "Stepped",
  pause: "Paused",
  end: "Ended",
  fault: "Fault",
  filter: "Event",
  line: "Breakpoint",
  function: "Breakpoint",
  data: "Data breakpoint",
};

export function stoppedEvent({ reason, description, tid, breakpointIds }: Stop): Body {
  return {
    reason: REASONS[reason],
    description,
    threadId: tid,
    allThreadsStopped: true,
    ...(REASONS[reason] === "exception" && { text: description }),
    ...(breakpointIds.length > 0 && { hitBreakpointIds: [...breakpointIds] }),
  };
}

/**
 * VS Code writes the description beside the thread's name, where a sentence would push the name out, so the sentence
 * goes in the tooltip. It also shows every `exception` in red, as a crash, which a filter's stop is not.
 */
export function stoppedEventForEditor(stop: Stop): Body {
  return {
    ...stoppedEvent(stop),
    ...(stop.reason === "filter" && { reason: "event" }),
    description: stop.title ?? LABELS[stop.reason],
    text: stop.description,
  };
}
