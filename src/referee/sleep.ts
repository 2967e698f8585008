/**
 * A1: a sleeper of n > 0 ticks is ready n ticks after some tick between its call and its block.
 * A2: a sleeper is blocked, and does not spin.
 */

import { exitSite, findAnyCall, findCall, INTERRUPT, siteWithin, type Call } from "../board/monitor/calls";
import type { BoardThread } from "../board/thread";
import { count } from "../common/text";
import type { SiteId } from "../machine/program";
import type { Referee } from "./referee";

interface Sleep {
  readonly call: Call;
  /** When and where it first blocked. */
  readonly blocked?: { readonly tick: number; readonly site: SiteId };
  readonly woken?: { readonly tick: number; readonly site: SiteId; readonly byTimer: boolean };
  /** The yields and the ticks that it has spent without blocking. */
  readonly turns: number;
}

/** A kernel may wake sleepers in its scheduler, and so a slice or two after the tick. */
const TICKS_TO_NEXT_PICK = 8;

export function checkSleep(referee: Referee): void {
  const { board } = referee;
  const { monitor, notices, state } = board;
  const sleeps = board.threadCell<Sleep | false>(false);
  const update = (thread: BoardThread, change: (sleep: Sleep) => Partial<Sleep>): void => {
    const sleep = sleeps.get(thread);
    if (sleep) sleeps.set(thread, { ...sleep, ...change(sleep) });
  };
  const countTurn = (site: SiteId, how: string): void => {
    const { running } = board;
    const sleep = sleeps.get(running);
    if (!sleep || sleep.blocked || sleep.turns > 2) return;
    update(running, ({ turns }) => ({ turns: turns + 1 }));
    if (sleep.turns === 2) warnOfSpinning(referee, running.tid, site, how);
  };
  const checkLate = (grace: number): void => {
    for (const thread of board.live) {
      const sleep = thread.isBlocked && thread.wait?.kind === "sleep" && sleeps.get(thread);
      const ticks = sleep ? (sleep.call.args[0] ?? 0) : 0;
      if (!sleep || !sleep.blocked || thread.status !== "blocked") continue;
      if (state.tick >= sleep.blocked.tick + Math.max(ticks, 0) + (ticks > 0 ? grace : TICKS_TO_NEXT_PICK))
        warnOfLateWake(referee, thread.tid, sleep);
    }
  };

  monitor.watch("timer_sleep", {
    enter: (call) => sleeps.set(board.running, { call, turns: 0 }),
    exit(call) {
      const sleep = sleeps.get(board.running);
      sleeps.set(board.running, false);
      if (!sleep || sleep.woken?.byTimer === false) return;
      const ended = sleep.woken ?? { tick: state.tick, site: exitSite(board, call) };
      if (ended.tick < call.tick + (call.args[0] ?? 0)) warnOfEarlyWake(referee, board.running.tid, sleep, ended);
    },
  });
  monitor.watch("thread_yield", {
    enter: (call) => void (findCall(call, "timer_sleep") && countTurn(call.site, "yields in a loop")),
  });
  notices.tick.listen(() => {
    const interrupt = findAnyCall(board.running.call, INTERRUPT);
    // A search of schedules may put many ticks at one place.
    if (
      interrupt?.caller?.name === "timer_sleep" &&
      interrupt.step - interrupt.caller.step > board.config.stepsPerTick
    ) {
      countTurn(interrupt.site, "keeps the CPU");
    }
    if (state.tick % TICKS_TO_NEXT_PICK === 0) checkLate(TICKS_TO_NEXT_PICK);
  });
  notices.idle.listen(() => checkLate(0));
  notices.waiting.listen((thread) => {
    if (thread.wait?.kind !== "sleep") return;
    update(thread, ({ blocked }) => ({
      blocked: blocked ?? { tick: state.tick, site: siteWithin(thread.call, "timer_sleep") },
      woken: undefined,
    }));
  });
  notices.woken.listen((thread) => {
    const { call, isDelivering } = board.running;
    // A program may end a sleep itself, by a signal or by thread_unblock.
    const byTimer = !isDelivering && findAnyCall(call, INTERRUPT, "schedule") !== undefined;
    if (thread.wait?.kind === "sleep")
      update(thread, () => ({ woken: { tick: state.tick, site: call?.site ?? 0, byTimer } }));
  });
}

function request({ names }: Referee, tid: number, { call }: Sleep): string {
  return `${names.thread(tid)} called timer_sleep (${call.args[0]})${names.at(call.site)}, at tick ${call.tick}`;
}

function warnOfLateWake(referee: Referee, tid: number, sleep: Sleep): void {
  const site = sleep.blocked?.site ?? 0;
  const due = (sleep.blocked?.tick ?? 0) + Math.max(sleep.call.args[0] ?? 0, 0);
  referee.warn("A1", "", () => ({
    summary: `${referee.names.thread(tid)} should have been ready at tick ${due}, and is still asleep`,
    details: [request(referee, tid, sleep), `it blocked in ${referee.line(site)}`],
    hint:
      (sleep.call.args[0] ?? 0) > 0
        ? `at every tick, ${referee.definition("timer_interrupt")} must wake each sleeper whose time has come`
        : "a sleep of no ticks, or of fewer, is over at once",
    site,
  }));
}

function warnOfEarlyWake(referee: Referee, tid: number, sleep: Sleep, ended: { tick: number; site: SiteId }): void {
  const { call, woken } = sleep;
  const early = call.tick + (call.args[0] ?? 0) - ended.tick;
  referee.warn("A1", "", () => ({
    summary: `${referee.names.thread(tid)} should have slept until tick ${ended.tick + early}, and woke ${count(early, "tick")} too early`,
    details: [
      request(referee, tid, sleep),
      `${woken ? "it was woken by" : "it returned from"} ${referee.line(ended.site)}, at tick ${ended.tick}`,
    ],
    hint: `compare the time that ${referee.definition("timer_sleep")} stores with the test that wakes a sleeper`,
    site: ended.site,
  }));
}

function warnOfSpinning(referee: Referee, tid: number, site: SiteId, how: string): void {
  referee.warn("A2", "", () => ({
    summary: `${referee.names.thread(tid)} should be blocked while it sleeps, and ${how} in ${referee.line(site)}`,
    details: ["no stock test fails for this, but the assignment forbids busy waiting"],
    hint: "block the thread in timer_sleep, and let the timer's interrupt wake it",
    site,
  }));
}
