/**
 * The signals that should be pending in a kernel, worked out from its calls. The assignment fixes no data structure,
 * so nothing here is read from the kernel's memory.
 */

import { NO_SITE, type SiteId } from "../../machine/program";
import type { DeliveryEffect } from "../../target/events";
import { bitOf, FULL_SET, inSet, isFatal, SIG_UNBLOCK, type Signal } from "../../target/signals";
import type { PendingSignal, Stamp } from "../../target/threads";
import type { Board, ThreadCell } from "../board";
import type { Call } from "../monitor/calls";
import { Notice } from "../notices";
import type { BoardThread } from "../thread";
import type { SignalNames } from "./names";

export interface TrackedSignal extends PendingSignal {
  /** The senders of the signals that were merged into it, oldest first. */
  readonly earlierSenders: readonly number[];
  /** A right kernel may already have dropped it. */
  readonly isOptional: boolean;
  readonly wasMasked: boolean;
  /** The switch at which it had to be delivered has come. */
  readonly isDue: boolean;
}

/** What is known of a thread's signals besides its pending ones. The numbers are sets, in which SIG_KILL has a bit. */
export interface SignalNotes {
  /** Whether these are masked or ignored is not known: they may have been inherited, or the sets cannot be read. */
  readonly uncertain: number;
  /** The thread has tried to mask, or to ignore, these. */
  readonly maskedAsAsked: number;
  readonly ignoredAsAsked: number;
  /** The last of these was dropped because it was ignored. */
  readonly dropped: number;
  /** By signal. */
  readonly lastDelivered: readonly (TrackedSignal | undefined)[];
  readonly maskSite: SiteId;
}

export interface SeenDelivery {
  readonly receiver: BoardThread;
  readonly signal: Signal;
  /** None if no such signal was pending. */
  readonly pending: TrackedSignal | undefined;
  /** What the receiver's history was before this delivery. */
  readonly history: SignalNotes;
  /** The handler's call. None for a thread that is unblocked without a handler. */
  readonly call: Call | undefined;
  readonly site: SiteId;
  /** False if the receiver is only a guess. */
  readonly isCertain: boolean;
}

const NO_HISTORY: SignalNotes = {
  uncertain: 0,
  maskedAsAsked: 0,
  ignoredAsAsked: 0,
  dropped: 0,
  lastDelivered: [],
  maskSite: NO_SITE,
};

export class SignalTracker {
  /** A handler is about to run. */
  readonly delivering = new Notice<[delivery: SeenDelivery]>();
  /** The thread goes on with its own code, or stays blocked, though this signal was due. */
  readonly missed = new Notice<[receiver: BoardThread, signal: TrackedSignal]>();
  /** The running thread goes on with its own code. */
  readonly resumed = new Notice<[]>();
  /** `kill` returns. `receiver` is the live thread that had the tid when it was called. */
  readonly killReturned = new Notice<[call: Call, receiver: BoardThread | undefined, isAccepted: boolean]>();
  /** `sigprocmask` has reported another mask than the one that the thread had. */
  readonly wrongOldMask = new Notice<[call: Call, reported: number, expected: number]>();
  private readonly histories: ThreadCell<SignalNotes>;

  constructor(
    readonly board: Board,
    readonly names: SignalNames,
  ) {
    this.histories = board.threadCell(NO_HISTORY);
  }

  historyOf(thread: BoardThread): SignalNotes {
    return this.histories.get(thread);
  }

  note(thread: BoardThread, change: Partial<SignalNotes>): void {
    this.histories.set(thread, { ...this.histories.get(thread), ...change });
  }

  pendingOf(thread: BoardThread): readonly TrackedSignal[] {
    return thread.pending as readonly TrackedSignal[];
  }

  find(thread: BoardThread, signal: Signal): TrackedSignal | undefined {
    return this.pendingOf(thread).find((pending) => pending.signal === signal);
  }

  isMasked(thread: BoardThread, signal: Signal): boolean {
    return inSet(thread.mask ?? 0, signal);
  }

  isIgnored(thread: BoardThread, signal: Signal): boolean {
    return inSet(thread.ignored ?? 0, signal);
  }

  isUncertain(thread: BoardThread, signal: Signal): boolean {
    return inSet(this.historyOf(thread).uncertain, signal);
  }

  /** S4 and M5. */
  raise(receiver: BoardThread, signal: Signal, sent: Stamp, isOptional = false): void {
    const { board } = this;
    const earlier = this.find(receiver, signal);
    const masked = this.isMasked(receiver, signal);
    const isIgnored = this.isIgnored(receiver, signal);
    const id = earlier?.id ?? ++board.state.signalsRaised;
    const isDropped = isIgnored && !masked && !earlier;
    const outcome = earlier ? "merged" : isDropped ? "ignored" : "pending";
    const { dropped } = this.historyOf(receiver);
    this.note(receiver, { dropped: isDropped ? dropped | bitOf(signal) : dropped & ~bitOf(signal) });
    board.emit(
      { kind: "signal-sent", id, signal, from: sent.tid, to: receiver.tid, outcome, masked },
      sent.site,
      sent.tid,
    );
    if (isDropped) return;
    const tracked: TrackedSignal = {
      id,
      signal,
      sent,
      earlierSenders: earlier ? [...earlier.earlierSenders.slice(-3), earlier.sent.tid] : [],
      isOptional: (isOptional || isIgnored) && (earlier?.isOptional ?? true),
      wasMasked: masked,
      isDue: earlier?.isDue ?? false,
    };
    receiver.pending = earlier
      ? receiver.pending.map((each) => (each === earlier ? tracked : each))
      : [...receiver.pending, tracked];
  }

  change(thread: BoardThread, pending: TrackedSignal, change: Partial<TrackedSignal>): void {
    thread.pending = thread.pending.map((each) => (each.id === pending.id ? { ...each, ...change } : each));
  }

  remove(thread: BoardThread, { id }: TrackedSignal): void {
    thread.pending = thread.pending.filter((each) => each.id !== id);
  }

  drop(thread: BoardThread, pending: TrackedSignal, reason: "ignored" | "receiver-ended"): void {
    const { id, signal, sent } = pending;
    this.remove(thread, pending);
    if (reason === "ignored") this.note(thread, { dropped: this.historyOf(thread).dropped | bitOf(signal) });
    this.board.emit(
      { kind: "signal-dropped", id, signal, from: sent.tid, to: thread.tid, reason },
      NO_SITE,
      thread.tid,
    );
  }

  /** Takes the signal off the receiver's list and tells of its delivery. `sender` serves if none was pending. */
  deliver(receiver: BoardThread, signal: Signal, sender: number, site: SiteId): void {
    const { board } = this;
    const pending = this.find(receiver, signal);
    const sent = pending?.sent ?? { tid: sender, site: NO_SITE, tick: board.state.tick };
    const id = pending?.id ?? ++board.state.signalsRaised;
    if (pending) {
      this.remove(receiver, pending);
      const lastDelivered = [...this.historyOf(receiver).lastDelivered];
      lastDelivered[signal] = pending;
      this.note(receiver, { lastDelivered });
    }
    if (isFatal(signal))
      receiver.fatalSignal = { cause: "signal", by: { id, signal, sent }, site, tick: board.state.tick };
    const effect = effectOf(receiver, signal);
    board.emit(
      { kind: "signal-delivery", id, signal, from: sent.tid, to: receiver.tid, effect, sentAt: sent.tick },
      site,
      receiver.tid,
    );
  }

  /** A new thread's mask is empty on the reference and inherited in Linux. Either is right. */
  inherit(child: BoardThread, parent: BoardThread): void {
    Object.assign(child, { mask: 0, ignored: 0 });
    this.note(child, {
      uncertain: ((parent.mask ?? FULL_SET) | (parent.ignored ?? 0) | this.historyOf(parent).uncertain) & FULL_SET,
    });
  }
}

function effectOf({ isBlocked, wait }: BoardThread, signal: Signal): DeliveryEffect {
  if (signal !== SIG_UNBLOCK) return isFatal(signal) ? "ends" : "message";
  return isBlocked ? "wakes" : wait?.kind === "yielding-sleep" ? "yielding-sleeper" : "not-blocked";
}
