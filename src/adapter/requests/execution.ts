/** The requests that move the run. Each is answered at once, and one `stopped` event follows. */

import * as z from "zod/mini";
import { InputError } from "../../common/errors";
import type { Move, Moves } from "../../debugger/moves";
import type { StepKind } from "../../debugger/stepping";
import type { KernelEvent } from "../../kernel/events";
import { NO_GOAL } from "../../run/history/history";
import type { Workbench } from "../workbench";
import { handler, natural, optional, type Handler, type Handlers } from "./handler";

const anyThread = { threadId: optional(z.int()) };

export const EXECUTION_REQUESTS: Handlers = {
  continue: handler(anyThread, (workbench) => {
    const debuggee = workbench.stopped();
    debuggee.moveOn(() => debuggee.run.moves.continue());
    return { allThreadsContinued: true };
  }),
  next: stepHandler("over"),
  stepIn: stepHandler("in"),
  stepOut: stepHandler("out"),
  stepBack: handler({ threadId: z.int() }, (workbench, { threadId }) => {
    const debuggee = workbench.stopped();
    debuggee.move(debuggee.run.moves.stepBack(steppable(workbench, threadId)));
  }),
  reverseContinue: handler(anyThread, (workbench) => {
    const debuggee = workbench.stopped();
    debuggee.move(debuggee.run.moves.reverseContinue());
  }),
  pause: handler(anyThread, (workbench) => workbench.active().pause()),

  "pintoscope/stepTick": handler({ count: optional(z.int()) }, (workbench, { count = 1 }) => {
    const { tick } = workbench.stopped().run.simulation.kernel.state;
    travel(workbench, (moves) => moves.seek({ ...NO_GOAL, tick: Math.max(0, tick + count) }));
  }),
  "pintoscope/seek": handler(
    { tick: optional(natural), moment: optional(z.object({ step: natural, point: natural })) },
    (workbench, { tick, moment }) => {
      if ((tick === undefined) === (moment === undefined)) throw new InputError("seek takes either a tick or a moment");
      travel(workbench, (moves) => moves.seek({ ...NO_GOAL, ...moment, tick: tick ?? Infinity }));
    },
  ),
  "pintoscope/nextSwitch": eventHandler("switch"),
  "pintoscope/nextDelivery": eventHandler("signal-delivery"),
};

function stepHandler(kind: StepKind): Handler {
  return handler({ threadId: z.int() }, (workbench, { threadId }) => {
    const debuggee = workbench.stopped();
    const tid = steppable(workbench, threadId);
    debuggee.moveOn(() => debuggee.run.moves.step(tid, kind));
  });
}

function eventHandler(kind: KernelEvent["kind"]): Handler {
  return handler({ back: optional(z.boolean()) }, (workbench, { back = false }) => {
    travel(workbench, (moves) => moves.toEvent(kind, back));
  });
}

function steppable(workbench: Workbench, tid: number): number {
  const { kernel, words } = workbench.stopped().run.simulation;
  const thread = kernel.findThread(tid);
  if (!thread) throw new InputError(`there is no thread ${tid}`);
  if (thread.end) throw new InputError(`${words.thread(tid)} has ended`);
  return tid;
}

/** A client does not know that a custom request resumes the run, unless it is told. */
function travel(workbench: Workbench, makeMove: (moves: Moves) => Move): void {
  const debuggee = workbench.stopped();
  workbench.client.send("continued", { threadId: debuggee.stop.tid, allThreadsContinued: true });
  debuggee.move(makeMove(debuggee.run.moves));
}
