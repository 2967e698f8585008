/** Where signals come from: `kill`, the end of a child, and the end of a lifetime. */

import { NO_SITE } from "../../machine/program";
import { SIG_CHLD, SIG_CPU, SIG_UNBLOCK, type Signal } from "../../target/signals";
import { KERNEL_TID } from "../../target/threads";
import type { ThreadCell } from "../board";
import { findAnyCall, type Call } from "../monitor/calls";
import { endThread } from "../monitor/threads";
import type { BoardThread } from "../thread";
import { signalNumbered } from "./names";
import type { SignalTracker } from "./tracker";

/** A call of `kill` under way. */
interface Send {
  readonly call: Call;
  readonly signal: Signal | undefined;
  readonly to: number | undefined;
  readonly isRaised: boolean;
}

interface Lifetime {
  /** The first tick at which the thread's age exceeds it. */
  readonly expires: number;
  /** The same for a kernel that counts from the call of `setlifetime`, and a tick more. */
  readonly latest: number;
  readonly isRaised: boolean;
}

export class Senders {
  private readonly sends: ThreadCell<Send | false>;
  private readonly lifetimes: ThreadCell<Lifetime | false>;
  private readonly hasToldParent: ThreadCell<boolean>;

  constructor(private readonly tracker: SignalTracker) {
    const { board, names } = tracker;
    const { monitor, notices } = board;
    this.sends = board.threadCell<Send | false>(false);
    this.lifetimes = board.threadCell<Lifetime | false>(false);
    this.hasToldParent = board.threadCell(false);
    monitor.watch(names.functions.kill ?? [], {
      enter: (call) => this.beginKill(call),
      exit: (call, result) => this.finishKill(call, result),
    });
    monitor.watch(names.functions.setlifetime ?? [], { enter: (call) => this.setLifetime(call) });
    notices.threadEnded.listen((thread) => {
      for (const pending of tracker.pendingOf(thread)) tracker.drop(thread, pending, "receiver-ended");
      this.tellParent(thread);
    });
    notices.tick.listen(() => {
      for (const thread of board.live) if (thread.lifetime !== undefined) this.checkLifetime(thread, 0);
    });
  }

  /** The kernel is about to deliver this signal. Raises those that it may have raised a little sooner than we would. */
  catchUp(signal: Signal): void {
    const { board, names } = this.tracker;
    for (const thread of board.live) {
      const send = this.sends.get(thread);
      if (send && send.signal === signal && findAnyCall(thread.call, names.functions.kill?.symbol.name ?? ""))
        this.raise(thread, send);
      if (signal === SIG_CPU) this.checkLifetime(thread, 1);
      if (signal !== SIG_CHLD) continue;
      if (thread.status === "dying") endThread(board, thread);
      else if (thread.fatalSignal ?? findAnyCall(thread.call, "thread_exit")) this.tellParent(thread);
    }
  }

  /** The thread to which the running thread is sending this signal right now. */
  targetOfKill(signal: Signal): BoardThread | undefined {
    const { board } = this.tracker;
    const send = this.sends.get(board.running);
    return send && send.signal === signal ? board.thread(send.to ?? 0) : undefined;
  }

  /** Whether every reading of the assignment has raised the thread's SIG_CPU by now. */
  isLifetimeOver(thread: BoardThread): boolean {
    const lifetime = this.lifetimes.get(thread);
    return lifetime !== false && this.tracker.board.state.tick > lifetime.latest;
  }

  private beginKill(call: Call): void {
    const { board, names } = this.tracker;
    const [tid, number] = call.args;
    const to = board.live.find(({ address }) => board.structs.read(address, "tid") === tid)?.tid;
    this.sends.set(board.running, { call, signal: signalNumbered(names, number), to, isRaised: false });
  }

  private finishKill(call: Call, result: number): void {
    const { tracker } = this;
    const { board } = tracker;
    const sender = board.running;
    const send = this.sends.get(sender);
    if (!send) return;
    const type = tracker.names.functions.kill?.symbol.type.result;
    const isAccepted = type?.kind !== "integer" || (type.rank === "bool" ? (result & 0xff) !== 0 : result >= 0);
    if (isAccepted) this.raise(sender, send);
    else {
      const [to = 0, number = 0] = call.args;
      board.emit(
        { kind: "signal-refused", signal: send.signal ?? number, from: sender.tid, to, reason: "unknown" },
        call.site,
      );
    }
    this.sends.set(sender, false);
    if (type?.kind === "integer") tracker.killReturned.post(call, board.thread(send.to ?? 0), isAccepted);
  }

  private raise(sender: BoardThread, send: Send): void {
    const { tracker } = this;
    const { call, signal, to, isRaised } = send;
    const receiver = tracker.board.thread(to ?? 0);
    if (isRaised || signal === undefined || !receiver || receiver.end) return;
    this.sends.set(sender, { ...send, isRaised: true });
    // A kernel may decide at once that there is nothing to unblock.
    const isOptional =
      (signal === SIG_UNBLOCK && !receiver.isBlocked) ||
      receiver.tid === tracker.board.state.idleTid ||
      receiver === sender;
    tracker.raise(receiver, signal, { tid: sender.tid, site: call.site, tick: call.tick }, isOptional);
  }

  /** S5 */
  private tellParent(child: BoardThread): void {
    const { board } = this.tracker;
    const parent = board.thread(child.created.tid);
    if (this.hasToldParent.get(child)) return;
    this.hasToldParent.set(child, true);
    if (parent && !parent.end)
      this.tracker.raise(parent, SIG_CHLD, { tid: child.tid, site: NO_SITE, tick: board.state.tick });
  }

  /** S6. Some kernels take the thread's tid first. To many, a lifetime of 0 means none. */
  private setLifetime({ args, site }: Call): void {
    const { board } = this.tracker;
    const thread = args.length > 1 ? board.thread(args[0] ?? 0) : board.running;
    const ticks = args.at(-1) ?? 0;
    if (!thread || thread.end) return;
    const expires = Math.max(thread.created.tick + ticks + 1, board.state.tick + 1);
    const latest = ticks > 0 ? board.state.tick + ticks + 2 : Infinity;
    thread.lifetime = ticks < 0 ? undefined : ticks;
    this.lifetimes.set(thread, ticks >= 0 && { expires, latest, isRaised: false });
    board.emit(
      { kind: "lifetime", lifetime: thread.lifetime, expires: ticks < 0 ? undefined : expires },
      site,
      thread.tid,
    );
  }

  private checkLifetime(thread: BoardThread, ticksEarly: number): void {
    const { board } = this.tracker;
    const lifetime = this.lifetimes.get(thread);
    if (!lifetime || lifetime.isRaised || board.state.tick + ticksEarly < lifetime.expires) return;
    if (ticksEarly === 0 && lifetime.latest === Infinity) return;
    this.lifetimes.set(thread, { ...lifetime, isRaised: true });
    this.tracker.raise(thread, SIG_CPU, { tid: KERNEL_TID, site: NO_SITE, tick: board.state.tick });
  }
}
