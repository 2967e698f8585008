/** Seeded random schedules, for bugs that need more preemptions than the search by rounds has time for. */

import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import type { SiteId } from "../machine/program";
import type { Work } from "../run/pace";
import { steer, type Strategy, type RandomFinding } from "./preemptions";
import type { BugDetector } from "./bug-detector";
import { sliceOf } from "./settings";

const MOST_PREEMPTIONS = 64;
/** Runs that are longer than this are often steered, and followed, for only a part of the way. */
const LONG_RUN = 10_000;
const SHORTEST_PART = 1000;

type Random = () => number;

/** `steps` is the length of the plain run. This never ends unless it finds a bug. */
export function* searchAtRandom(detector: BugDetector, seed: number, steps: number): Work<RandomFinding> {
  const generator = xoroshiro128plus(seed);
  // Its first numbers follow from a small seed too closely.
  generator.jump();
  const random: Random = () => uniformFloat64(generator);
  const { horizon, coverage, plainEnding } = detector.context;
  for (;;) {
    // Each length is four times the one before it, and half as likely.
    const part = SHORTEST_PART * 4 ** Math.floor(-Math.log2(random()));
    const isPartial = steps > LONG_RUN && random() < (plainEnding ? 0.5 : 0.9);
    const from = isPartial && (plainEnding || random() < 0.25) ? Math.floor(random() * steps) : 0;
    const to = isPartial ? Math.min(from + part, horizon) : horizon;
    const preemptions = yield* steer(detector.runner, from, to, chooseStrategy(detector, random));
    const finding = yield* detector.finish(plainEnding || from > 0 ? horizon : to);
    coverage.randomSchedules++;
    if (finding) return { finding, from, preemptions };
  }
}

/**
 * A run preempts at only some of the sites, so threads that share their code are often all stopped at the same line, as
 * a deadlock needs. A site gets less likely each time it is passed, so a busy loop does not drown out the other lines.
 */
function chooseStrategy({ runner }: BugDetector, random: Random): Strategy {
  const share = 8 ** -random();
  const rate = 16 ** -(random() ** 2);
  const isChosen = new Map<SiteId, boolean>();
  const justPreempted = new Set<number>();
  const timeSlice = sliceOf(runner.target.config);
  let left = Math.floor(MOST_PREEMPTIONS ** random());
  return ({ tid, site, passes }) => {
    if (left === 0) return undefined;
    if (!isChosen.has(site)) isChosen.set(site, random() < share);
    const chance = (justPreempted.delete(tid) ? rate / 4 : rate) / (1 + passes);
    if (!isChosen.get(site) || random() >= chance) return 0;
    left--;
    justPreempted.add(tid);
    return runner.countsTicks() && random() < 0.25 ? Math.ceil(random() * timeSlice) : timeSlice;
  };
}
