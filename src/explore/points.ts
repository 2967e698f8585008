/**
 * The points of a run: the places where the running thread is about to do something that another thread could see or
 * be affected by. A tick anywhere between two points has the effect of one at the second, so only points are tried.
 */

import { IDLE_TID } from "../kernel/config";
import type { Kernel } from "../kernel/kernel";
import { CTYPE } from "../kernel/library/ctype";
import { NO_SITE, type Program, type Site, type SiteId } from "../machine/program";

/** Kernel calls that no other thread can affect or notice. */
const PRIVATE_CALLS = new Set([
  "thread_current",
  "thread_tid",
  "thread_name",
  "intr_get_level",
  "intr_context",
  ...Object.keys(CTYPE),
]);

/** Marks for `Machine.marks`, at the sites that pass the test. */
export function markSites({ sites }: Program, test: (site: Site) => boolean): Uint8Array {
  return Uint8Array.from(sites, (site) => Number(site !== undefined && test(site)));
}

/** A call through a pointer may reach any of them. */
export function mayCall({ kind, callee }: Site, calls: ReadonlySet<string>): boolean {
  return kind === "call" && (callee === undefined ? calls.size > 0 : calls.has(callee));
}

/** The steps that can be points: kernel calls, calls through a pointer, and closing braces, where a thread may end. */
export function markPoints(program: Program): Uint8Array {
  return markSites(program, ({ kind, callee, place, function: { symbol, isLibrary } }) => {
    if (kind === "statement") return !isLibrary && place === symbol.definition?.end;
    if (kind !== "call") return false;
    return callee === undefined || (program.linked.imports.has(callee) && !PRIVATE_CALLS.has(callee));
  });
}

/** Where the running thread's innermost frame stands. */
export function currentSite({ running }: Kernel): SiteId {
  return running.context?.frames.at(-1)?.site ?? NO_SITE;
}

/** Whether a new step of the running thread's code comes next. */
export function isBeforeStep({ state, running }: Kernel): boolean {
  return state.next === "step" && !running.wait && !running.midStep;
}

/** Step 0 has no tick before it. */
export function canInterrupt({ state, running }: Kernel): boolean {
  return !state.ending && state.step > 0 && running.tid !== IDLE_TID && !running.interruptsOff;
}

/** Whether the running thread's next move is one that others could see. `marks` are those of `markPoints`. */
export function isBeforeSharedMove(kernel: Kernel, marks: Uint8Array): boolean {
  const { state, running, machine } = kernel;
  if (state.next !== "step" && state.next !== "rest") return false;
  // A woken waiter looks at its semaphore, lock or clock again.
  if (running.wait) return "object" in running.wait || running.wait.kind === "yielding-sleep";
  const site = currentSite(kernel);
  const kind = machine.program.sites[site]?.kind;
  if (!isBeforeStep(kernel)) return kind === "access";
  // A thread that starts at a kernel call has no site.
  if (site === NO_SITE) return true;
  return marks[site] === 1 && (kind === "call" || running.context?.frames.length === 1);
}
