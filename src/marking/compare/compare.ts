/** Gives each output of one kernel its verdict. */

import type { Problem } from "../check/test-case";
import { hasKernelLines } from "./departure";
import { diagnose, type Mismatch } from "./diagnose";
import { isOurChoice, type Diagnosis } from "./diagnosis";
import { signalRecordUpTo } from "./signal-record";
import { flagsOf, type Reading, type ReferenceRun } from "./readings";
import { isRuleId } from "./rules";
import {
  fitOf,
  hasHandlers,
  isProven,
  searchReadings,
  type Attempt,
  type ReadingResult,
  type Sample,
  type Trial,
} from "./trials";

export type ComparisonVerdict = "pass" | "another reading" | "fail" | "panic" | "hang or cut off" | "undecided";

export interface Comparison extends Sample {
  readonly verdict: ComparisonVerdict;
  /** The run that the output was held against. */
  readonly run: ReferenceRun;
  readonly mismatch?: Mismatch;
  readonly finding?: Diagnosis;
  /** What else bears on the verdict, besides the departure. */
  readonly caveat?: string;
}

export interface Judgement {
  readonly reading: Reading;
  /** In the order of the samples. */
  readonly comparisons: readonly Comparison[];
}

/** The share of the timings that must agree on a departure for it to be a failure. */
const AGREEMENT = 0.75;

export function isAccepted(verdict: ComparisonVerdict): boolean {
  return verdict === "pass" || verdict === "another reading";
}

export async function judgeKernel(samples: readonly Sample[]): Promise<Judgement> {
  const { best, tried } = await searchReadings(samples);
  const comparisons: Comparison[] = [];
  for (const [index, trial] of best.trials.entries()) {
    const rival = tried.find(({ trials }) => trials.slice(index, index + 1).some(fitOf));
    comparisons.push(await conclude(trial, rival));
  }
  return { reading: best.reading, comparisons };
}

/** The rival is a reading that would fit this output, though it is not the kernel's. */
async function conclude(trial: Trial, rival: ReadingResult | undefined): Promise<Comparison> {
  const { sample, plain, attempts } = trial;
  const { output, checked } = sample;
  const fit = checked?.kind === "failed" ? undefined : fitOf(trial);
  if (checked?.kind === "passed" && (checked.isUndecided || !fit || checked.otherLines)) {
    const verdict = checked.isUndecided ? "undecided" : fit && !plain.fits ? "another reading" : "pass";
    return { ...sample, verdict, run: (fit ?? plain).run, caveat: checked.note?.replace(/^undecided: /, "") };
  }
  if (fit && !output.panic) {
    return plain.fits
      ? { ...sample, verdict: "pass", run: plain.run }
      : { ...sample, verdict: "another reading", run: fit.run };
  }

  const stopped = attempts.find((attempt) => attempt.departure?.kind === "stops");
  const isUnproven = !attempts[0].departure && attempts[0].run.transcript.ending !== "fault";
  const { run, departure } = fit ?? stopped ?? (isUnproven ? plain : attempts[0]);
  const { transcript } = run;
  const history = departure && (await signalRecordUpTo(transcript.setup, departure.passage));
  const mismatch = departure && history && { transcript, output, departure, history };
  const found = { ...sample, run, mismatch, finding: mismatch && diagnose(mismatch) };
  if (checked?.kind === "failed") return failedByChecker(found, checked.problem);
  if (transcript.ending === "fault") {
    return {
      ...found,
      verdict: "undecided",
      caveat: `the test is faulty on the reference too: ${transcript.endingTitle}`,
    };
  }
  // A test's `fail` ends in a panic, which is not the kernel's.
  if (output.panic && !output.panic.text.includes("test failed")) return { ...found, verdict: "panic" };
  if (!departure || departure.kind === "stops") return { ...found, verdict: output.panic ? "fail" : "hang or cut off" };
  if (rival) return { ...found, verdict: "fail", caveat: whyNot(rival) };
  const caveat = doubtAbout(trial, found.finding);
  return { ...found, verdict: caveat === undefined ? "fail" : "undecided", caveat };
}

/** A checker of the suite knows its rule, and the place of the failure, better than a comparison can guess them. */
function failedByChecker(found: Omit<Comparison, "verdict">, { message, requirement }: Problem): Comparison {
  const [caveat] = message.split("\n");
  if (!requirement || !isRuleId(requirement.rule)) return { ...found, verdict: "fail", caveat };
  const isSameRule = found.finding?.rule === requirement.rule;
  const finding = {
    rule: requirement.rule,
    symptom: requirement.why,
    evidence: isSameRule ? (found.finding?.evidence ?? []) : [],
    isStated: true,
  };
  return { ...found, verdict: "fail", caveat, finding };
}

function whyNot(rival: ReadingResult): string {
  const flags = flagsOf(rival.reading);
  if (!isProven(rival)) return `a kernel with ${flags} would print this too, but no output shows that kill refuses`;
  return `alone it would fit ${flags || "the usual reading"}, but this kernel's other outputs do not`;
}

function doubtAbout({ sample, attempts }: Trial, finding: Diagnosis | undefined): string | undefined {
  const [usual] = attempts;
  if (
    hasHandlers(usual.run.transcript) &&
    !hasKernelLines(usual.run.transcript, sample.output) &&
    finding?.rule === "D2"
  ) {
    return undefined;
  }
  if (!finding && usual.departure?.kind === "extra-line") {
    return "the words do not tell whether this line is a handler's, or one for debugging";
  }
  if (finding && isOurChoice(finding))
    return "the assignment leaves this open, so the reference's way is only our choice";
  const position = ({ departure }: Attempt): number => departure?.at?.number ?? Infinity;
  const furthest = attempts.filter((attempt) => position(attempt) >= position(usual));
  const agrees = (attempt: Attempt): boolean =>
    position(attempt) === position(usual) && expectationOf(attempt) === expectationOf(usual);
  if (furthest.every(agrees) && furthest.length >= AGREEMENT * attempts.length) return undefined;
  return `what this test prints depends on timing, and none of the ${attempts.length} timings tried gives this output`;
}

/** What the run had where the output departs from it. */
function expectationOf({ departure }: Attempt): string | undefined {
  if (departure?.kind === "own-line") return departure.expected?.text;
  return departure && "handler" in departure ? departure.handler?.text : departure?.kind;
}
