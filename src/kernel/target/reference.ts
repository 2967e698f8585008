/** The reference kernel as the tools see it. */

import type { Frame, Block } from "../../machine/contract";
import type { Lists } from "../../machine/lists/checker";
import type { RunConfig } from "../../target/config";
import type { Goal } from "../../target/moment";
import type { SearchSupport } from "../../target/search";
import { HANDLER_NAMES, type Signal } from "../../target/signals";
import type { Halt, Target, PseudoFrame, EvaluationHost } from "../../target/target";
import type { SyncObject } from "../../target/threads";
import { KERNEL_CALL_NAMES } from "../calls";
import { MAIN_TID, IDLE_TID, TIMER_FREQ, MAX_OUTPUT, type KernelConfig } from "../config";
import { run } from "../cpu";
import { Kernel } from "../kernel";
import { readyThreads } from "../scheduler/ready-queue";
import { refuseTarget } from "../signals/send";
import { copyState, type Thread, type KernelState } from "../state";
import { holderOf, locksHeldBy } from "../synch/lock";
import { waitersOf } from "../synch/waiters";
import { threadHolding } from "../threads";
import { moveToFirstStatement, pseudoFramesOf, evaluationHostOf, checkPcbWrite, sendFromDebugger } from "./debugging";
import { searchSupportOf } from "./search";

export class ReferenceKernel extends Kernel implements Target {
  readonly mainTid = MAIN_TID;
  readonly idleTid = IDLE_TID;
  readonly pcbSize = this.layout.size;
  readonly ticksPerSecond = TIMER_FREQ;
  readonly maxOutput = MAX_OUTPUT;
  readonly kernelCalls = KERNEL_CALL_NAMES;
  readonly signalSender: Target["signalSender"] = {
    refusal: (tid) => refuseTarget(this, tid),
    send: (tid, signal) => sendFromDebugger(this, tid, signal),
  };

  run(goal: Goal, passMark: boolean): Halt {
    return run(this, goal, passMark);
  }

  copyState(): KernelState {
    return copyState(this.state);
  }

  restoreState(copy: KernelState): void {
    Object.assign(this.state, copyState(copy));
  }

  settle(): void {
    moveToFirstStatement(this);
  }

  describe(isInTree: boolean): ReturnType<Target["describe"]> {
    const { scheduler, sleep } = this.config;
    return {
      settings: `${scheduler} scheduler, ${sleep === "yield" ? "yielding" : "blocking"} sleep`,
      note: isInTree
        ? "The test ran on Pintoscope's reference kernel, not on the kernel in this Pintos tree. To run yours, add --kernel own."
        : undefined,
    };
  }

  searchSupport(): SearchSupport {
    return searchSupportOf(this);
  }

  threadHolding(address: number): Thread | undefined {
    return threadHolding(this, address);
  }

  blockAt(address: number): Block | undefined {
    return this.machine.heap.blockAt(address);
  }

  holderOf(lock: number): Thread | undefined {
    return holderOf(this, lock);
  }

  locksHeldBy(thread: Thread): SyncObject[] {
    return locksHeldBy(this, thread).map(({ object }) => object);
  }

  waitersOf(object: SyncObject): Thread[] {
    return waitersOf(this, object);
  }

  readyThreads(): Thread[] {
    return readyThreads(this);
  }

  containerOf(element: number): ReturnType<Lists["containerOf"]> {
    return this.machine.lists.containerOf(element);
  }

  handlerName(signal: Signal): string {
    return HANDLER_NAMES[signal];
  }

  frameBeforeStep(state: KernelState): Frame | undefined {
    const thread = state.threads[state.running - 1];
    if (state.point !== 0 || state.ending || !thread || thread.wait || thread.midStep) return undefined;
    return thread.context?.frames.at(-1);
  }

  pseudoFrames(thread: Thread, isEnteringCall: boolean): PseudoFrame[] {
    return pseudoFramesOf(this, thread, isEnteringCall);
  }

  beginEvaluation(tid: number): EvaluationHost {
    return evaluationHostOf(this, tid);
  }

  checkProtectedWrite(address: number, bytes: Uint8Array): Uint8Array | undefined {
    return checkPcbWrite(this, address, bytes);
  }
}

export function isReferenceConfig(config: RunConfig): config is KernelConfig {
  return config.kernel === "reference";
}

/** For code that is about the reference kernel alone. */
export function needReference(target: Target): ReferenceKernel {
  if (target instanceof ReferenceKernel) return target;
  throw new Error("this needs the reference kernel");
}
