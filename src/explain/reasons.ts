/** Why a thread is not running, and why a signal has not arrived, as things stand now. */

import type { Namer } from "../run/namer";
import { statusOf } from "../target/lookup";
import { SIG_UNBLOCK, inSet, signalName } from "../target/signals";
import { isBeingDelivered, pickedTid, type SwitchReason } from "../target/state";
import type { PendingSignal, ThreadEnd, Wait, Thread } from "../target/threads";
import { referenceOf } from "./reference/rules";
import { whyNotRunning } from "./reference/scheduling";

/** What a thread is doing, to follow its name: "waits for lock left at bank.c:18, held by main (1) since bank.c:28". */
export function threadActivity(namer: Namer, thread: Thread): string {
  const { end, wait } = thread;
  if (end) return `${endPhrase(namer, end)} at tick ${end.tick}`;
  const { status } = thread.pcb;
  if (thread.tid === namer.target.idleTid && !isPicked(namer, thread)) {
    if (status !== "running") return "runs only when no other thread is ready";
    return namer.target.state.dispatch ? "is about to leave the CPU" : "runs until the next tick";
  }
  if (status === "blocked" && wait) return `${waitPhrase(namer, wait)}${holderPhrase(namer, wait)}`;
  const place = namer.at(namer.target.siteOf(thread));
  if (status === "running") return wait?.kind === "delay" ? `busy-waits${place}` : `is running${place}`;
  if (wait?.kind === "yielding-sleep" && wait.until > namer.target.state.tick) return waitPhrase(namer, wait);
  const woken = wait && "woken" in wait && wait.woken ? `, woken by ${namer.thread(wait.woken.tid)}` : "";
  if (status !== "ready") return `is ${status}${place}`;
  const why = whyNotRunning(namer, thread.tid);
  return `is ready${place}${woken}${why ? `: ${why}` : ""}`;
}

/** Like `threadActivity`, but once the run is over, no thread runs or waits for its turn. */
export function presentActivity(namer: Namer, thread: Thread): string {
  const { target } = namer;
  const status = statusOf(thread);
  if (!target.state.ending || (status !== "running" && status !== "ready")) return threadActivity(namer, thread);
  return `was ${status}${namer.at(target.siteOf(thread))} when the run ended`;
}

function isPicked({ target }: Namer, thread: Thread): boolean {
  return pickedTid(target.state) === thread.tid;
}

/** "waits for lock left at bank.c:18" */
export function waitPhrase(namer: Namer, wait: Wait): string {
  const place = namer.at(wait.since.site);
  switch (wait.kind) {
    case "lock":
      return `waits for ${namer.object(wait.object)}${place}`;
    case "semaphore":
    case "condition":
      return `waits on ${namer.object(wait.object)}${place}`;
    case "sleep":
      return `sleeps until tick ${wait.until}${place}`;
    case "yielding-sleep":
      return `sleeps by yielding until tick ${wait.until}${place}`;
    case "block":
      return `waits in thread_block${place}`;
    case "delay":
      return `busy-waits${place}`;
  }
}

function holderPhrase(namer: Namer, wait: Wait): string {
  if (wait.kind !== "lock") return "";
  const { target } = namer;
  const holder = target.holderOf(wait.object.address);
  if (!holder) return "";
  const taken = target.state.objects.get(wait.object.address)?.taken;
  return `, held by ${namer.thread(holder.tid)}${taken ? namer.at(taken.site, "since") : ""}`;
}

/** "was ended by SIG_KILL from main (1)" */
export function endPhrase(namer: Namer, end: ThreadEnd): string {
  switch (end.cause) {
    case "returned":
      return "returned from its function";
    case "thread_exit":
      return `called thread_exit${namer.at(end.site)}`;
    case "signal":
      return `was ended by ${signalFrom(namer, end.by)}`;
  }
}

/** "SIG_KILL from main (1)" */
export function signalFrom(namer: Namer, { signal, sent }: PendingSignal): string {
  return `${signalName(signal)} from ${namer.thread(sent.tid)}`;
}

/** A whole sentence on why a pending signal has not been delivered. */
export function pendingReason(namer: Namer, receiver: Thread, pending: PendingSignal): string {
  const subject = signalFrom(namer, pending);
  const name = namer.thread(receiver.tid);
  const { pcb, wait } = receiver;
  if (isBeingDelivered(namer.target.state, pending)) {
    return `${subject} is being delivered to ${name}: its handler runs next.`;
  }
  const isMasked = inSet(pcb.mask ?? 0, pending.signal);
  if (!referenceOf(namer))
    return `${subject} has not been delivered to ${name}${isMasked ? ", which has masked it" : ""}.`;
  if (isMasked) {
    const fate = inSet(pcb.ignored ?? 0, pending.signal)
      ? ", and ignores it: unmasked, it will be dropped (M5)"
      : " (M3)";
    return `${subject} waits: ${name} has it masked${fate}.`;
  }
  if (pending.signal === SIG_UNBLOCK) return `${subject} waits for the next dispatch, whoever is picked (D1).`;
  if (pcb.status === "blocked" && wait) {
    const since = namer.at(wait.since.site, "since");
    return `${subject} waits: ${name} is blocked ${blockedOn(namer, wait)}${since}, and a blocked thread is never picked.`;
  }
  if (isPicked(namer, receiver)) return `${subject} is delivered in this dispatch, after the older signals (D2).`;
  const state = pcb.status === "running" ? "is running" : "is ready";
  return `${subject} waits: ${name} ${state}, and gets its signals when a dispatch next picks it (D2).`;
}

function blockedOn(namer: Namer, wait: Wait): string {
  if ("object" in wait) return `on ${namer.object(wait.object)}`;
  return "until" in wait ? `in a sleep until tick ${wait.until}` : "in thread_block";
}

/** Why the outgoing thread leaves the CPU, to follow its name. */
export function switchPhrase(namer: Namer, reason: SwitchReason, to: number): string {
  switch (reason) {
    case "slice":
      return "used up its slice";
    case "yield":
      return "yielded";
    case "sleep":
      return "yielded in timer_sleep";
    case "block":
      return "blocked";
    case "preempt":
      return `was preempted by ${namer.thread(to)}, of higher priority`;
    case "end":
      return "ended";
    case "idle":
      return "gave way to a ready thread";
  }
}
