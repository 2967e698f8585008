/** `switch_threads`: from the moment at which it is called to the next thread's first step. */

import type { SwitchReason } from "../target/state";
import type { Board } from "./board";
import { updateClock } from "./clock";
import { updateSerialLine } from "./devices/serial";
import { findCall, INTERRUPT, isOutermost } from "./monitor/calls";
import { adoptThread, endThread } from "./monitor/threads";
import { beginWait, noteWake } from "./monitor/waits";
import type { Request } from "./state";
import type { BoardThread } from "./thread";

type Switch = Extract<Request, { kind: "switch" }>;

/** Tells everybody of the switch, which has yet to happen. */
export function beginSwitch(board: Board, { to }: Switch): void {
  const from = board.running;
  const next = adoptThread(board, to);
  if (from.status === "blocked") beginWait(board);
  if (from.status === "dying") endThread(board, from);
  if (!next || next === from) return;
  noteWake(board, next);
  board.notices.switching.post(from, next);
  if (!board.listener.event) return;
  // Priorities that have just changed are read first.
  const tids = { from: from.tid, to: next.tid };
  board.afterStep(() => board.emit({ kind: "switch", ...tids, reason: reasonOf(board, board.thread(tids.to)) }));
}

function reasonOf({ state, running: from }: Board, to: BoardThread | undefined): SwitchReason {
  if (from.end) return "end";
  if (from.tid === state.idleTid) return "idle";
  if (from.wait) return from.wait.kind === "yielding-sleep" ? "sleep" : "block";
  const yielding = findCall(from.call, "thread_yield");
  if (yielding && isOutermost(yielding)) return "yield";
  if ((to?.priority ?? -Infinity) > (from.priority ?? Infinity)) return "preempt";
  return findCall(from.call, INTERRUPT) ? "slice" : "yield";
}

/** False if the next thread's saved registers are not where its `struct thread` says, so that it cannot go on. */
export function finishSwitch(board: Board): boolean {
  const { state, image, running: from } = board;
  const { request } = state;
  if (request?.kind !== "switch") return false;
  const { processor } = image;
  from.savedStackPointer = processor.saveThread(board, request.from);
  const next = board.threadInPage(request.to);
  if (next?.address !== request.to) return false;
  if (next.stack && processor.savedStackPointer(board, request.to) === next.savedStackPointer) {
    next.stack.result = request.from;
  } else {
    const stack = processor.startThread(board, request.to, request.from);
    if (!stack) return false;
    Object.assign(next, { stack, isMidStep: false, call: undefined, clockHolds: 0 });
  }
  state.request = undefined;
  state.running = next.tid;
  board.running = next;
  board.activity++;
  if (next.wait?.kind !== "yielding-sleep") next.wait = undefined;
  updateClock(board);
  updateSerialLine(board);
  board.notices.switched.post(from, next);
  return true;
}
