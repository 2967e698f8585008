/**
 * When a pending signal is due. A handler may run before or after the switch, and anywhere in the kernel, so a signal
 * is missed only once a thread has gone on with its own code.
 */

import type { CompiledFunction } from "../../machine/program";
import { HANDLER_NAMES, SIG_CHLD, SIG_CPU, SIG_UNBLOCK } from "../../target/signals";
import { INTERRUPT, userSite } from "../monitor/calls";
import type { BoardThread } from "../thread";
import type { Senders } from "./sending";
import type { SignalTracker, TrackedSignal } from "./tracker";

export function watchDeadlines(tracker: SignalTracker, senders: Senders): void {
  const { board } = tracker;
  const { monitor, notices, machine, image } = board;
  const hasStarted = board.threadCell(false);
  const resume = (): void => {
    hasStarted.set(board.running, true);
    tracker.resumed.post();
    for (const thread of board.live) if (thread.pending.length > 0) settle(tracker, thread, thread === board.running);
  };

  notices.switched.listen((from, to) => {
    for (const thread of board.live) {
      for (const pending of tracker.pendingOf(thread)) {
        const { signal, sent } = pending;
        if (pending.isDue || tracker.isMasked(thread, signal) || (signal !== SIG_UNBLOCK && thread !== to)) continue;
        // A kernel may raise SIG_CHLD only when it frees the child, after this switch.
        if ((signal === SIG_CHLD && sent.tid === from.tid) || (signal === SIG_CPU && !senders.isLifetimeOver(thread)))
          continue;
        tracker.change(thread, pending, { isDue: true });
      }
    }
  });
  notices.idle.listen(resume);
  notices.returned.listen(({ name, site }) => {
    const unit = machine.program.sites[site]?.function.unit;
    if (name === INTERRUPT ? hasStarted.get(board.running) : unit && !image.isKernel(unit)) resume();
  });
  for (const each of machine.program.functions) {
    if (!image.isKernel(each.unit) && couldStartThread(each))
      monitor.watchEntry(each, () => void (board.running.call ?? resume()));
  }
}

function couldStartThread({ symbol, isLibrary }: CompiledFunction): boolean {
  const parameters = symbol.definition?.parameters ?? [];
  return (
    !isLibrary &&
    symbol.type.result.kind === "void" &&
    parameters.length <= 1 &&
    (parameters[0]?.type.kind ?? "pointer") === "pointer"
  );
}

/** Takes the signals that were due off a thread's list. */
function settle(tracker: SignalTracker, thread: BoardThread, isRunning: boolean): void {
  for (const pending of tracker.pendingOf(thread)) {
    if (pending.isDue && (isRunning || pending.signal === SIG_UNBLOCK)) settleOne(tracker, thread, pending);
  }
}

function settleOne(tracker: SignalTracker, thread: BoardThread, pending: TrackedSignal): void {
  const { board, names } = tracker;
  const { signal, sent, isOptional } = pending;
  if (tracker.isIgnored(thread, signal)) return tracker.drop(thread, pending, "ignored");
  // Without a handler, only the effect can be seen. An unblock of a thread that is not blocked has none.
  const isUnseen = signal === SIG_UNBLOCK ? !thread.isBlocked : !names.functions[HANDLER_NAMES[signal]];
  if (isUnseen && signal === SIG_UNBLOCK) return tracker.deliver(thread, signal, sent.tid, userSite(board, thread));
  if (isUnseen || isOptional || tracker.isUncertain(thread, signal)) return tracker.remove(thread, pending);
  tracker.missed.post(thread, pending);
  // It stays pending, in case the kernel delivers it late.
  tracker.change(thread, pending, { isOptional: true, isDue: false });
}
