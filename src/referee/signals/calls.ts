/** What `kill` and `sigprocmask` return: S1, S3 and M2. Where the assignment leaves a choice, nothing is judged. */

import { exitSite, findAnyCall } from "../../board/monitor/calls";
import { signalNumbered } from "../../board/signals/names";
import type { SignalTracker } from "../../board/signals/tracker";
import type { BoardThread } from "../../board/thread";
import {
  SIG_CHLD,
  SIG_CPU,
  SIG_KILL,
  SIG_UNBLOCK,
  SIG_USER,
  signalName,
  signalSet,
  type Signal,
} from "../../target/signals";
import type { Referee } from "../referee";

/** What the rules ask of one call of `kill`, and why. */
interface Verdict {
  readonly rule: string;
  readonly mustAccept: boolean;
  readonly reason: string;
}

export function checkSignalCalls(referee: Referee, tracker: SignalTracker): void {
  const { board, names } = referee;
  const takesUser = board.cell(false);
  tracker.killReturned.listen((call, receiver, isAccepted) => {
    const [tid = 0, number = 0] = call.args;
    const signal = signalNumbered(tracker.names, number);
    if (signal === SIG_USER && isAccepted) takesUser.set(true);
    const verdict = verdictOn(tracker, signal, receiver, takesUser.get());
    if (!verdict || verdict.mustAccept === isAccepted) return;
    const [site, sender] = [exitSite(board, call), board.running.tid];
    const what = signal === undefined ? `signal ${number}` : signalName(signal);
    referee.warn(verdict.rule, verdict.reason, () => ({
      summary: `${call.name} should have ${isAccepted ? "refused" : "sent"} ${what} from ${names.thread(sender)} to ${names.thread(receiver?.tid ?? tid)}, and ${isAccepted ? "returned success" : "refused it"}${names.at(site)}`,
      details: [verdict.reason, `it was called${names.at(call.site)}`],
      hint: isAccepted
        ? "kill returns -1, and sends nothing, in every case that the assignment does not allow"
        : "look at the test that leads to this return",
      site,
    }));
  });
  tracker.wrongOldMask.listen((call, reported, expected) => {
    const site = exitSite(board, call);
    referee.warn("M2", "old", () => ({
      summary: `${call.name} should have reported the old mask ${signalSet(expected)}, and reported ${signalSet(reported)}`,
      details: [`it was called${names.at(call.site)}, and returned${names.at(site)}`],
      hint: "the old mask is the one from before this call: SIG_BLOCK adds to a mask, SIG_UNBLOCK takes from it, and SIG_SETMASK replaces it",
      site,
    }));
  });
  board.notices.faulted.listen((site) => {
    const { sigprocmask } = tracker.names.functions;
    const call = findAnyCall(board.running.call, sigprocmask?.symbol.name ?? "");
    if (!call || (call.args[1] !== 0 && call.args[2] !== 0) || Math.abs(board.state.devices.faultAddress) > 8) return;
    referee.warn("M2", "null", () => ({
      summary: `${call.name} was given a null ${call.args[1] === 0 ? "set" : "old set"}${names.at(call.site)}, and used it in ${referee.line(site)}`,
      hint: "with a null set, sigprocmask only reports; with a null old set, it reports nothing",
      site,
    }));
  });
}

function verdictOn(
  tracker: SignalTracker,
  signal: Signal | undefined,
  receiver: BoardThread | undefined,
  takesUser: boolean,
): Verdict | undefined {
  const { board, names } = tracker;
  const refuse = (reason: string): Verdict => ({ rule: "S1", mustAccept: false, reason });
  const accept = (rule: string, reason: string): Verdict => ({ rule, mustAccept: true, reason });
  const { SIG_CHLD: chld, SIG_CPU: cpu, SIG_UNBLOCK: unblock, SIG_USER: user } = names.constants;
  if (signal === undefined) return chld && cpu && unblock && user ? refuse("there is no such signal") : undefined;
  if (signal === SIG_CHLD || signal === SIG_CPU) return refuse("only the kernel sends that signal");
  if (!receiver) return refuse("no living thread has that tid");
  if (receiver.end || receiver === board.running || receiver.tid === board.state.idleTid) return undefined;
  if (signal === SIG_KILL) {
    const ancestors = ancestorsBetween(tracker, receiver, board.running);
    if (!ancestors) return refuse("SIG_KILL goes only to the sender's descendants");
    if (ancestors.length > 0 && board.config.killScope === "children")
      return refuse("with killScope children, SIG_KILL goes only to the sender's own children");
    return ancestors.some(({ end }) => end)
      ? undefined
      : accept("S1", "SIG_KILL may go to any descendant: a child, a grandchild, and so on");
  }
  // The assignment says both that any thread can send SIG_USER and that kill does not take it.
  if (signal === SIG_USER && !takesUser) return undefined;
  if (tracker.isMasked(receiver, signal))
    return accept("M3", "a masked signal is sent all the same, and stays pending until it is unmasked");
  if (tracker.isIgnored(receiver, signal)) return accept("S3", "kill succeeds also if the receiver ignores the signal");
  return signal === SIG_UNBLOCK && !receiver.isBlocked
    ? undefined
    : accept("S1", "any thread may send that signal to any other");
}

/** The threads between a descendant and its ancestor. None if it is no descendant. */
function ancestorsBetween(
  { board }: SignalTracker,
  thread: BoardThread,
  ancestor: BoardThread,
): BoardThread[] | undefined {
  const between: BoardThread[] = [];
  for (let at = board.thread(thread.created.tid); at; at = board.thread(at.created.tid)) {
    if (at === ancestor) return between;
    if (between.includes(at)) break;
    between.push(at);
  }
  return undefined;
}
