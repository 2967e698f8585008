import { count } from "../../common/text";
import type { Report } from "../../explain/report";
import type { Setup } from "../../run/load";
import type { SearchSummary } from "../coverage";

/** For a search inside a user's kernel in which no run has failed. Such a search never covers all schedules. */
export function placesReport({ config }: Setup, { coverage, seed, stoppedBy, mistakes = 0 }: SearchSummary): Report {
  const { places = { found: 0, tried: 0 }, preemptions, schedules, randomSchedules } = coverage;
  const share = places.tried === places.found ? "all" : `${places.tried} of`;
  const scope =
    preemptions < 0 ? "only the start of the plain run" : `extra ticks at ${share} ${count(places.found, "place")}`;
  const outcome =
    mistakes > 0
      ? `${config.testName} is not clean: it has ${count(mistakes, "warning")}, and no run failed in a search of ${scope}`
      : `no bug found in ${config.testName}: tried ${scope}`;
  return {
    title: `${stoppedBy === "user" ? "cancelled: " : ""}${outcome}`,
    details: [
      "a place is one of the first visits to a line that uses shared memory with interrupts on, in the kernel or in the test",
      `${count(schedules, "schedule")} run to the end; at the other places that were tried, the ticks woke nobody and preempted nobody`,
      ...(randomSchedules > 0
        ? [`${count(randomSchedules, "random schedule")} with ticks at two places (seed ${seed})`]
        : []),
      "this is a sample of the schedules, and no proof",
    ],
    hint:
      stoppedBy === "budget" && places.tried < places.found
        ? "the time ran out; a larger --budget covers more"
        : undefined,
  };
}
