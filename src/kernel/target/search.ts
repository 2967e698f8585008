/** What a search of schedules needs of the reference kernel. */

import { NO_SITE, type Program } from "../../machine/program";
import { markSites, type SearchSupport } from "../../target/search";
import { IDLE_TID } from "../config";
import { run, interruptHere } from "../cpu";
import type { Kernel } from "../kernel";
import { CTYPE } from "../library/ctype";
import { hashState, addClock } from "./state-hash";
import { timeCallsOf, ticksToDeadline, isOnlyWaiting } from "./time";

/** Kernel calls that no other thread can affect or notice. */
const PRIVATE_CALLS = new Set([
  "thread_current",
  "thread_tid",
  "thread_name",
  "intr_get_level",
  "intr_context",
  ...Object.keys(CTYPE),
]);

export function searchSupportOf(kernel: Kernel): SearchSupport {
  const { state, config, machine } = kernel;
  const pointMarks = markPoints(machine.program);
  return {
    kind: "states",
    pointMarks,
    isAtPoint: () => isBeforeSharedMove(kernel, pointMarks),
    canTick: () => canInterrupt(kernel),
    couldPreempt: () => state.readyCount > 0 || state.unblocks.length > 0 || kernel.running.pending.length > 0,
    isOnlyWaiting: () => isOnlyWaiting(kernel),
    tickHere() {
      interruptHere(kernel);
      kernel.announce();
      run(kernel, { step: state.step, point: state.point + 1, tick: Infinity }, false);
      return state.dispatch !== undefined;
    },
    ...timeCallsOf(kernel),
    chargesTicks: config.scheduler === "mlfqs",
    ticksToDeadline: () => ticksToDeadline(kernel),
    hashState: () => hashState(kernel),
    addClock: (hasher) => addClock(hasher, kernel),
  };
}

/** The steps that can be points: kernel calls, calls through a pointer, and closing braces, where a thread may end. */
function markPoints(program: Program): Uint8Array {
  return markSites(program, ({ kind, callee, place, function: { symbol, isLibrary } }) => {
    if (kind === "statement") return !isLibrary && place === symbol.definition?.end;
    if (kind !== "call") return false;
    return callee === undefined || (program.linked.imports.has(callee) && !PRIVATE_CALLS.has(callee));
  });
}

/** Step 0 has no tick before it. */
function canInterrupt({ state, running }: Kernel): boolean {
  return !state.ending && state.step > 0 && running.tid !== IDLE_TID && !running.interruptsOff;
}

/** Whether the running thread's next move is one that others could see. `marks` are those of `markPoints`. */
function isBeforeSharedMove(kernel: Kernel, marks: Uint8Array): boolean {
  const { state, running, machine } = kernel;
  if (state.next !== "step" && state.next !== "rest") return false;
  // A woken waiter looks at its semaphore, lock or clock again.
  if (running.wait) return "object" in running.wait || running.wait.kind === "yielding-sleep";
  const site = running.context?.frames.at(-1)?.site ?? NO_SITE;
  const kind = machine.program.sites[site]?.kind;
  if (state.next !== "step" || running.midStep) return kind === "access";
  // A thread that starts at a kernel call has no site.
  if (site === NO_SITE) return true;
  return marks[site] === 1 && (kind === "call" || running.context?.frames.length === 1);
}
