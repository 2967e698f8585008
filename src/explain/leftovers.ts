/** What a program left undone when it returned: threads that were still alive, and signals that were never delivered. */

import { count } from "../common/text";
import type { Namer } from "../run/namer";
import { SIGNAL_NAMES } from "../target/signals";
import type { Thread } from "../target/threads";
import { livingThreads, threadTable } from "./deadlock";
import type { Report } from "./report";

export interface Leftovers {
  readonly report: Report;
  /** Some thread never ran, so the run shows nothing about its code. */
  readonly isWarning: boolean;
}

const MOST_SIGNALS = 10;

/** The run must stand at its end. None if nothing was left, or if the run did not end by the program's own choice. */
export function findLeftovers(namer: Namer): Leftovers | undefined {
  const { state, config } = namer.target;
  const isChosenEnd = state.ending?.kind === "returned" || state.ending?.kind === "powered-off";
  if (!isChosenEnd || config.kernel !== "reference") return undefined;
  const living = livingThreads(namer);
  const others = living.filter(({ tid }) => tid !== state.running);
  const signals = living.flatMap(({ tid, pending }) =>
    pending.map(({ signal, sent }) => `${SIGNAL_NAMES[signal]} from ${namer.thread(sent.tid)} to ${namer.thread(tid)}`),
  );
  if (others.length === 0 && signals.length === 0) return undefined;

  const unstarted = others.filter((thread) => hasNeverRun(namer, thread)).length;
  const facts = [
    ...(others.length > 0 ? [aliveSentence(others.length, unstarted)] : []),
    ...(signals.length > 0 ? [`${count(signals.length, "signal")} ${were(signals.length)} never delivered`] : []),
  ];
  const tids = others.map(({ tid }) => tid);
  const isWarning = unstarted > 0;
  const report = {
    title: `${isWarning ? "warning" : "note"}: when ${config.testName} ended, ${facts.join("; ")}`,
    details: [...threadTable(namer, tids), ...signals.slice(0, MOST_SIGNALS).map((one) => `never delivered: ${one}`)],
    hint: isWarning ? "wait for them with a semaphore, or let them run to their end with --finish-threads" : undefined,
  };
  return { report, isWarning };
}

function hasNeverRun({ target }: Namer, { context }: Thread): boolean {
  const [first, second] = context?.frames ?? [];
  return first !== undefined && second === undefined && target.machine.program.sites[first.site]?.kind === "entry";
}

function aliveSentence(alive: number, unstarted: number): string {
  const start = `${count(alive, "thread")} ${were(alive)} alive`;
  if (unstarted === 0) return start;
  return `${start}, and ${unstarted < alive ? `${unstarted} of them ` : ""}had never run`;
}

function were(number: number): string {
  return number === 1 ? "was" : "were";
}
