/** A thread's call stack as the user sees it: its C frames, under the handler or kernel call that it is in. */

import { IDLE_TID, MAIN_TID } from "../kernel/config";
import type { KernelState, Thread } from "../kernel/state";
import { pickedTid } from "../target/state";
import type { Frame } from "../machine/contract";
import type { Site } from "../machine/program";
import type { Simulation } from "../run/simulation";
import { HANDLER_NAMES } from "../target/signals";
import type { EvaluationContext } from "./evaluate";

export interface StackEntry {
  readonly kind: "function" | "handler" | "kernel";
  readonly name: string;
  /** Only a C function has one. */
  readonly site?: Site;
  /** A handler or a kernel call sees the variables of the user's frame below it. */
  readonly context: EvaluationContext;
}

/** What the state alone does not tell. */
export interface StackHints {
  /** Where the entry function's frame lay, so that it can be shown after it has returned. */
  readonly mainFrame: Pick<Frame, "site" | "base"> | undefined;
  /** The running thread has stopped at a function breakpoint on the call that it is about to make. */
  readonly isEnteringCall: boolean;
}

/** Innermost first. A live thread has at least one entry. */
export function stackOf(simulation: Simulation, thread: Thread, hints: StackHints): StackEntry[] {
  const { sites } = simulation.machine.program;
  const { tid } = thread;
  const frames = framesOf(simulation, thread, hints);
  const entries = frames.toReversed().flatMap((frame): StackEntry[] => {
    const site = sites[frame.site];
    return site ? [{ kind: "function", name: site.function.symbol.name, site, context: { tid, frame } }] : [];
  });
  const context = entries.find(({ site }) => !site?.function.isLibrary)?.context ?? { tid };
  const { state } = simulation.kernel;

  const isEntering = hints.isEnteringCall && tid === state.running;
  const call = thread.wait || isEntering ? (entries[0]?.site?.callee ?? "kernel call") : undefined;
  const name = call ?? (entries.length > 0 ? undefined : tid === IDLE_TID ? "idle" : "kernel_thread");
  if (name !== undefined) entries.unshift({ kind: "kernel", name, context });

  const { dispatch } = state;
  if (dispatch?.phase === "handler" && dispatch.receiver === tid) {
    const { signal, sent } = dispatch.pending;
    const sender = thread.pending.find((pending) => pending.signal === signal)?.sent.tid ?? sent.tid;
    entries.unshift({ kind: "handler", name: HANDLER_NAMES[signal], context: { ...context, given: { sender } } });
  }
  return entries;
}

function framesOf({ machine }: Simulation, thread: Thread, { mainFrame }: StackHints): Pick<Frame, "site" | "base">[] {
  const frames = thread.context?.frames ?? [];
  if (frames.length > 0 || thread.tid !== MAIN_TID || !mainFrame) return frames;
  const { sites } = machine.program;
  const entry = sites[mainFrame.site]?.function;
  return [{ base: mainFrame.base, site: sites.findLastIndex((site) => site?.function === entry) }];
}

/** The frame whose step is about to begin, if the running thread stands before one. */
export function frameBeforeStep(state: KernelState): Frame | undefined {
  const thread = state.threads[state.running - 1];
  if (state.point !== 0 || state.ending || !thread || thread.wait || thread.midStep) return undefined;
  return thread.context?.frames.at(-1);
}

/** The live thread to show at a stop: the one asked for if it can be, else the one that runs or is about to. */
export function threadToShow(state: KernelState, wanted?: number): number {
  const { threads, running, dispatch } = state;
  const isShown = (tid: number | undefined): tid is number =>
    tid !== undefined && tid !== IDLE_TID && threads[tid - 1] !== undefined && !threads[tid - 1]?.end;
  const receiver = dispatch?.phase === "handler" ? dispatch.receiver : undefined;
  const picked = pickedTid(state);
  return [wanted, receiver, picked, running].find(isShown) ?? threads.find(({ tid }) => isShown(tid))?.tid ?? IDLE_TID;
}
