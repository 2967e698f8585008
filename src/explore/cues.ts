/** Extra ticks that are placed by what a thread has done. Unlike steps, such places outlast the removal of others. */

import { NO_SITE, type SiteId } from "../machine/program";
import type { Work } from "../run/pace";
import { runningThread } from "../target/lookup";
import type { Finding, BugDetector } from "./bug-detector";
import type { Runner } from "./runner";

/** In steps: how much later than before a shortened run may show its bug, besides taking twice as long. */
const SLACK = 5000;

/** A point at which the thread stands, after it has passed that site `passes` times. */
interface Visit {
  readonly tid: number;
  readonly site: SiteId;
  readonly passes: number;
}

interface Cue extends Visit {
  /** The most ticks that fall there. */
  readonly ticks: number;
}

/** A finding, and how its run was steered. */
export interface Steered {
  readonly finding: Finding;
  readonly from: number;
  readonly cues: readonly Cue[];
}

/** The ticks that are to fall at a point. None if no more will fall in this run. */
export type Decide = (visit: Visit) => number | undefined;

/** Starts a run and, between two of its steps, leads it from point to point until the last extra tick has fallen. */
export function* steer(runner: Runner, from: number, to: number, decide: Decide): Work<Cue[]> {
  const { state, machine } = runner.target;
  const passed = new Map<number, number>();
  const cues: Cue[] = [];
  runner.restore(runner.start);
  yield* runner.goTo({ step: from, access: 0 });
  for (let moves = 1; !runner.isOver && state.step < to; moves++) {
    if (moves % 16 === 0) yield;
    if (runner.isAtPoint()) {
      const site = runningThread(runner.target).context?.frames.at(-1)?.site ?? NO_SITE;
      const index = state.running * machine.program.sites.length + site;
      const visit = { tid: state.running, site, passes: passed.get(index) ?? 0 };
      const ticks = decide(visit);
      if (ticks === undefined) break;
      if (ticks > 0) {
        runner.interrupt(ticks);
        cues.push({ ...visit, ticks });
        continue;
      }
      passed.set(index, visit.passes + 1);
    }
    runner.toNextPoint();
  }
  return cues;
}

/** Leaves out cues, many and then few at a time, for as long as the bug remains. Each shorter finding goes to `keep`. */
export function* minimise(detector: BugDetector, first: Steered, keep: (shorter: Finding) => void): Work<void> {
  const { finding, from } = first;
  const reach = Math.min(2 * finding.step + SLACK, detector.terms.horizon);
  let { cues } = first;
  for (let size = Math.ceil(cues.length / 2); size > 0;) {
    const before = cues.length;
    for (let at = 0; at < cues.length;) {
      const used = yield* steer(detector.runner, from, reach, playCues(cues.toSpliced(at, size)));
      detector.forget();
      const shorter = yield* detector.finish(reach);
      if (shorter && isSameBug(shorter, finding)) {
        cues = used;
        keep(shorter);
      } else {
        at += Math.ceil(size / 2);
      }
    }
    if (size > 1 || cues.length === before) size = size > 4 ? Math.ceil(size / 2) : size - 1;
  }
}

function playCues(cues: Cue[]): Decide {
  return ({ tid, site, passes }) => {
    if (cues.length === 0) return undefined;
    const index = cues.findIndex((cue) => cue.tid === tid && cue.site === site && cue.passes === passes);
    return index < 0 ? 0 : cues.splice(index, 1)[0]?.ticks;
  };
}

function isSameBug(a: Finding, b: Finding): boolean {
  const faultOf = ({ ending }: Finding): string => (ending?.kind === "fault" ? ending.fault.kind : "");
  return a.kind === b.kind && faultOf(a) === faultOf(b);
}
