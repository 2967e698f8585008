/** P1: the pick is a ready thread of the highest priority, and among equals the one that has waited longest. */

import { findCall, type Call } from "../../board/monitor/calls";
import type { BoardThread } from "../../board/thread";
import { interruptContextOf } from "../kernel/context";
import { atMost, type ExpectedPriorities } from "./expected";

/** When a thread became ready, and the priority that it has had ever since. */
interface Turn {
  readonly step: number;
  readonly tick: number;
  readonly priority: number | undefined;
}

export function checkPicks(expected: ExpectedPriorities): void {
  const { board, referee } = expected;
  const { monitor, notices, state } = board;
  const isInHandler = interruptContextOf(board);
  const turns = board.threadCell<Turn | false>(false);
  const switchedOutAt = board.threadCell(-1);
  const exactly = (thread: BoardThread): number | undefined => {
    const { low, high } = expected.of(thread);
    return low === high && !expected.isMlfqs ? low : undefined;
  };
  const beginTurn = (thread: BoardThread): void =>
    turns.set(thread, { step: board.currentStep, tick: state.tick, priority: exactly(thread) });

  const judge = (picked: BoardThread, pickBegan: number): void => {
    const others = expected.readyThreads().filter((thread) => {
      const turn = turns.get(thread);
      // A signal's handler may ready a thread after the pick.
      return thread !== picked && (thread === board.running || (turn && turn.step < pickBegan));
    });
    const isIdle = picked.tid === state.idleTid;
    const higher = expected.highestAbove(others, isIdle ? -1 : expected.of(picked).high);
    if (higher) return warnOfLowerPick(expected, picked, higher);
    const own = turns.get(picked);
    if (!own || own.priority === undefined || own.priority !== exactly(picked)) return;
    const earlier = others.find((thread) => {
      const turn = turns.get(thread);
      return turn && turn.priority === own.priority && turn.step < own.step && exactly(thread) === own.priority;
    });
    if (!earlier) return;
    const [first, second] = [earlier.tid, picked.tid];
    referee.warn("P1", "", () => ({
      summary: `${referee.names.thread(first)} should have run next, and ${referee.names.thread(second)} was picked`,
      details: [
        `both have priority ${own.priority}, and ${referee.names.thread(first)} has been ready for longer`,
        lookAt(expected),
      ],
      hint: "threads of equal priority take turns: look at where a ready thread is put among its equals, and at which end is taken",
      site: referee.startOf("next_thread_to_run", "schedule"),
    }));
  };

  monitor.watch("thread_unblock", {
    enter({ args: [address = 0] }) {
      const thread = board.threadInPage(address);
      if (thread) beginTurn(thread);
    },
  });
  monitor.watch("thread_yield", {
    enter: () => beginTurn(board.running),
    exit(call) {
      // The scheduler has picked the same thread again.
      if (switchedOutAt.get(board.running) < call.step && expected.isJudging && !isInHandler())
        judge(board.running, call.step);
    },
  });
  notices.waiting.listen((thread) => turns.set(thread, false));
  notices.priorityRead.listen((thread) => {
    const turn = turns.get(thread);
    if (turn && turn.priority !== thread.priority) turns.set(thread, { ...turn, priority: undefined });
  });
  notices.switching.listen((from, to) => {
    switchedOutAt.set(from, state.step);
    if (expected.isJudging && !referee.isBroken("P1")) judge(to, pickStart(from.call) ?? state.step);
  });
  notices.switched.listen((_from, to) => turns.set(to, false));
}

function pickStart(call: Call | undefined): number | undefined {
  return findCall(call, "schedule", "thread_yield", "thread_block", "thread_exit")?.step;
}

function lookAt({ referee }: ExpectedPriorities): string {
  const [pick, unblock, yields] = ["next_thread_to_run", "thread_unblock", "thread_yield"].map((name) =>
    referee.definition(name),
  );
  return `${pick} picks from what ${unblock} and ${yields} have queued`;
}

function warnOfLowerPick(expected: ExpectedPriorities, picked: BoardThread, higher: BoardThread): void {
  const { board, referee } = expected;
  const { names } = referee;
  const [pickedTid, higherTid] = [picked.tid, higher.tid];
  const isIdle = pickedTid === board.state.idleTid;
  const [due, actual] = [expected.of(higher).low, atMost(expected.of(picked))];
  const hasChanged = expected.isMlfqs || due !== higher.basePriority;
  referee.warn("P1", "", () =>
    isIdle || expected.confirms(higherTid, pickedTid)
      ? {
          summary: `${names.thread(higherTid)}, priority ${due}, should have run next, and ${names.thread(pickedTid)}${isIdle ? "" : `, priority ${actual},`} was picked`,
          details: [
            ...(hasChanged && !expected.isMlfqs
              ? [`${names.thread(higherTid)} has that priority by a donation, in ${referee.definition("lock_acquire")}`]
              : []),
            lookAt(expected),
          ],
          hint: hasChanged
            ? "a ready thread's priority can change while it waits: a sorted queue must then be put in order again"
            : "the scheduler must pick the ready thread of the highest priority",
          site: referee.startOf("next_thread_to_run", "schedule"),
        }
      : undefined,
  );
}
