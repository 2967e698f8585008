/** Why a thread is not running, and why a signal has not arrived, as things stand now. */

import { IDLE_TID } from "../kernel/config";
import { rankOf, topRank } from "../kernel/scheduler/ready-queue";
import type { Thread } from "../kernel/state";
import { pickedTid, type SwitchReason } from "../target/state";
import type { PendingSignal, ThreadEnd, Wait } from "../target/threads";
import { holderOf } from "../kernel/synch/lock";
import type { Namer } from "../run/namer";
import { SIG_UNBLOCK, inSet, signalName } from "../target/signals";

/** What a thread is doing, to follow its name: "waits for lock left at bank.c:18, held by main (1) since bank.c:28". */
export function threadActivity(namer: Namer, thread: Thread): string {
  const { end, wait } = thread;
  if (end) return `${endPhrase(namer, end)} at tick ${end.tick}`;
  const { status } = thread.pcb;
  if (thread.tid === IDLE_TID && !isPicked(namer, thread)) {
    return status === "running" ? "runs until the next tick" : "runs only when no other thread is ready";
  }
  if (status === "blocked" && wait) return `${waitPhrase(namer, wait)}${holderPhrase(namer, wait)}`;
  const place = namer.at(namer.kernel.siteOf(thread));
  if (status === "running") return wait?.kind === "delay" ? `busy-waits${place}` : `is running${place}`;
  if (wait?.kind === "yielding-sleep" && wait.until > namer.kernel.state.tick) return waitPhrase(namer, wait);
  const woken = wait && "woken" in wait && wait.woken ? `, woken by ${namer.thread(wait.woken.tid)}` : "";
  return `is ready${place}${woken}: ${whyNotRunning(namer, thread)}`;
}

function isPicked({ kernel }: Namer, thread: Thread): boolean {
  return pickedTid(kernel.state) === thread.tid;
}

function whyNotRunning(namer: Namer, thread: Thread): string {
  const { kernel } = namer;
  if (isPicked(namer, thread)) return "it has been picked to run next";
  const { running } = kernel;
  const rank = rankOf(kernel, thread);
  const isRunning = !running.end && running.pcb.status === "running";
  if (isRunning && running.tid === IDLE_TID) return "idle runs until the next tick";
  if (isRunning && running.interruptsOff) return `${namer.thread(running.tid)} has interrupts off`;
  if (isRunning && rankOf(kernel, running) > rank) {
    return `${namer.thread(running.tid)} has a higher priority, ${running.pcb.priority} against ${rank}`;
  }
  const top = topRank(kernel);
  return top > rank ? `a ready thread has a higher priority, ${top} against ${rank}` : "it waits for its turn";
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
  const { kernel } = namer;
  const holder = holderOf(kernel, wait.object.address);
  if (!holder) return "";
  const taken = kernel.state.objects.get(wait.object.address)?.taken;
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
  const { dispatch } = namer.kernel.state;
  const subject = signalFrom(namer, pending);
  const name = namer.thread(receiver.tid);
  const { pcb, wait } = receiver;
  if (dispatch?.phase === "handler" && dispatch.pending.id === pending.id) {
    return `${subject} is being delivered to ${name}: its handler runs next.`;
  }
  if (inSet(pcb.mask, pending.signal)) {
    const fate = inSet(pcb.ignored, pending.signal) ? ", and ignores it: unmasked, it will be dropped (M5)" : " (M3)";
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
