/** One sentence for each event. Views, stops and the terminal all take theirs from here. */

import { count, programText } from "../common/text";
import type { Namer } from "../run/namer";
import type { EventOf, KernelEvent, SignalFields } from "../target/events";
import { signalName, signalSet } from "../target/signals";
import { KERNEL_TID } from "../target/threads";
import { endingTitle } from "./endings";
import { endPhrase, switchPhrase, waitPhrase } from "./reasons";
import { cite } from "./reference/rules";
import { refusalPhrase, warningReport } from "./warnings";

/** The sentence has no full stop. That of a warning or an ending looks at the state, so make it when it happens. */
export function describeEvent(namer: Namer, event: KernelEvent): string {
  const who = namer.thread(event.thread);
  const at = namer.at(event.site);
  switch (event.kind) {
    case "thread-created":
      return `${who} created ${programText(event.name)} (${event.child})${at}`;
    case "thread-ended":
      return `${who} ${endPhrase(namer, event.end)}`;
    case "wait":
      return `${who} ${waitPhrase(namer, event.wait)}`;
    case "wake":
      return describeWake(namer, event);
    case "switch":
      return `${namer.thread(event.to)} runs next: ${who} ${switchPhrase(namer, event.reason, event.to)}${at}`;
    case "signal-sent":
      return `${who} sent ${signalName(event.signal)} to ${namer.thread(event.to)}${at}${sendOutcome(namer, event)}`;
    case "signal-refused":
      return `kill refused ${signalName(event.signal)} from ${who} to ${namer.thread(event.to)}${at}: ${refusalPhrase(event.reason)}`;
    case "signal-dropped":
      return `${route(namer, event)} was dropped: ${who} ${event.reason === "ignored" ? `ignores it${cite(namer, "M5")}` : `has ended${cite(namer, "D3")}`}`;
    case "signal-delivery":
      return `${route(namer, event)} is delivered${pendingTime(event)}: ${deliveryEffect(namer, event)}`;
    case "mask":
      return `${who} changed its mask from ${signalSet(event.old)} to ${signalSet(event.mask)}${at}`;
    case "disposition":
      return `${who} set ${signalName(event.signal)} to ${event.ignored ? "SIG_IGN" : "SIG_DFL"}${at}`;
    case "lifetime":
      if (event.lifetime === undefined) return `${who} lifted its lifetime${at}`;
      return `${who} has a lifetime of ${count(event.lifetime, "tick")}${namer.at(event.site, "from")}: SIG_CPU comes at tick ${event.expires}`;
    case "acquire":
      return `${who} ${event.object.kind === "lock" ? "acquired" : "lowered"} ${namer.object(event.object)}${at}`;
    case "release": {
      const { kind } = event.object;
      const verb = { lock: "released", semaphore: "raised", condition: "signalled" }[kind];
      return `${who} ${verb} ${namer.object(event.object)}${at}${kind === "condition" && !event.heard ? ", but nobody waits on it" : ""}`;
    }
    case "priority":
      return `the priority of ${namer.thread(event.target)} went from ${event.old} to ${event.priority}: ${priorityCause(namer, event)}`;
    case "output":
      return `${who} printed "${programText(event.text.replace(/\n$/, ""))}"${at}`;
    case "interrupt-entry":
      return `a ${event.device} interrupt came while ${who} was running${at}`;
    case "interrupt-exit":
      return `the handler of the ${event.device} interrupt returned to ${who}`;
    case "boot-ended":
      return "the kernel has booted";
    case "warning":
      return warningReport(namer, event).title;
    case "end":
      return endingTitle(namer, event.ending);
  }
}

/** For a switch that may lie in the past, where "runs next" would be false. */
export function describePastSwitch(namer: Namer, { thread, to, reason, site }: EventOf<"switch">): string {
  return `to ${namer.thread(to)}: ${namer.thread(thread)} ${switchPhrase(namer, reason, to)}${namer.at(site)}`;
}

function route(namer: Namer, { signal, from, to }: SignalFields): string {
  return `${signalName(signal)} from ${namer.thread(from)} to ${namer.thread(to)}`;
}

function describeWake(namer: Namer, { thread, target, cause, site }: EventOf<"wake">): string {
  const woken = namer.thread(target);
  if (cause === "timer") return `${woken} woke: its sleep is over`;
  if (cause === "signal") return `${woken} was woken by SIG_UNBLOCK from ${namer.thread(thread)}`;
  const how = cause === "thread_unblock" ? "with thread_unblock" : `from ${namer.object(cause)}`;
  return `${namer.thread(thread)} woke ${woken} ${how}${namer.at(site)}`;
}

function sendOutcome(namer: Namer, { outcome, masked }: EventOf<"signal-sent">): string {
  if (outcome === "ignored") return `: it is ignored, and so dropped${cite(namer, "M5")}`;
  if (outcome === "merged") return `: one is pending already, so the two merge${cite(namer, "S4")}`;
  return masked ? `: it is masked, and stays pending${cite(namer, "M3")}` : "";
}

function pendingTime({ tick, sentAt }: EventOf<"signal-delivery">): string {
  return tick > sentAt ? ` after ${count(tick - sentAt, "tick")}` : "";
}

function deliveryEffect(namer: Namer, { signal, effect }: EventOf<"signal-delivery">): string {
  const handler = namer.target.handlerName(signal);
  switch (effect) {
    case "message":
      return `${handler} runs`;
    case "ends":
      return `${handler} ends the thread`;
    case "wakes":
      return `${handler} makes the thread ready`;
    case "not-blocked":
      return `the thread is not blocked, so ${handler} does nothing and the signal is used up${cite(namer, "D1")}`;
    case "yielding-sleeper":
      return `the thread sleeps by yielding and so is not blocked, and ${handler} does nothing${cite(namer, "D6")}`;
  }
}

function priorityCause(namer: Namer, { cause, site, thread }: EventOf<"priority">): string {
  switch (cause) {
    case "set":
      return `it called thread_set_priority${namer.at(site)}`;
    case "donation":
      return `a waiter for its lock donates${thread === KERNEL_TID ? "" : namer.at(site)}`;
    case "donation-ended":
      return "a donation ended";
    case "unknown":
      return `${namer.thread(thread)} was running${namer.at(site)}`;
    case "mlfqs":
      return "its recent_cpu or nice changed";
  }
}
