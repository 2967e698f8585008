/** Judges all the outputs of one kernel, under the one reading that fits most of them. */

import { SIG_CPU } from "../../kernel/signals/names";
import { findDeparture, hasKernelLines, type Departure } from "./departure";
import { diagnose, type Mismatch } from "./diagnose";
import { isOurChoice, type Finding } from "./finding";
import { historyUpTo } from "./history";
import { allReadings, flagsOf, type Reading, type Reference, type ReferenceRun } from "./readings";
import type { RealOutput } from "./real-output";
import { Wording, numbersIn } from "./wording";

export type Verdict = "pass" | "another reading" | "fail" | "panic" | "hang or cut off" | "undecided";

export interface Sample {
  readonly reference: Reference;
  readonly output: RealOutput;
}

export interface Comparison extends Sample {
  readonly verdict: Verdict;
  /** The run that the output was held against. */
  readonly run: ReferenceRun;
  readonly mismatch?: Mismatch;
  readonly finding?: Finding;
  /** Why the verdict is not the one that the departure alone suggests. */
  readonly caveat?: string;
}

export interface Judgement {
  readonly reading: Reading;
  /** In the order of the samples. */
  readonly comparisons: readonly Comparison[];
}

interface Attempt {
  readonly run: ReferenceRun;
  readonly departure: Departure | undefined;
}

/** The attempts at one sample under one reading. They end with the first that fits, if one does. */
interface Trial {
  readonly sample: Sample;
  readonly usual: Attempt;
  readonly attempts: readonly Attempt[];
}

const MOST_LIFETIMES = 3;
/** The share of the timings that must agree on a departure for it to be a failure. */
const AGREEMENT = 0.75;

export function isAccepted(verdict: Verdict): boolean {
  return verdict === "pass" || verdict === "another reading";
}

export async function judgeKernel(samples: readonly Sample[]): Promise<Judgement> {
  const usual = await tryReading(samples, {}, 1);
  const tried = [{ reading: {}, trials: usual }];
  // An option under the usual timing is the simpler account, so all of those come before any other timing.
  for (const timings of [1, Infinity]) {
    for (const reading of allReadings(lifetimesIn(usual))) {
      if (tried.at(-1)?.trials.every(fits)) break;
      tried.push({ reading, trials: await tryReading(samples, reading, timings) });
    }
  }
  const candidates = tried.at(-1)?.trials.every(fits) ? tried.slice(-1) : tried.slice(1 + (tried.length - 1) / 2);
  const best = candidates.reduce((most, next) => (score(next.trials) > score(most.trials) ? next : most));
  const comparisons: Comparison[] = [];
  for (const [index, trial] of best.trials.entries()) {
    const alone = candidates.find(({ trials }) => trials.slice(index, index + 1).every(fits));
    comparisons.push(await conclude(trial, alone?.reading));
  }
  return { reading: best.reading, comparisons };
}

async function tryReading(samples: readonly Sample[], reading: Reading, timings: number): Promise<Trial[]> {
  const trials: Trial[] = [];
  for (const sample of samples) {
    const attempts: Attempt[] = [];
    for await (const run of sample.reference.runs(reading)) {
      const attempt = { run, departure: findDeparture(run.transcript, sample.output) };
      if (attempts.push(attempt) >= timings || isFit(attempt)) break;
    }
    if (attempts[0]) trials.push({ sample, usual: attempts[0], attempts });
  }
  return trials;
}

/** An output that is like a run in which the reference faults proves nothing. */
function isFit({ run, departure }: Attempt): boolean {
  return !departure && run.transcript.ending !== "fault";
}

function fits({ attempts }: Trial): boolean {
  return attempts.some(isFit);
}

/** Outputs that fit count first, and then those that fit as far as they go. */
function score(trials: readonly Trial[]): number {
  const stopped = trials.filter(({ attempts }) => attempts.some(({ departure }) => departure?.kind === "stops"));
  return trials.filter(fits).length + stopped.filter((trial) => !fits(trial)).length / (trials.length + 1);
}

/** A kernel that gives each thread a lifetime shows it in a line of SIG_CPU that the reference does not have. */
function lifetimesIn(trials: readonly Trial[]): number[] {
  const numbers = trials.flatMap(({ usual: { run, departure } }) => {
    const text = departure?.at?.text ?? "";
    const signals = new Wording(run.transcript.threadNames).signalsOf(text);
    return signals?.includes(SIG_CPU) && !run.transcript.ownTexts.has(text) && /cpu|life/i.test(text)
      ? numbersIn(text)
      : [];
  });
  return [...new Set(numbers)]
    .filter((ticks) => ticks <= 1e9)
    .sort((a, b) => b - a)
    .slice(0, MOST_LIFETIMES);
}

async function conclude(trial: Trial, readingAlone: Reading | undefined): Promise<Comparison> {
  const { sample, attempts, usual } = trial;
  const { output, reference } = sample;
  const fit = attempts.find(isFit);
  if (fit && !output.panic) {
    const plain = await reference.run({}, {});
    const isPlain = isFit({ run: plain, departure: findDeparture(plain.transcript, output) });
    return { ...sample, ...(isPlain ? { verdict: "pass", run: plain } : { verdict: "another reading", run: fit.run }) };
  }

  const { run, departure } = fit ?? attempts.find((attempt) => attempt.departure?.kind === "stops") ?? usual;
  const { transcript } = run;
  const history = departure && (await historyUpTo(transcript.setup, departure.passage));
  const mismatch = departure && history && { transcript, output, departure, history };
  const found = { ...sample, run, mismatch, finding: mismatch && diagnose(mismatch) };
  const isTestFailure = output.panic?.text.includes("test failed") === true;
  if (transcript.ending === "fault") {
    return {
      ...found,
      verdict: "undecided",
      caveat: `the test is faulty on the reference too: ${transcript.endingTitle}`,
    };
  }
  if (output.panic && !isTestFailure) return { ...found, verdict: "panic" };
  if (!departure || departure.kind === "stops") return { ...found, verdict: output.panic ? "fail" : "hang or cut off" };
  if (readingAlone) {
    const caveat = `alone it would fit ${flagsOf(readingAlone) || "the usual reading"}, but this kernel's other outputs do not`;
    return { ...found, verdict: "fail", caveat };
  }
  const caveat = doubtAbout(trial, found.finding);
  return { ...found, verdict: caveat === undefined ? "fail" : "undecided", caveat };
}

function doubtAbout({ sample, usual, attempts }: Trial, finding: Finding | undefined): string | undefined {
  const prints = ({ run }: Attempt): boolean => run.transcript.passages.some(({ handlers }) => handlers.length > 0);
  if (attempts.every(prints) && !hasKernelLines(usual.run.transcript, sample.output)) return undefined;
  if (finding && isOurChoice(finding))
    return "the assignment leaves this open, so the reference's way is only our choice";
  const position = ({ departure }: Attempt): number => departure?.at?.number ?? Infinity;
  const furthest = attempts.filter((attempt) => position(attempt) >= position(usual));
  const isAgreed = furthest.every(
    (attempt) => expectationOf(attempt) === expectationOf(usual) && position(attempt) === position(usual),
  );
  if (isAgreed && furthest.length >= AGREEMENT * attempts.length) return undefined;
  return `what this test prints depends on timing, and none of the ${attempts.length} timings tried gives this output`;
}

/** What the run had where the output departs from it. */
function expectationOf({ departure }: Attempt): string | undefined {
  if (departure?.kind === "own-line") return departure.expected?.text;
  return departure && "handler" in departure ? departure.handler?.text : departure?.kind;
}
