/** The kinds of event that a run can stop at. Clients import this file, so it must stay light. */

import type { KernelEvent } from "../target/events";

interface Filter {
  readonly label: string;
  readonly description: string;
  readonly events: readonly KernelEvent["kind"][];
  /** The names that its condition can use, besides the program's own. */
  readonly variables: readonly string[];
  readonly example: string;
}

export const FILTERS = {
  signalDelivery: {
    label: "Signal delivery",
    description: "Stop in the receiver, before the handler runs.",
    events: ["signal-delivery"],
    variables: ["sig", "from", "to", "tick"],
    example: "sig == SIG_KILL && to == 3",
  },
  signalSend: {
    label: "Signal send",
    description: "Stop when a signal is raised, merged, refused or dropped.",
    events: ["signal-sent", "signal-refused", "signal-dropped"],
    variables: ["sig", "from", "to", "tick", "refused"],
    example: "refused || sig == SIG_USER",
  },
  contextSwitch: {
    label: "Context switch",
    description: "Stop when the scheduler has picked another thread.",
    events: ["switch"],
    variables: ["from", "to", "tick", "preempted"],
    example: "preempted && to == 3",
  },
  threadLife: {
    label: "Thread created or ended",
    description: "Stop when a thread is created or ends.",
    events: ["thread-created", "thread-ended"],
    variables: ["tid", "tick"],
    example: "tid == 3",
  },
  warning: {
    label: "Warning",
    description: "Stop at each warning.",
    events: ["warning"],
    variables: ["tid", "tick"],
    example: "tick > 10",
  },
} as const satisfies Record<string, Filter>;

export type FilterName = keyof typeof FILTERS;

export function isFilterName(name: string): name is FilterName {
  return Object.hasOwn(FILTERS, name);
}

/** The values of the filter's variables at an event. */
export function variablesAt(event: KernelEvent): Record<string, number> {
  const { tick } = event;
  if ("signal" in event && "from" in event) {
    const { signal, from, to } = event;
    return { tick, sig: signal, from, to, sender: from, refused: Number(event.kind === "signal-refused") };
  }
  if (event.kind !== "switch") return { tick, tid: event.kind === "thread-created" ? event.child : event.thread };
  const preempted = Number(event.reason === "slice" || event.reason === "preempt");
  return { tick, from: event.from, to: event.to, preempted };
}
