/** The requests that move the run. Each is answered at once, and one `stopped` event follows. */

import * as z from "zod/mini";
import { InputError } from "../../common/errors";
import type { Move, Moves } from "../../debugger/moves";
import type { StepKind } from "../../debugger/stepping";
import { NO_GOAL } from "../../run/history/history";
import type { KernelEvent } from "../../target/events";
import { findThread } from "../../target/state";
import type { SessionState } from "../session-state";
import { continuePastLimit, isAtDefaultLimit } from "../tick-limit";
import { handler, natural, optional, type Handler, type Handlers } from "./handler";

const anyThread = { threadId: optional(z.int()) };

export const EXECUTION_REQUESTS: Handlers = {
  continue: handler(anyThread, (session) => {
    const debuggee = session.stopped();
    if (isAtDefaultLimit(debuggee.run)) debuggee.move(continuePastLimit(debuggee.run));
    else debuggee.moveOn(() => debuggee.run.moves.continue());
    return { allThreadsContinued: true };
  }),
  next: stepHandler("over"),
  stepIn: stepHandler("in"),
  stepOut: stepHandler("out"),
  stepBack: handler({ threadId: z.int() }, (session, { threadId }) => {
    const debuggee = session.stopped();
    debuggee.move(debuggee.run.moves.stepBack(steppable(session, threadId), debuggee.run.codeAt(debuggee.stop)));
  }),
  reverseContinue: handler(anyThread, (session) => {
    const debuggee = session.stopped();
    debuggee.move(debuggee.run.moves.reverseContinue());
  }),
  pause: handler(anyThread, (session) => session.active().pause()),

  "pintoscope/stepTick": handler({ count: optional(z.int()) }, (session, { count = 1 }) => {
    const { tick } = session.stopped().run.simulation.target.state;
    travel(session, (moves) => moves.seek({ ...NO_GOAL, tick: Math.max(0, tick + count) }));
  }),
  "pintoscope/seek": handler(
    { tick: optional(natural), moment: optional(z.object({ step: natural, point: natural })) },
    (session, { tick, moment }) => {
      if ((tick === undefined) === (moment === undefined)) throw new InputError("seek takes either a tick or a moment");
      travel(session, (moves) => moves.seek({ ...NO_GOAL, ...moment, tick: tick ?? Infinity }));
    },
  ),
  "pintoscope/nextSwitch": eventHandler("switch"),
  "pintoscope/nextDelivery": eventHandler("signal-delivery"),
};

function stepHandler(kind: StepKind): Handler {
  return handler({ threadId: z.int() }, (session, { threadId }) => {
    const debuggee = session.stopped();
    const tid = steppable(session, threadId);
    debuggee.moveOn(() => debuggee.run.moves.step(tid, kind, debuggee.run.codeAt(debuggee.stop)));
  });
}

function eventHandler(kind: KernelEvent["kind"]): Handler {
  return handler({ back: optional(z.boolean()) }, (session, { back = false }) => {
    travel(session, (moves) => moves.toEvent(kind, back));
  });
}

function steppable(session: SessionState, tid: number): number {
  const { target, namer } = session.stopped().run.simulation;
  const thread = findThread(target.state, tid);
  if (!thread) throw new InputError(`there is no thread ${tid}`);
  if (thread.end) throw new InputError(`${namer.thread(tid)} has ended`);
  return tid;
}

/** A client does not know that a custom request resumes the run, unless it is told. */
function travel(session: SessionState, makeMove: (moves: Moves) => Move): void {
  const debuggee = session.stopped();
  session.client.send("continued", { threadId: debuggee.stop.tid, allThreadsContinued: true });
  debuggee.move(makeMove(debuggee.run.moves));
}
