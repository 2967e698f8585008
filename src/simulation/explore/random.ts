/** Seeded random schedules, for bugs that need more preemptions than the search by rounds has time for. */

import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import type { SiteId } from "../../machine/program";
import { steer, type Cue, type Decide } from "./cues";
import type { Finding, Judge } from "./judge";
import type { Work } from "./work";

const MOST_PREEMPTIONS = 64;
/** Runs that are longer than this are often followed for only a part of the way. */
const LONG_RUN = 20_000;
const SHORTEST_REACH = 1000;

type Random = () => number;

/** `steps` is the length of the plain run. This never ends unless it finds a bug. */
export function* searchAtRandom(judge: Judge, seed: number, steps: number): Work<{ finding: Finding; cues: Cue[] }> {
  const generator = xoroshiro128plus(seed);
  // Its first numbers follow from a small seed too closely.
  generator.jump();
  const random: Random = () => uniformFloat64(generator);
  const { horizon, coverage } = judge.terms;
  for (;;) {
    // Each reach is four times as long as the one before it, and half as likely.
    const part = SHORTEST_REACH * 4 ** Math.floor(-Math.log2(random()));
    const reach = steps > LONG_RUN ? Math.min(part, horizon) : horizon;
    const cues = yield* steer(judge.runner, reach, chooseHabit(judge, random, Math.min(steps, reach)));
    const finding = yield* judge.finish(reach);
    coverage.randomSchedules++;
    if (finding) return { finding, cues };
  }
}

/**
 * A run preempts at only some of the sites, at a rate of its own. A line that seldom runs is then not drowned out by a
 * busy loop, and threads that share their code are often all stopped at the same line, as a deadlock needs.
 */
function chooseHabit({ runner }: Judge, random: Random, steps: number): Decide {
  const share = 8 ** -random();
  const rate = (1 + (steps * share) / 8) ** -(random() ** 2);
  const isChosen = new Map<SiteId, boolean>();
  const justPreempted = new Set<number>();
  const { timeSlice } = runner.kernel.config;
  let left = Math.ceil(2 * (MOST_PREEMPTIONS / 2) ** random());
  return ({ tid, site }) => {
    if (left === 0) return undefined;
    if (!isChosen.has(site)) isChosen.set(site, random() < share);
    const chance = justPreempted.delete(tid) ? rate / 4 : rate;
    if (!isChosen.get(site) || random() >= chance) return 0;
    left--;
    justPreempted.add(tid);
    return runner.countsTicks() && random() < 0.25 ? Math.ceil(random() * timeSlice) : timeSlice;
  };
}
