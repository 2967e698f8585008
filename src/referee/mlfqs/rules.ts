/**
 * Q1: `load_avg` and `recent_cpu` follow the manual's formulas. The kernel's getters are asked after each update.
 * Q2: a priority follows its formula, stays within 0 to 63, and is never donated.
 */

import { macroValue } from "../../board/build/macros";
import { DEFAULT_FREQUENCY } from "../../board/clock";
import { PRIORITY_MAX } from "../../board/monitor/priorities";
import type { BoardThread } from "../../board/thread";
import { resultsFor } from "../../board/trial";
import type { SiteId } from "../../machine/program";
import type { Range } from "../priority/expected";
import type { Referee } from "../referee";
import { exactly, MlfqsModel, overlap, TICKS_PER_PRIORITY, widen, type Load } from "./model";

/** A kernel may leave an update to a thread, so its result is read a few ticks later. */
const TICKS_AFTER_UPDATE = 4;
/** A getter gives hundredths, rounded in any way. */
const GETTER_ERROR = 0.0101;
/** A hundred times more than this overflows in many getters. No test asks for such a value, so neither do we. */
const LARGEST_ASKED = 300;

export function checkMlfqs(referee: Referee): void {
  const { board } = referee;
  const { notices, state, machine } = board;
  const ticksPerSecond = macroValue(machine.program, "TIMER_FREQ") ?? DEFAULT_FREQUENCY;
  const model = new MlfqsModel(board, ticksPerSecond);
  const isJudging = (): boolean => state.phase === "test" && !referee.isBroken("Q1", "Q2");
  const threads = (): BoardThread[] => board.live.filter(({ tid }) => tid !== state.idleTid);
  const askGetters = (tids: readonly number[]): void =>
    board.afterStep(
      () =>
        void (checkLoad(referee, model) && checkRecentCpu(referee, model, tids) && checkByGetter(referee, model, tids)),
    );

  notices.tickHandled.listen(() => {
    if (!isJudging()) return;
    if (state.tick % ticksPerSecond === TICKS_AFTER_UPDATE) askGetters(threads().map(({ tid }) => tid));
    else if (state.tick % TICKS_PER_PRIORITY === 0 && state.tick % ticksPerSecond !== 0) {
      const suspect = threads().find((thread) => isWrong(model, thread, thread.priority));
      if (suspect) askGetters([suspect.tid]);
    }
  });
  notices.priorityRead.listen((thread, _cause, site) => {
    if (site !== 0 && isJudging() && isWrong(model, thread, thread.priority))
      warnOfPriority(referee, model, thread, thread.priority ?? 0, site);
    else if (thread.priority !== undefined) model.notePriority(thread, thread.priority);
  });
}

function isWrong(model: MlfqsModel, thread: BoardThread, priority: number | undefined): boolean {
  if (priority === undefined) return false;
  const { low, high } = model.allowedPriorities(thread);
  return priority < low || priority > high;
}

function about({ low, high }: Range): string {
  return ((low + high) / 2).toFixed(2).replace("-0.00", "0.00");
}

function lookAt(referee: Referee, getter: string): string {
  return `the value is what ${referee.definition(getter)} returns; the updates start from ${referee.definition("thread_tick")} or ${referee.definition("timer_interrupt")}`;
}

/** Each of these three returns false if it has warned. */
function checkLoad(referee: Referee, model: MlfqsModel): boolean {
  const { board } = referee;
  const [result] = resultsFor(board, "thread_get_load_avg", [board.running.tid]);
  if (result === undefined) return true;
  const load = model.load.get();
  const actual = widen(exactly(result / 100), GETTER_ERROR);
  const isOld = overlap(actual, load.before) !== undefined;
  const now = overlap(actual, load.now);
  if (now ?? (isOld && load.mayLag)) {
    model.load.set({ ...load, now: now ?? load.now, mayLag: load.mayLag && isOld, behind: now ? undefined : result });
    return true;
  }
  return warnOfLoad(referee, load, result);
}

function warnOfLoad(referee: Referee, load: Load, result: number): false {
  const { low, high } = load.runnable;
  const count = low === high ? String(low) : `${low} to ${high}`;
  referee.warn("Q1", "", () => ({
    summary: `load_avg should be ${about(load.now)} after the update at tick ${load.tick}, and is ${(result / 100).toFixed(2)}`,
    details: [
      `it should have been ${about(load.before)} before, and the count of running and ready threads, without idle, was ${count}`,
      lookAt(referee, "thread_get_load_avg"),
    ],
    hint: "check which threads are counted, that the update comes once a second, and the scale of each term in fixed point",
    site: referee.startOf("thread_get_load_avg"),
  }));
  return false;
}

function checkRecentCpu(referee: Referee, model: MlfqsModel, tids: readonly number[]): boolean {
  const { board, names } = referee;
  const results = resultsFor(board, "thread_get_recent_cpu", tids);
  return tids.every((tid, index) => {
    const [thread, result] = [board.thread(tid), results[index]];
    if (!thread || result === undefined) return true;
    const usage = model.usage.get(thread);
    if (Math.max(-usage.recentCpu.low, usage.recentCpu.high) > LARGEST_ASKED) return true;
    const actual = widen(exactly(result / 100), GETTER_ERROR);
    // The tick that is being handled, or one at boot, may have been charged otherwise.
    const near = overlap(widen(actual, 1), widen(usage.recentCpu, 1));
    if (near) {
      model.usage.set(thread, { ...usage, recentCpu: actual });
      return true;
    }
    const load = model.load.get();
    const { now, tick } = load;
    // A getter may be an update behind, but not the value that recent_cpu is worked out from.
    if (load.behind !== undefined) return warnOfLoad(referee, load, load.behind);
    referee.warn("Q1", "", () => ({
      summary: `recent_cpu of ${names.thread(tid)} should be ${about(usage.recentCpu)}, and is ${(result / 100).toFixed(2)}`,
      details: [
        `without the update at tick ${tick} it would be ${about(usage.withoutUpdate)}; load_avg is ${about(now)}, and its nice is ${Math.round(Number(about(usage.nice)))}`,
        lookAt(referee, "thread_get_recent_cpu"),
      ],
      hint: overlap(widen(actual, 1), usage.withOldLoad)
        ? "this value fits the load_avg of the second before: update load_avg first, and check which threads it counts"
        : "the running thread gains 1 at each tick, and every thread is updated once a second; check the brackets and the scale in fixed point",
      site: referee.startOf("thread_get_recent_cpu"),
    }));
    return false;
  });
}

function checkByGetter(referee: Referee, model: MlfqsModel, tids: readonly number[]): boolean {
  const { board } = referee;
  const results = resultsFor(board, "thread_get_priority", tids);
  return tids.every((tid, index) => {
    const [thread, priority] = [board.thread(tid), results[index]];
    if (!thread || priority === undefined || !isWrong(model, thread, priority)) return true;
    warnOfPriority(referee, model, thread, priority, 0);
    return false;
  });
}

/** `site` is the line of the call after which the priority was read, or 0 after a tick. */
function warnOfPriority(
  referee: Referee,
  model: MlfqsModel,
  thread: BoardThread,
  priority: number,
  site: SiteId,
): void {
  const { board, names } = referee;
  const { tid } = thread;
  const { nice, recentCpu } = model.usage.get(thread);
  const due = Math.min(
    Math.max(Math.floor(PRIORITY_MAX - Number(about(recentCpu)) / 4 - 2 * Number(about(nice))), 0),
    PRIORITY_MAX,
  );
  const donor = board.live.find(
    ({ wait, priority: own }) =>
      wait?.kind === "lock" && thread.locks.includes(wait.object.address) && own === priority,
  )?.tid;
  const hint =
    priority < 0 || priority > PRIORITY_MAX
      ? "hold the result of the formula between PRI_MIN and PRI_MAX"
      : donor === undefined
        ? "work out every thread's priority anew at each fourth tick, and when its nice changes"
        : "under -mlfqs, nothing is donated";
  referee.warn("Q2", "", () => ({
    summary: `${names.thread(tid)} should have priority ${due}, and has ${priority}`,
    details: [
      `its recent_cpu is ${about(recentCpu)}, and its nice is ${Math.round(Number(about(nice)))}`,
      ...(donor === undefined
        ? []
        : [`${priority} is the priority of ${names.thread(donor)}, which waits for one of its locks`]),
      site === 0 ? lookAt(referee, "thread_get_priority") : `this is so after ${referee.line(site)}`,
    ],
    hint,
    site: site || referee.startOf("thread_tick"),
  }));
}
