/** What a search has covered, and the account of it. */

import { count } from "../common/text";
import type { Report } from "../explain/report";
import type { Setup } from "../run/load";

export interface Coverage {
  /** Every schedule with at most this many preemptions is covered. It is -1 until the plain run is over. */
  preemptions: number;
  /** More preemptions lead to no new state. */
  isExhaustive: boolean;
  /** Those of the search by rounds that were run. The others lead to a state that one of these reached. */
  schedules: number;
  randomSchedules: number;
  /** Ticks that preempt nobody were tried too, and count as a preemption does. */
  countsTicks: boolean;
  /** Some schedules were left out, because the program would have noticed too many extra ticks. */
  leavesOutStalls: boolean;
  /** The timer's own ticks fell while the threads were getting on, and not only while they were waiting. */
  hasLongStretches: boolean;
  /** The earliest step at which a run that had not ended was given up. */
  cutAt: number;
  /** The plain run goes round for ever. */
  isEndless: boolean;
  /** In a search inside a user's kernel: the places of the plain run at which ticks are to be tried, and have been. */
  places?: { found: number; tried: number };
}

export function noCoverage(): Coverage {
  return {
    preemptions: -1,
    isExhaustive: false,
    schedules: 0,
    randomSchedules: 0,
    countsTicks: false,
    leavesOutStalls: false,
    hasLongStretches: false,
    cutAt: Infinity,
    isEndless: false,
  };
}

/** One line, for a search that is going on. */
export function progressLine(coverage: Coverage): string {
  const tried = `${count(coverage.schedules + coverage.randomSchedules, "schedule")} tried`;
  if (coverage.places) return `${tried}, at ${coverage.places.tried} of ${count(coverage.places.found, "place")}`;
  return coverage.preemptions < 1 ? tried : `${tried}, all with up to ${boundOf(coverage)} among them`;
}

function boundOf({ preemptions, countsTicks }: Coverage): string {
  return count(preemptions, countsTicks ? "interruption" : "preemption");
}

export interface SearchSummary {
  readonly coverage: Coverage;
  readonly stall: number;
  readonly seed: number;
  /** Why the search stopped, if it had more to try. */
  readonly stoppedBy: "budget" | "user" | undefined;
  /** How many warnings of a mistake it has seen. */
  readonly mistakes?: number;
}

/** For a search in which no run has failed. */
export function coverageReport({ config }: Setup, account: SearchSummary): Report {
  const { coverage, stall, seed, stoppedBy, mistakes = 0 } = account;
  const { schedules, randomSchedules, leavesOutStalls, hasLongStretches, cutAt, isEndless } = coverage;
  const limits = [
    cutAt < Infinity && `runs that had not ended were given up, the soonest after ${count(cutAt, "step")}`,
    leavesOutStalls &&
      `schedules in which the program would notice more than ${count(stall, "extra tick")} were left out (--stall)`,
    hasLongStretches && `the timer's own ticks, one in every ${count(config.stepsPerTick, "step")}, were not put off`,
  ].filter((line) => line !== false);
  const notes = [
    `${count(schedules, "schedule")} run, fewest preemptions first; all that lead to one state count as one`,
    randomSchedules > 0 && `${count(randomSchedules, "random schedule")} run beyond that (seed ${seed})`,
    ...limits,
    isEndless && "the plain run never ends, so each run was followed until it repeated itself",
  ].filter((line) => line !== false);
  const scope = `${scopeOf(coverage)}${limits.length > 0 && coverage.preemptions >= 0 ? ", within limits" : ""}`;
  const outcome =
    mistakes > 0
      ? `${config.testName} is not clean: it has ${count(mistakes, "warning")}, and no run failed in a search of ${scope}`
      : `no bug found in ${config.testName}: covered ${scope}`;
  return {
    title: `${stoppedBy === "user" ? "cancelled: " : ""}${outcome}`,
    details: notes,
    hint: stoppedBy === "budget" ? "the time ran out; a larger --budget covers more" : undefined,
  };
}

function scopeOf(coverage: Coverage): string {
  if (coverage.isExhaustive) return "all schedules";
  if (coverage.preemptions < 0) return "only the start of the plain run";
  if (coverage.preemptions === 0)
    return `the plain run, and not all schedules with ${boundOf({ ...coverage, preemptions: 1 })}`;
  return `all schedules with up to ${boundOf(coverage)}`;
}
