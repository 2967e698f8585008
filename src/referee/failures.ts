/** Traces a panic, a fault or a hang to the broken rule that led to it. */

import type { Failure } from "../board/notices";
import { splitHeadline, type ReadyReport } from "../target/faults";
import type { Referee, Violation } from "./referee";

/** A fact that helps to explain a failure, and where to look. */
export interface FailureClue {
  readonly fact: string;
  readonly hint: string;
}

/** These are found when the kernel is about to fail because of them. */
const IMMEDIATE_RULES = ["K1", "K2", "K4", "M2"];
/** These can be broken without harm, so they explain only the failures that are listed for them. */
const EXPLAINS_ONLY: Readonly<Record<string, readonly Failure["kind"][]>> = {
  A2: [],
  K4: ["panic", "exception", "reboot"],
  K5: ["panic", "exception", "reboot"],
  K7: [],
  K8: ["panic", "timeout", "hang"],
};

export function withClue(report: ReadyReport, { fact, hint }: FailureClue): ReadyReport {
  return { ...report, details: [...report.details, fact], hint };
}

export function explainFailures(referee: Referee): void {
  referee.board.notices.failing.listen((failure) => {
    const { report } = failure;
    const cause = causeOf(referee, failure);
    if (!cause) return;
    const { rule, tick, site, wording } = cause;
    if (wording && tick === failure.tick && IMMEDIATE_RULES.includes(rule)) {
      const seen = splitHeadline(report.headline);
      const start = seen ? `${seen.label} at tick ${seen.tick}` : "panic";
      failure.report = {
        headline: `${start}: ${wording.summary}`,
        details: [`what the kernel saw: ${seen?.what ?? ""}`],
        hint: wording.hint,
        rule,
      };
      return;
    }
    const earlier = `rule ${rule} was broken first, at tick ${tick}${wording ? `: ${wording.summary}` : `, in ${referee.line(site)}`}`;
    failure.report = { ...withClue(report, { fact: earlier, hint: `start with the warning ${rule} above` }), rule };
  });
}

function causeOf(referee: Referee, { kind, tick }: Failure): Violation | undefined {
  if (kind === "unsupported") return undefined;
  const isCrash = kind === "panic" || kind === "exception" || kind === "reboot";
  const { broken } = referee;
  const immediate = broken.findLast(
    (each) => each.wording && IMMEDIATE_RULES.includes(each.rule) && each.tick === tick,
  );
  // Extra ticks fall just where a list is half changed.
  const race = referee.board.listedTicks.length > 0 ? broken.find(({ rule }) => rule === "K7") : undefined;
  const likely = broken.find(({ rule, isDamage }) => isDamage || (EXPLAINS_ONLY[rule]?.includes(kind) ?? true));
  if (race) return race;
  return isCrash
    ? (broken.find(({ isDamage }) => isDamage) ??
        immediate ??
        referee.damage() ??
        (likely?.tick === tick ? likely : undefined))
    : likely;
}
