/** P1: the scheduler gets to pick. A thread does not keep the CPU for ever while another one should have its turn. */

import type { BoardThread } from "../../board/thread";
import type { ExpectedPriorities } from "./expected";

/** Pintos's slice has 4 ticks. A kernel may choose a longer one, but not this long. */
const LONGEST_SLICE = 100;
/** Looking at every ready thread is slow, so it is done only this often, which an ordinary slice never reaches. */
const TICKS_BETWEEN_CHECKS = 25;

export function checkTimeSlice(expected: ExpectedPriorities): void {
  const { board, referee } = expected;
  const { notices, monitor, state } = board;
  /** The ticks since the last pick, or since the last check that found no other thread due. */
  const ticksHeld = board.cell(0);
  const rivalOf = (running: BoardThread): BoardThread | undefined => {
    const { high } = expected.of(running);
    // Ties are not judged under mlfqs.
    return expected.highestAbove(expected.readyThreads(), expected.isMlfqs ? high : high - 1);
  };

  monitor.watch("schedule", { enter: () => ticksHeld.set(0) });
  notices.switched.listen(() => ticksHeld.set(0));
  notices.tickHandled.listen(() => {
    ticksHeld.set(ticksHeld.get() + 1);
    if (ticksHeld.get() % TICKS_BETWEEN_CHECKS !== 0) return;
    const { running } = board;
    const isJudged = expected.isJudging && running.tid !== state.idleTid && !referee.isBroken("P1");
    const rival = isJudged ? rivalOf(running) : undefined;
    if (!rival) ticksHeld.set(0);
    else if (ticksHeld.get() === LONGEST_SLICE) warnOfEndlessSlice(expected, running.tid, rival);
  });
}

function warnOfEndlessSlice(expected: ExpectedPriorities, running: number, rival: BoardThread): void {
  const { referee } = expected;
  const { names } = referee;
  const [tid, priority] = [rival.tid, expected.of(rival).low];
  referee.warn("P1", "", () =>
    expected.confirms(tid, running)
      ? {
          summary: `${names.thread(tid)}, priority ${priority}, should have had its turn, and ${names.thread(running)} has kept the CPU for ${LONGEST_SLICE} ticks`,
          details: [`the scheduler has not run in that time; ${referee.definition("thread_tick")} counts the slice`],
          hint: "when a time slice is over, the timer's handler must ask for a yield with intr_yield_on_return",
          site: referee.startOf("thread_tick", "timer_interrupt"),
        }
      : undefined,
  );
}
