/** A thread's call stack as the user sees it: its C frames, under the handler or kernel call that it is in. */

import type { Frame } from "../machine/contract";
import type { Site } from "../machine/program";
import type { Simulation } from "../run/simulation";
import { pickedTid, findThread } from "../target/state";
import type { Target } from "../target/target";
import type { Thread } from "../target/threads";
import type { EvaluationContext } from "./evaluate";

export interface StackEntry {
  readonly kind: "function" | "handler" | "kernel" | "interrupt";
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
  const entries = frames
    .flatMap((frame, index): StackEntry[] => {
      const site = sites[frame.site];
      if (site) return [{ kind: "function", name: site.function.symbol.name, site, context: { tid, frame } }];
      const stub = thread.context?.frames[index];
      const name = stub && simulation.target.interruptAt?.(stub);
      return name === undefined ? [] : [{ kind: "interrupt", name, context: { tid, frame: frames[index - 1] } }];
    })
    .reverse();
  const context = entries.find(({ site }) => site?.function.isLibrary === false)?.context ?? { tid };
  const { target } = simulation;
  const pseudoFrames = target.pseudoFrames?.(thread, hints.isEnteringCall && tid === target.state.running) ?? [];
  if (entries.length === 0 && !pseudoFrames.some(({ kind }) => kind === "kernel")) {
    entries.push({ kind: "kernel", name: tid === target.idleTid ? "idle" : "kernel_thread", context });
  }
  const above = pseudoFrames.map(({ kind, name, sender }) => ({
    kind,
    name,
    context: sender === undefined ? context : { ...context, given: { sender } },
  }));
  return [...above, ...entries];
}

function framesOf(
  { machine, target }: Simulation,
  thread: Thread,
  { mainFrame }: StackHints,
): Pick<Frame, "site" | "base">[] {
  const frames = thread.context?.frames ?? [];
  if (frames.length > 0 || thread.tid !== target.mainTid || !mainFrame) return frames;
  const { sites } = machine.program;
  const entry = sites[mainFrame.site]?.function;
  return [{ base: mainFrame.base, site: sites.findLastIndex((site) => site?.function === entry) }];
}

/** The live thread to show at a stop: the one asked for if it can be, else the one that runs or is about to. */
export function threadToShow({ state, idleTid }: Target, wanted?: number): number {
  const { threads, running, dispatch } = state;
  const isShown = (tid: number | undefined): tid is number =>
    tid !== undefined && findThread(state, tid)?.context !== undefined;
  const receiver = dispatch?.phase === "handler" ? dispatch.receiver : undefined;
  const likely = [wanted, receiver, pickedTid(state), running].find(isShown);
  return likely ?? threads.find(({ context }) => context)?.tid ?? idleTid ?? running;
}
