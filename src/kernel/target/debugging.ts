/** What a debugger needs of the reference kernel, whose own code is not C. */

import { InputError } from "../../common/errors";
import { NO_SITE } from "../../machine/program";
import { SIG_CPU, HANDLER_NAMES, FULL_SET, type Signal } from "../../target/signals";
import type { PseudoFrame, EvaluationHost } from "../../target/target";
import { bindCalls } from "../calls";
import { IDLE_TID, PAGE_SIZE } from "../config";
import { Kernel } from "../kernel";
import { findPending } from "../signals/pending";
import { raise } from "../signals/send";
import type { Thread } from "../state";
import { threadHolding } from "../threads";

const CALL_STACK_SIZE = 64 * PAGE_SIZE;
const SET_SIZE = 2;

/**
 * A thread that is about to take its first step stands either at its function's header or at its first statement,
 * depending on how the run came to halt. This moves it to the statement, so that one moment has one state.
 */
export function moveToFirstStatement({ machine, running, state }: Kernel): void {
  const { context } = running;
  const frame = context?.frames.length === 1 ? context.frames[0] : undefined;
  if (!context || !frame || state.point !== 0 || frame.stackPointer < context.stackLow) return;
  if (machine.program.sites[frame.site]?.kind !== "entry") return;
  machine.observer = undefined;
  machine.run(context, 0, false);
}

/** The handler that is about to run for the thread, and the kernel call that the thread is in. */
export function pseudoFramesOf({ state, machine }: Kernel, thread: Thread, isEnteringCall: boolean): PseudoFrame[] {
  const frames: PseudoFrame[] = [];
  const { dispatch } = state;
  if (dispatch?.phase === "handler" && dispatch.receiver === thread.tid) {
    const { signal, sent } = dispatch.pending;
    const sender = findPending(thread, signal)?.sent.tid ?? sent.tid;
    frames.push({ kind: "handler", name: HANDLER_NAMES[signal], sender });
  }
  if (thread.wait || isEnteringCall) {
    const site = machine.program.sites[thread.context?.frames.at(-1)?.site ?? NO_SITE];
    frames.push({ kind: "kernel", name: site?.callee ?? "kernel call" });
  }
  return frames;
}

export function evaluationHostOf(kernel: Kernel, tid: number): EvaluationHost {
  const { machine, state } = kernel;
  Object.assign(state, { running: tid, dispatch: undefined, ending: undefined });
  if (!kernel.running.end) kernel.running.wait = undefined;
  const allocate = (size: number): number => machine.heap.allocate(size, { tid, site: NO_SITE });
  let stack = 0;
  return {
    allocate,
    owns(address) {
      const block = machine.heap.blockAt(address);
      return block?.kind === "malloc" && block.allocated.site === NO_SITE;
    },
    createContext(address, slots) {
      stack ||= allocate(CALL_STACK_SIZE);
      return stack === 0 ? undefined : machine.createContext(stack, stack + CALL_STACK_SIZE, address, slots);
    },
    makeKernelCall: (name, args) => bindCalls(kernel)[name]?.(args) ?? 0,
    isSwitching: () => state.dispatch !== undefined || kernel.running.wait !== undefined,
  };
}

/** Of a PCB, the user may write `mask` and `ignored`, on which nothing else in the kernel depends. */
export function checkPcbWrite(kernel: Kernel, address: number, bytes: Uint8Array): Uint8Array | undefined {
  const thread = threadHolding(kernel, address);
  const offset = address - (thread?.pcb.address ?? 0);
  if (!thread || offset >= kernel.layout.size) return undefined;
  if ((offset !== kernel.layout.fields.mask && offset !== kernel.layout.fields.ignored) || bytes.length !== SET_SIZE) {
    throw new InputError("the kernel's queues and counts depend on that field; of a PCB you can set mask and ignored");
  }
  if (thread.tid === IDLE_TID) throw new InputError("idle receives no signal (T2)");
  // M1: a set has four bits.
  return Uint8Array.of((bytes[0] ?? 0) & FULL_SET, 0);
}

/** Raises any signal in the kernel's name. */
export function sendFromDebugger(kernel: Kernel, tid: number, signal: Signal): void {
  const receiver = kernel.thread(tid);
  if (signal === SIG_CPU) receiver.exceededLifetime = kernel.state.tick - receiver.created.tick;
  raise(kernel, receiver, signal, undefined);
}
