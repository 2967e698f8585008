/** A delivery is the entry of a handler. This finds out for which thread the handler runs. */

import { HANDLER_NAMES, SIG_UNBLOCK, SIGNALS, type Signal } from "../../target/signals";
import { pintosTag } from "../../target/structs";
import { UNKNOWN_TID } from "../../target/threads";
import type { Cell } from "../board";
import { findCall, isInScheduler, userSite, type Call } from "../monitor/calls";
import { endThread } from "../monitor/threads";
import type { BoardThread } from "../thread";
import type { Senders } from "./sending";
import type { SignalTracker } from "./tracker";

export class HandlerTracker {
  /** The address of the thread that the scheduler has picked last; 0 while it picks. */
  private readonly picked: Cell<number>;

  constructor(
    private readonly tracker: SignalTracker,
    private readonly senders: Senders,
  ) {
    const { board, names } = tracker;
    const { monitor, notices } = board;
    this.picked = board.cell(0);
    monitor.watch("next_thread_to_run", {
      enter: () => this.picked.set(0),
      exit: (_call, next) => this.picked.set(next),
    });
    notices.switched.listen((_from, to) => this.picked.set(to.address));
    monitor.watch("schedule", { enter: () => this.picked.set(0) });
    for (const signal of SIGNALS) {
      monitor.watch(names.functions[HANDLER_NAMES[signal]] ?? [], {
        enter: (call) => this.enter(signal, call),
        exit: () => this.exit(),
      });
    }
  }

  /** Called just before a thread is unblocked. A kernel may deliver SIG_UNBLOCK by that alone. */
  unblock(call: Call): void {
    const { tracker, senders } = this;
    const { board } = tracker;
    const receiver = board.threadInPage(call.args[0] ?? 0);
    if (!receiver?.isBlocked || board.running.isDelivering || findCall(call.caller, "sema_up")) return;
    if (!isInScheduler(board) && senders.targetOfKill(SIG_UNBLOCK) !== receiver) return;
    senders.catchUp(SIG_UNBLOCK);
    if (!tracker.find(receiver, SIG_UNBLOCK) && !(tracker.historyOf(receiver).dropped & (1 << SIG_UNBLOCK))) return;
    this.deliver(receiver, SIG_UNBLOCK, undefined, call.site, true);
    board.running.isDelivering = true;
    board.afterStep(() => void (board.running.isDelivering = false));
  }

  private enter(signal: Signal, call: Call): void {
    const { board } = this.tracker;
    this.senders.catchUp(signal);
    const [receiver, isCertain] = this.receiverOf(signal, call);
    this.deliver(receiver, signal, call, call.site, isCertain);
    board.running.isDelivering = true;
  }

  private exit(): void {
    const { board } = this.tracker;
    board.running.isDelivering = false;
    for (const thread of board.live) if (thread.fatalSignal && thread.status === "dying") endThread(board, thread);
  }

  private deliver(
    receiver: BoardThread,
    signal: Signal,
    call: Call | undefined,
    site: number,
    isCertain: boolean,
  ): void {
    const { tracker } = this;
    const [pending, history] = [tracker.find(receiver, signal), tracker.historyOf(receiver)];
    tracker.deliver(receiver, signal, UNKNOWN_TID, receiver.wait?.since.site ?? userSite(tracker.board, receiver));
    tracker.delivering.post({ receiver, signal, pending, history, call, site, isCertain });
  }

  private receiverOf(signal: Signal, call: Call): [receiver: BoardThread, isCertain: boolean] {
    const { tracker, senders } = this;
    const { board } = tracker;
    const { running } = board;
    const waiting = board.live
      .filter((thread) => tracker.find(thread, signal))
      .sort((a, b) => (tracker.find(a, signal)?.id ?? 0) - (tracker.find(b, signal)?.id ?? 0));
    const inScheduler = isInScheduler(board);
    const known =
      this.threadArgument(signal, call, waiting) ?? (inScheduler ? undefined : senders.targetOfKill(signal));
    if (known) return [known, true];
    if (signal === SIG_UNBLOCK) {
      const unmasked = waiting.filter((thread) => !tracker.isMasked(thread, signal));
      const named = waiting.find(({ tid }) => call.args.includes(tid));
      const likely = unmasked.includes(named ?? running) ? named : undefined;
      return [likely ?? unmasked[0] ?? waiting[0] ?? running, waiting.length === 1];
    }
    const picked = board.threadInPage(this.picked.get());
    if (running.status === "running" || picked)
      return [running.status === "running" ? running : (picked ?? running), true];
    const ready = waiting.filter(({ status }) => status !== "blocked");
    return [ready[0] ?? running, false];
  }

  /** The thread that a parameter of the handler points to, if that one has the signal pending. */
  private threadArgument(signal: Signal, { args }: Call, waiting: readonly BoardThread[]): BoardThread | undefined {
    const parameters = this.tracker.names.functions[HANDLER_NAMES[signal]]?.symbol.definition?.parameters ?? [];
    const addresses = args.filter((_, index) => {
      const type = parameters[index]?.type;
      return type?.kind === "pointer" && pintosTag(type.target) === "thread";
    });
    return waiting.find(({ address }) => addresses.includes(address));
  }
}
