/** Handlers that run when they should not, and handlers that do not run when they should. */

import { findCall, isInScheduler } from "../../board/monitor/calls";
import type { SeenDelivery, SignalTracker, TrackedSignal } from "../../board/signals/tracker";
import type { BoardThread } from "../../board/thread";
import { count } from "../../common/text";
import {
  HANDLER_NAMES,
  inSet,
  SIG_CHLD,
  SIG_CPU,
  SIG_KILL,
  SIG_UNBLOCK,
  signalName,
  type Signal,
} from "../../target/signals";
import type { Referee } from "../referee";

/** A broken rule: its id, the fact that shows it, and the hint. */
type Breach = [rule: string, fact: string, hint: string];

export function checkDeliveries(referee: Referee, tracker: SignalTracker): void {
  const { board, names } = referee;
  const handlerOf = (signal: Signal): string =>
    tracker.names.functions[HANDLER_NAMES[signal]]?.symbol.name ?? "its handler";
  tracker.delivering.listen((delivery) => {
    const { receiver, signal, site, isCertain } = delivery;
    const breach = isCertain
      ? (wrongDelivery(referee, tracker, delivery) ?? wrongSender(referee, delivery))
      : undefined;
    if (!breach) return;
    const [rule, fact, hint] = breach;
    const { tid } = receiver;
    referee.warn(rule, `delivered ${signal}`, () => ({
      summary: `${signalName(signal)} was delivered to ${names.thread(tid)}, but ${fact}`,
      details: [
        `${delivery.call ? handlerOf(signal) : "thread_unblock"} was called from ${referee.line(site)}`,
        ...lookAt(referee, tracker, rule),
      ],
      hint,
      site,
    }));
  });
  tracker.missed.listen((receiver, pending) => {
    const [rule, fact, hint] = missedDelivery(referee, tracker, receiver, pending);
    const { signal, sent } = pending;
    const { tid } = receiver;
    const from = signal === SIG_CPU ? "" : ` from ${names.thread(sent.tid)}`;
    referee.warn(rule, `missed ${signal}`, () => ({
      summary: `${signalName(signal)}${from} should have been delivered to ${names.thread(tid)}, ${signal === SIG_UNBLOCK ? "which is still blocked after a switch" : `which runs on, and ${handlerOf(signal)} has not run`}`,
      details: [
        `it was raised at tick ${sent.tick}${names.at(sent.site, "by the call at")}`,
        fact,
        ...lookAt(referee, tracker, rule),
      ],
      hint,
      site: referee.startOf(...functionsOf(tracker, rule), "schedule"),
    }));
  });
  tracker.resumed.listen(() => {
    const { fatalSignal, tid } = board.running;
    if (fatalSignal?.cause !== "signal") return;
    const { signal } = fatalSignal.by;
    referee.warn("D3", "", () => ({
      summary: `${names.thread(tid)} should have ended when ${signalName(signal)} was delivered to it, and runs on`,
      details: [
        `${referee.definition(handlerOf(signal))} ran for it at tick ${fatalSignal.tick}`,
        ...lookAt(referee, tracker, "D3"),
      ],
      hint: "after this handler the receiver runs no further statement, and the scheduler picks another thread",
      site: referee.startOf(handlerOf(signal)),
    }));
  });
}

function wrongDelivery(
  { names, board }: Referee,
  tracker: SignalTracker,
  { receiver, signal, pending, history }: SeenDelivery,
): Breach | undefined {
  if (tracker.isIgnored(receiver, signal)) {
    const undone = history.maskSite === 0 ? "" : `; its mask was changed${names.at(history.maskSite)}`;
    return [
      "M5",
      `that thread ignores it${undone}`,
      "a thread's mask and its dispositions are two things: only signal undoes SIG_IGN",
    ];
  }
  if (tracker.isMasked(receiver, signal)) {
    return [
      "M3",
      `that thread has masked it${names.at(history.maskSite)}`,
      "a masked signal stays pending until it is unmasked",
    ];
  }
  if (pending) {
    const isInKill =
      findCall(board.running.call, tracker.names.functions.kill?.symbol.name ?? "") && !isInScheduler(board);
    if (!isInKill || receiver === board.running) return undefined;
    const when = signal === SIG_UNBLOCK ? "at the next switch" : "when its receiver is next picked";
    return [
      signal === SIG_UNBLOCK ? "D1" : "D2",
      "its sender is still in kill",
      `kill only queues a signal: it is delivered ${when}`,
    ];
  }
  if (inSet(history.dropped, signal))
    return [
      "M5",
      "it should have been dropped while it was ignored",
      "a signal that is ignored is thrown away, and setting SIG_IGN drops one that is pending",
    ];
  if (history.lastDelivered[signal]?.earlierSenders.length) {
    return [
      "S4",
      "it has been delivered already",
      "a signal that is pending is not queued again: it only takes the newer sender",
    ];
  }
  if (signal === SIG_CHLD)
    return [
      "S5",
      "no child of that thread has ended since the last one",
      "SIG_CHLD goes to the parent only while the parent lives; a dead thread's page may hold a new thread",
    ];
  if (signal !== SIG_CPU)
    return [
      "S4",
      "none was pending for that thread",
      "a signal is taken off its queue when it is delivered, and goes only to its receiver",
    ];
  if (receiver.lifetime === undefined) return undefined;
  const age = board.state.tick - receiver.created.tick;
  if (age >= receiver.lifetime) return undefined;
  return [
    "S6",
    `that thread has lived ${count(age, "tick")} of its ${receiver.lifetime}`,
    "a lifetime ends when the thread's age, in every state, exceeds it",
  ];
}

/** S4. A handler's parameter need not be the sender, so only the tid of an older sender counts as wrong. */
function wrongSender({ names }: Referee, { pending, call, signal, receiver }: SeenDelivery): Breach | undefined {
  const given = call?.args.length === 1 ? call.args[0] : undefined;
  if (!pending || given === undefined || signal === SIG_CPU || given === pending.sent.tid || given === receiver.tid)
    return undefined;
  if (!pending.earlierSenders.includes(given)) return undefined;
  return [
    "S4",
    `as from ${names.thread(given)}, though ${names.thread(pending.sent.tid)} sent it last`,
    "signals of one kind are queued as one, with the last sender",
  ];
}

function missedDelivery(
  { board }: Referee,
  tracker: SignalTracker,
  receiver: BoardThread,
  { signal, wasMasked }: TrackedSignal,
): Breach {
  const { maskedAsAsked, ignoredAsAsked } = tracker.historyOf(receiver);
  const bit = 1 << signal;
  if (signal === SIG_KILL && maskedAsAsked & bit)
    return ["M1", "the thread has tried to mask it", "masking SIG_KILL has no effect"];
  if (signal === SIG_KILL && ignoredAsAsked & bit)
    return ["M4", "the thread has tried to ignore it", "SIG_KILL cannot be ignored"];
  if (wasMasked)
    return [
      "M3",
      "it was masked for a while, and is not any more",
      "a masked signal stays pending: it is not thrown away, as an ignored one is",
    ];
  if (signal === SIG_UNBLOCK)
    return [
      "D1",
      "it is due at the next switch, whichever thread is picked",
      "a blocked thread is never picked, so the scheduler must look at every thread's SIG_UNBLOCK",
    ];
  if (receiver.savedStackPointer === undefined) {
    return [
      "D2",
      "this is the thread's first run",
      "a new thread does not come back through schedule: it starts in switch_entry and kernel_thread",
    ];
  }
  if (signal === SIG_CHLD)
    return ["S5", "that thread was its child, and has ended", "the parent gets SIG_CHLD however the child ends"];
  if (signal !== SIG_CPU)
    return [
      "D2",
      "the thread has been picked since",
      "a thread's pending signals are delivered each time it is picked, before it runs",
    ];
  const age = board.state.tick - receiver.created.tick;
  return [
    "S6",
    `the thread has lived ${count(age, "tick")}, and its lifetime is ${receiver.lifetime}`,
    "a thread's age counts the ticks in which it is ready or blocked too",
  ];
}

/** The functions in which a mistake against a rule most likely lies. */
function functionsOf({ names: { functions } }: SignalTracker, rule: string): string[] {
  const { kill, signal, sigprocmask, setlifetime } = functions;
  const own: Readonly<Record<string, (string | undefined)[]>> = {
    S4: [kill?.symbol.name],
    S5: ["thread_exit", functions.KILL_handler?.symbol.name],
    S6: ["thread_tick", setlifetime?.symbol.name],
    M1: [sigprocmask?.symbol.name],
    M3: [sigprocmask?.symbol.name, kill?.symbol.name],
    M4: [signal?.symbol.name],
    M5: [signal?.symbol.name, sigprocmask?.symbol.name],
  };
  return (own[rule] ?? ["schedule"]).flatMap((name) => name ?? []);
}

function lookAt(referee: Referee, tracker: SignalTracker, rule: string): string[] {
  return [
    `look at ${functionsOf(tracker, rule)
      .map((name) => referee.definition(name))
      .join(" and ")}`,
  ];
}
