/** P2: when a call leaves a higher thread ready, the CPU changes hands before it returns. */

import { exitSite, findCall, INTERRUPT, type Call } from "../../board/monitor/calls";
import { atMost, type ExpectedPriorities } from "./expected";

const CALLS = [
  "thread_create",
  "thread_set_priority",
  "thread_set_nice",
  "sema_up",
  "lock_release",
  "cond_signal",
  "cond_broadcast",
];

export function checkPreemption(expected: ExpectedPriorities): void {
  const { board, referee } = expected;
  const { monitor, notices } = board;
  const switchedOutAt = board.threadCell(-1);
  /** The step at which a thread's own call, and not a handler, made this one ready. */
  const readiedAt = board.threadCell(-1);
  const priorityBefore = board.threadCell(0);
  // A call that another one makes may leave the yield to that one.
  const isJudged = ({ caller, interruptsOn }: Call): boolean =>
    interruptsOn &&
    expected.isJudging &&
    !findCall(caller, INTERRUPT, "cond_wait", "lock_acquire", "timer_sleep", "thread_exit", ...CALLS);

  notices.switching.listen((from) => switchedOutAt.set(from, board.state.step));
  monitor.watch("thread_unblock", {
    enter(call) {
      const thread = board.threadInPage(call.args[0] ?? 0);
      if (thread) readiedAt.set(thread, findCall(call, INTERRUPT) ? -1 : call.step);
    },
  });
  monitor.watchFirst("thread_set_priority", {
    enter: () => priorityBefore.set(board.running, expected.of(board.running).low),
  });
  monitor.watch("thread_set_nice", { enter: () => priorityBefore.set(board.running, expected.of(board.running).low) });
  monitor.watchFirst("lock_release", { enter: () => priorityBefore.set(board.running, board.running.priority ?? 0) });
  monitor.watch(CALLS, {
    exit(call) {
      const { running } = board;
      if (switchedOutAt.get(running) >= call.step || !isJudged(call)) return;
      const mayLower = call.name.startsWith("thread_set") || call.name === "lock_release";
      // A thread that a handler had left ready before this call is not this call's doing.
      const left = expected
        .readyThreads()
        .filter(
          (thread) =>
            readiedAt.get(thread) >= call.step || (mayLower && expected.of(thread).high <= priorityBefore.get(running)),
        );
      if (left.length === 0) return;
      const [tid, site, tids] = [running.tid, exitSite(board, call), left.map((thread) => thread.tid)];
      board.afterStep(() => {
        // By now the call is over, so that only one priority is right for its caller.
        const caller = board.thread(tid);
        const own = caller && expected.of(caller);
        const higher =
          own &&
          expected.highestAbove(
            tids.flatMap((each) => board.thread(each) ?? []),
            own.high,
          );
        if (!own || !higher) return;
        const [other, due] = [higher.tid, expected.of(higher).low];
        referee.warn("P2", call.name, () =>
          expected.confirms(other, tid)
            ? {
                summary: `${referee.names.thread(other)}, priority ${due}, should have run before ${call.name} returned to ${referee.names.thread(tid)}, priority ${atMost(own)}`,
                details: [
                  `${call.name} was called${referee.names.at(call.site)}, and returned${referee.names.at(site)} without a switch`,
                ],
                hint: "a thread must yield as soon as it no longer has the highest priority",
                site,
              }
            : undefined,
        );
      });
    },
  });
}
