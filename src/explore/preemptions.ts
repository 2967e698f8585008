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

interface Preemption extends Visit {
  /** The most ticks that fall there. */
  readonly ticks: number;
}

/** A finding, and how its run was steered. */
export interface RandomFinding {
  readonly finding: Finding;
  readonly from: number;
  readonly preemptions: readonly Preemption[];
}

/** The ticks that are to fall at a point. None if no more will fall in this run. */
export type Strategy = (visit: Visit) => number | undefined;

/** Starts a run and, between two of its steps, leads it from point to point until the last extra tick has fallen. */
export function* steer(runner: Runner, from: number, to: number, strategy: Strategy): Work<Preemption[]> {
  const { state, machine } = runner.target;
  const passed = new Map<number, number>();
  const preemptions: Preemption[] = [];
  runner.restore(runner.start);
  yield* runner.goTo({ step: from, access: 0 });
  for (let moves = 1; !runner.isOver && state.step < to; moves++) {
    if (moves % 16 === 0) yield;
    if (runner.isAtPoint()) {
      const site = runningThread(runner.target).context?.frames.at(-1)?.site ?? NO_SITE;
      const index = state.running * machine.program.sites.length + site;
      const visit = { tid: state.running, site, passes: passed.get(index) ?? 0 };
      const ticks = strategy(visit);
      if (ticks === undefined) break;
      if (ticks > 0) {
        runner.interrupt(ticks);
        preemptions.push({ ...visit, ticks });
        continue;
      }
      passed.set(index, visit.passes + 1);
    }
    runner.toNextPoint();
  }
  return preemptions;
}

/** Leaves out preemptions, many and then few at a time, for as long as the bug remains. Each shorter finding goes to `keep`. */
export function* minimise(detector: BugDetector, first: RandomFinding, keep: (shorter: Finding) => void): Work<void> {
  const { finding, from } = first;
  const reach = Math.min(2 * finding.step + SLACK, detector.context.horizon);
  let { preemptions } = first;
  for (let size = Math.ceil(preemptions.length / 2); size > 0;) {
    const before = preemptions.length;
    for (let at = 0; at < preemptions.length;) {
      const used = yield* steer(detector.runner, from, reach, replayPreemptions(preemptions.toSpliced(at, size)));
      detector.forget();
      const shorter = yield* detector.finish(reach);
      if (shorter && isSameBug(shorter, finding)) {
        preemptions = used;
        keep(shorter);
      } else {
        at += Math.ceil(size / 2);
      }
    }
    if (size > 1 || preemptions.length === before) size = size > 4 ? Math.ceil(size / 2) : size - 1;
  }
}

function replayPreemptions(preemptions: Preemption[]): Strategy {
  return ({ tid, site, passes }) => {
    if (preemptions.length === 0) return undefined;
    const index = preemptions.findIndex(
      (preemption) => preemption.tid === tid && preemption.site === site && preemption.passes === passes,
    );
    return index < 0 ? 0 : preemptions.splice(index, 1)[0]?.ticks;
  };
}

function isSameBug(a: Finding, b: Finding): boolean {
  const faultOf = ({ ending }: Finding): string => (ending?.kind === "fault" ? ending.fault.kind : "");
  return a.kind === b.kind && faultOf(a) === faultOf(b);
}
