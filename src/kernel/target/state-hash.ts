/** Tells apart the states of a run by what decides their future, and leaves out what only reports cite. */

import { Hasher } from "../../common/hasher";
import type { Wait } from "../../target/threads";
import { TIMER_FREQ } from "../config";
import type { Kernel } from "../kernel";
import { expiryOf } from "../signals/lifetime";
import type { Thread } from "../state";
import { ticksOfSleepLeft } from "./time";

/** For a run that stands before a step or an access. Deadlines count from now, and the clock itself is left out. */
export function hashState(kernel: Kernel): number {
  const { state, config, machine } = kernel;
  const hasher = new Hasher().addWide(machine.fingerprint());
  hasher.add(state.running).add(state.sliceTicks).add(Number(state.tickHeld));
  if (state.entryResult !== undefined) hasher.add(state.entryResult);
  hasher.addList(state.sleepers).addList(state.unblocks).addList(state.lifetimeQueue);
  for (const tid of state.lifetimeQueue) hasher.addWide(expiryOf(kernel.thread(tid)) - state.tick);
  if (config.scheduler === "mlfqs") {
    hasher.add(state.tick % TIMER_FREQ).add(state.loadAverage);
    hasher.addList(state.charged);
  }
  for (const thread of state.threads) {
    hasher.add(thread.created.tid).addList(thread.locks);
    if (thread.end) hasher.addText(thread.name);
    else addThread(hasher, kernel, thread);
  }
  return hasher.value;
}

/** Adds what a program can learn by looking at the clock. */
export function addClock(hasher: Hasher, { state, machine }: Kernel): void {
  const { imports } = machine.program.linked;
  hasher.addWide(state.tick);
  if (imports.has("thread_print_stats")) hasher.addWide(state.idleTicks);
  if (!imports.has("setlifetime")) return;
  for (const thread of state.threads) if (!thread.end) hasher.addWide(thread.created.tick);
}

function addThread(hasher: Hasher, kernel: Kernel, thread: Thread): void {
  const { context, wait, pending } = thread;
  hasher.add(Number(thread.interruptsOff !== undefined)).add(thread.deaths);
  hasher.add(pending.length).add(thread.exceededLifetime);
  for (const { signal, sent } of pending) hasher.add(signal).add(sent.tid);
  if (wait) addWait(hasher, kernel, thread, wait);
  if (!context) return;
  hasher.add(context.result).add(context.resultHigh).add(context.frames.length);
  for (const { site, point, base, stackPointer, temporaries } of context.frames) {
    hasher.add(site).add(point).add(base).add(stackPointer).addList(temporaries);
  }
}

function addWait(hasher: Hasher, kernel: Kernel, thread: Thread, wait: Wait): void {
  hasher.addText(wait.kind).addWide(ticksOfSleepLeft(kernel, thread));
  if ("object" in wait) hasher.add(wait.object.address).add(Number(wait.woken !== undefined));
  if (wait.kind === "condition") hasher.add(wait.lock);
  if (wait.kind === "delay") hasher.addWide(wait.steps);
  if (wait.kind === "yielding-sleep") hasher.add(Number(thread.lookedAt === kernel.state.tick));
}
