/** The stock checkers of the 4.4BSD scheduler. Each works out the manual's formulas, and allows some distance from them. */

import { Rejection, testLines } from "./console";

const SECONDS = 180;
const TICKS_PER_SECOND = 100;
const TICKS_PER_SLICE = 4;
const FAIR_SECONDS = 30;
const LOWEST_RANK = 63;
/** The checkers add this to each allowed distance. */
const ROUNDING = 0.01;
const MOST_ROWS = 8;

/** The tests print a value every two seconds. */
const SAMPLED_SECONDS = Array.from({ length: SECONDS / 2 - 1 }, (_, index) => 2 * index + 2);

const nextLoad = (load: number, ready: number): number => (59 / 60) * load + (1 / 60) * ready;
const decay = (load: number): number => (2 * load) / (2 * load + 1);

/** `readyAt` gives the number of threads that want the CPU in each second. */
export function checkLoadAverage(lines: readonly string[], readyAt: (second: number) => number, allowed: number): void {
  let load = 0;
  const expected = Array.from({ length: SECONDS }, (_, second) => (load = nextLoad(load, readyAt(second))));
  const printed = printedValues(lines, /After (\d+) seconds, load average=(\d+\.\d+)\./);
  compare(printed, expected, SAMPLED_SECONDS, allowed, (second) => `the load average after ${second} seconds`);
}

/** One thread runs all the time. */
export function checkRecentCpu(lines: readonly string[], allowed: number): void {
  const expected = [0];
  for (let second = 0, load = 0, recentCpu = 0; second < SECONDS; second++) {
    load = nextLoad(load, 1);
    recentCpu = (recentCpu + TICKS_PER_SECOND) * decay(load);
    expected.push(recentCpu);
  }
  const printed = printedValues(lines, /After (\d+) seconds, recent_cpu is (\d+\.\d+),/);
  compare(printed, expected, SAMPLED_SECONDS, allowed, (second) => `recent_cpu after ${second} seconds`);
}

/** Threads with these nice values spin together, and each prints how many ticks it got. */
export function checkShares(lines: readonly string[], niceValues: readonly number[], allowed: number): void {
  const printed = printedValues(lines, /Thread (\d+) received (\d+) ticks\./);
  compare(
    printed,
    fairShares(niceValues),
    [...niceValues.keys()],
    allowed,
    (thread) => `the ticks of thread ${thread}`,
  );
}

/** Schedules the threads one slice at a time. A rank is the distance below the highest priority. */
function fairShares(niceValues: readonly number[]): number[] {
  const threads = niceValues.map((nice) => ({ nice, recentCpu: 0, ticks: 0, lastSlice: 0 }));
  const rankOf = ({ recentCpu, nice }: (typeof threads)[number]): number =>
    Math.min(Math.trunc(recentCpu / 4 + nice * 2), LOWEST_RANK);
  const slicesPerSecond = TICKS_PER_SECOND / TICKS_PER_SLICE;
  for (let slice = 1, load = 0; slice <= FAIR_SECONDS * slicesPerSecond; slice++) {
    if (slice % slicesPerSecond === 0) {
      load = nextLoad(load, threads.length);
      for (const thread of threads) thread.recentCpu = thread.recentCpu * decay(load) + thread.nice;
    }
    const next = threads.reduce((best, thread) =>
      (rankOf(thread) - rankOf(best) || thread.lastSlice - best.lastSlice) < 0 ? thread : best,
    );
    next.lastSlice = slice;
    next.recentCpu += TICKS_PER_SLICE;
    next.ticks += TICKS_PER_SLICE;
  }
  return threads.map(({ ticks }) => ticks);
}

/** The pattern's groups are a key and its value. A later line replaces an earlier one. */
function printedValues(lines: readonly string[], pattern: RegExp): Map<number, number> {
  const matches = testLines(lines).map((line) => pattern.exec(line));
  return new Map(matches.flatMap((match) => (match ? [[Number(match[1]), Number(match[2])] as const] : [])));
}

function compare(
  printed: ReadonlyMap<number, number>,
  expected: readonly number[],
  keys: readonly number[],
  allowed: number,
  label: (key: number) => string,
): void {
  const rows = keys.flatMap((key) => {
    const [actual, due = 0] = [printed.get(key), expected[key]];
    if (actual !== undefined && Math.abs(actual - due) <= allowed + ROUNDING) return [];
    return `  ${label(key)}: ${actual ?? "not printed"}, expected ${Number(due.toFixed(2))}`;
  });
  if (rows.length === 0) return;
  const title = `${rows.length} of ${keys.length} values are missing, or more than ${allowed} from the expected value`;
  const more = rows.length > MOST_ROWS ? [`  and ${rows.length - MOST_ROWS} more`] : [];
  throw new Rejection([title, ...rows.slice(0, MOST_ROWS), ...more].join("\n"));
}
