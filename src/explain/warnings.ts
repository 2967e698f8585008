import { count } from "../common/text";
import { isListWarning } from "../machine/lists/warnings";
import type { Namer } from "../run/namer";
import type { EventOf } from "../target/events";
import { isMachineWarning, ruleOf } from "../target/faults";
import { threadOf } from "../target/lookup";
import { signalName, type Refusal } from "../target/signals";
import type { SyncObject } from "../target/threads";
import { lockOrderHint, threadTable } from "./deadlock";
import { explainListWarning } from "./list-warnings";
import { endPhrase } from "./reasons";
import { hintFor, type Report } from "./report";
import { explainValueWarning, isValueWarning } from "./value-warnings";

const REFUSALS: Readonly<Record<Refusal, string>> = {
  "no-such-signal": "there is no such signal (S1)",
  "kernel-only": "only the kernel sends that signal (S1)",
  "strict-kill": "with strictKill, kill takes only SIG_KILL and SIG_UNBLOCK (S2)",
  "unknown-target": "no thread has that tid (S1)",
  "dead-target": "that thread has ended (S1)",
  "idle-target": "idle receives no signal (T2)",
  self: "a thread cannot signal itself (S1)",
  "not-a-descendant": "SIG_KILL goes only to the sender's descendants (S1)",
  "not-a-child": "with killScope children, SIG_KILL goes only to the sender's own children (S1)",
  unknown: "the kernel does not say why",
};

export function refusalPhrase(reason: Refusal): string {
  return REFUSALS[reason];
}

/** It looks at the state, so it must be made when the warning comes. */
export function warningReport(namer: Namer, event: EventOf<"warning">): Report {
  const { title, details = [], hint } = explainWarning(namer, event);
  const rule = ruleOf(event.warning);
  return {
    title: `warning${rule === undefined ? "" : ` ${rule}`} at tick ${event.tick}: ${title}`,
    details: [...details, ...callersOf(namer, event)],
    hint: hintFor(namer, hint),
  };
}

/** In a kernel, the line that trips a check is often a right one that was called in a wrong way. */
function callersOf(namer: Namer, { warning, thread }: EventOf<"warning">): string[] {
  const { target } = namer;
  if (target.config.kernel !== "own" || !isMachineWarning(warning)) return [];
  const { sites } = target.machine.program;
  const frames = (threadOf(target, thread).context?.frames ?? []).flatMap(({ site }) => sites[site] ?? []);
  const own = frames.filter((site) => !site.function.isLibrary);
  const depth = own.findLastIndex((site) => site.function === sites[warning.site]?.function);
  const callers = own.slice(Math.max(depth - MOST_CALLERS, 0), Math.max(depth, 0)).reverse();
  if (callers.length === 0) return [];
  return [
    `called from ${callers.map((site) => `${site.function.symbol.name} at ${namer.place(site.place)}`).join(", from ")}`,
  ];
}

function explainWarning(namer: Namer, { warning, thread, site }: EventOf<"warning">): Partial<Report> {
  const who = namer.thread(thread);
  const at = namer.at(site);
  if (isListWarning(warning)) return explainListWarning(namer, warning);
  if (isValueWarning(warning)) return explainValueWarning(namer, warning);
  switch (warning.kind) {
    case "rule":
      return { title: warning.summary, details: warning.details, hint: warning.hint };
    case "refused-kill":
      return {
        title: `kill${at} refused ${signalName(warning.signal)} from ${who} to ${namer.thread(warning.to)} and returned -1: ${refusalPhrase(warning.reason)}`,
      };
    case "own-handler":
      return {
        title: `signal${at} refused a function as the handler of ${signalName(warning.signal)}, and returned SIG_ERR (M4)`,
        details: ["the function will never be called: each signal has one fixed handler, in the kernel"],
        hint: "give signal SIG_IGN or SIG_DFL",
      };
    case "ignored-priority":
      return {
        title: `${warning.call}${at} sets the priority ${warning.priority}, but the round-robin scheduler ignores priorities`,
        hint:
          "add --scheduler priority, or start the test's name with priority-; " +
          "if round-robin is meant, --scheduler round-robin ends this warning",
      };
    case "unblocked-waiter":
      return {
        title: `SIG_UNBLOCK woke ${who}, which waits for ${namer.object(warning.object)}${at}, but grants it nothing (D5)`,
        details: [
          warning.object.kind === "condition"
            ? "it keeps its place among the waiters, and blocks again when it runs"
            : "when it runs it looks again and, unless it can go on, waits again at the back",
        ],
      };
    case "ended-holding":
      return endedHolding(namer, warning.tid, warning.object);
    case "spent-wake-up":
      return {
        title: `${who} was ended by a signal after ${namer.object(warning.object)} had woken it${at} (D7)`,
        details: ["the wake-up is not passed on: any other waiter sleeps until the next one"],
      };
    case "lock-cycle":
      return {
        title: "a lock cycle has closed, and only a signal can break it",
        details: threadTable(namer, warning.tids),
        hint: lockOrderHint(namer, warning.tids),
      };
    case "no-more-threads": {
      const cause =
        warning.cause === "memory"
          ? "memory has run out"
          : `a run can create ${count(namer.target.state.threads.length, "thread")}`;
      return { title: `thread_create${at} returned TID_ERROR to ${who}: ${cause}` };
    }
  }
}

function endedHolding(namer: Namer, tid: number, lock: SyncObject): Partial<Report> {
  const { target } = namer;
  const { end } = threadOf(target, tid);
  const taken = target.state.objects.get(lock.address)?.taken;
  const isThere = target.machine.memory.allows(lock.address, 1, false);
  const waiters = isThere ? target.waitersOf(lock).map((waiter) => waiter.tid) : [];
  const bySignal = end?.cause === "signal";
  return {
    title:
      `${namer.thread(tid)} ${end ? endPhrase(namer, end) : "ended"} while it held ${namer.object(lock)}` +
      `${taken ? `, taken${namer.at(taken.site)}` : ""}${bySignal ? " (D7)" : ""}`,
    details: ["the lock stays held for ever", ...threadTable(namer, waiters)],
    hint: bySignal
      ? "end a thread only where it holds no lock, or ask it to stop with a flag"
      : "release the lock before the thread ends",
  };
}

/** Lets each warning through once for each line and object, so that one in a loop does not flood the terminal. */
export class WarningFilter {
  private readonly seen = new Set<string>();
  /** How many were held back. */
  repeats = 0;

  isNew({ warning, site }: EventOf<"warning">): boolean {
    const subject =
      "object" in warning ? warning.object.address : "reason" in warning ? `${warning.reason} ${warning.signal}` : "";
    const key = warning.kind === "rule" ? `${warning.rule} ${warning.site}` : `${warning.kind} ${site} ${subject}`;
    const isNew = this.seen.size < MOST_WARNINGS && !this.seen.has(key);
    if (isNew) this.seen.add(key);
    else this.repeats++;
    return isNew;
  }
}

const MOST_WARNINGS = 100;
const MOST_CALLERS = 3;
