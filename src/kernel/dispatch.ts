/**
 * One pass through the scheduler. Handlers run after the pick and before the switch:
 *
 *   1. the outgoing thread takes its new state;
 *   2. the scheduler picks the next thread, `idle` if none is ready;
 *   3. every unmasked SIG_UNBLOCK, of any thread, is delivered (D1);
 *   4. the picked thread's other unmasked signals are delivered (D2);
 *   5. if a handler ends the picked thread, the dispatch goes back to 2 (D3);
 *   6. the switch happens.
 *
 * A dispatch stores its phase and returns before each handler and before the switch, so a debugger can stop there.
 */

import { IDLE_TID } from "./config";
import { fault } from "./faults";
import type { Kernel } from "./kernel";
import { makeReady, pick } from "./scheduler/ready-queue";
import { preemptIfOutranked } from "./scheduler/reschedule";
import { announceDelivery, runHandler } from "./signals/handlers";
import { nextSignalOf, nextUnblock } from "./signals/pending";
import type { Thread } from "./state";
import type { Dispatch, SwitchReason } from "../target/state";

/** Carries out the phase before which the dispatch is paused. */
export function continueDispatch(kernel: Kernel, dispatch: Dispatch): void {
  switch (dispatch.phase) {
    case "pick":
      retire(kernel, kernel.running);
      return deliverOrSwitch(kernel, pickNext(kernel), dispatch.reason);
    case "handler": {
      runHandler(kernel, kernel.thread(dispatch.receiver), dispatch.pending.signal);
      const picked = kernel.thread(dispatch.picked);
      return deliverOrSwitch(kernel, picked.end ? pickNext(kernel) : picked, dispatch.reason);
    }
    case "switch":
      return switchTo(kernel, kernel.thread(dispatch.picked));
  }
}

/** A thread that has neither blocked nor ended goes to the back of its queue. `idle` is on no queue. */
function retire(kernel: Kernel, outgoing: Thread): void {
  if (outgoing.end) return;
  const frames = outgoing.context?.frames;
  const innermost = frames?.[frames.length - 1];
  if (innermost) outgoing.pcb.stack = innermost.stackPointer;
  if (outgoing.tid === IDLE_TID) outgoing.pcb.status = "blocked";
  else if (outgoing.pcb.status === "running") makeReady(kernel, outgoing);
}

function pickNext(kernel: Kernel): Thread {
  return pick(kernel) ?? kernel.thread(IDLE_TID);
}

/** Pauses before the next handler or, when no signal is left to deliver, before the switch. */
function deliverOrSwitch(kernel: Kernel, picked: Thread, reason: SwitchReason): void {
  const { state } = kernel;
  const delivery = nextUnblock(kernel) ?? nextSignalOf(kernel, picked);
  if (delivery) {
    const { receiver, pending } = delivery;
    state.dispatch = { phase: "handler", reason, picked: picked.tid, receiver: receiver.tid, pending };
    return announceDelivery(kernel, receiver, pending);
  }
  state.dispatch = { phase: "switch", reason, picked: picked.tid };
  if (picked.tid === IDLE_TID && state.readyCount === 0 && state.sleepers.length === 0) {
    if (state.liveCount > 0) fault({ kind: "deadlock" });
    return state.entryResult === undefined ? kernel.end({ kind: "only-idle" }) : kernel.endEntry(state.entryResult);
  }
  if (picked.tid !== state.running && kernel.watched) {
    const outgoing = kernel.running;
    kernel.emit(outgoing, {
      kind: "switch",
      from: outgoing.tid,
      to: picked.tid,
      reason: outgoing.end ? "end" : reason,
    });
  }
}

function switchTo(kernel: Kernel, picked: Thread): void {
  const { state } = kernel;
  picked.pcb.status = "running";
  state.running = picked.tid;
  state.sliceTicks = 0;
  state.dispatch = undefined;
  // A SIG_UNBLOCK may have readied a thread that outranks the pick (D1).
  preemptIfOutranked(kernel);
}
