/** A thread's mask and dispositions, from its calls of `sigprocmask` and `signal`. */

import { bitOf, FULL_SET } from "../../target/signals";
import type { Call } from "../monitor/calls";
import { signalNumbered } from "./names";
import { SetReader } from "./sets";
import type { SignalTracker } from "./tracker";

/** Each change is taken at the call's entry, since a kernel may deliver a signal as soon as it is unmasked. */
export function watchMasks(tracker: SignalTracker): void {
  const { board, names } = tracker;
  const { sigprocmask, signal } = names.functions;
  const sets = new SetReader(board, names);
  const maskBefore = board.threadCell<number | false>(false);
  board.monitor.watch(sigprocmask ?? [], {
    enter(call) {
      const { running } = board;
      const { uncertain } = tracker.historyOf(running);
      maskBefore.set(running, uncertain === 0 && (running.mask ?? false));
      const [, set = 0] = call.args;
      if (set !== 0) changeMask(tracker, call, sets.read(set));
    },
    exit(call, result) {
      const [, , old = 0] = call.args;
      const [expected, reported] = [
        maskBefore.get(board.running),
        old === 0 || result < 0 ? undefined : sets.read(old),
      ];
      if (expected === false || reported === undefined || (reported & FULL_SET) === expected) return;
      tracker.wrongOldMask.post(call, reported & FULL_SET, expected);
    },
  });
  board.monitor.watch(signal ?? [], { enter: (call) => changeDisposition(tracker, call) });
}

function changeMask(tracker: SignalTracker, { args: [how], site }: Call, set: number | undefined): void {
  const { board, names } = tracker;
  const { running } = board;
  const { SIG_BLOCK, SIG_SETMASK, HOW_UNBLOCK } = names.constants;
  const { maskedAsAsked } = tracker.historyOf(running);
  if (set === undefined || !SIG_BLOCK || !SIG_SETMASK || !HOW_UNBLOCK) {
    running.mask = undefined;
    return tracker.note(running, { uncertain: FULL_SET });
  }
  const results = new Map([
    [HOW_UNBLOCK.value, maskedAsAsked & ~set],
    [SIG_SETMASK.value, set],
    [SIG_BLOCK.value, maskedAsAsked | set],
  ]);
  const asked = results.get(how ?? NaN);
  if (asked === undefined) return;
  const old = running.mask ?? 0;
  const mask = (running.mask = asked & FULL_SET);
  tracker.note(running, { maskedAsAsked: asked, maskSite: site });
  for (const pending of tracker.pendingOf(running)) {
    if (tracker.isMasked(running, pending.signal)) tracker.change(running, pending, { wasMasked: true, isDue: false });
  }
  if (mask !== old) board.emit({ kind: "mask", old, mask }, site);
}

function changeDisposition(tracker: SignalTracker, { args: [number, disposition], site }: Call): void {
  const { board, names } = tracker;
  const { running } = board;
  const { SIG_IGN, SIG_DFL } = names.constants;
  const signal = signalNumbered(names, number);
  if (signal === undefined) return;
  const { ignoredAsAsked, uncertain } = tracker.historyOf(running);
  if (!SIG_IGN || !SIG_DFL) return tracker.note(running, { uncertain: uncertain | bitOf(signal) });
  if (disposition !== SIG_IGN.value && disposition !== SIG_DFL.value) return;
  const ignored = disposition === SIG_IGN.value;
  const asked = ignored ? ignoredAsAsked | (1 << signal) : ignoredAsAsked & ~(1 << signal);
  tracker.note(running, { ignoredAsAsked: asked });
  if (bitOf(signal) === 0) return;
  running.ignored = asked & FULL_SET;
  board.emit({ kind: "disposition", signal, ignored }, site);
  const pending = tracker.find(running, signal);
  if (ignored && pending) tracker.drop(running, pending, "ignored");
}
