/** Finds the one reading under which the reference gives most of a kernel's outputs. */

import { SIG_CPU } from "../../target/signals";
import { findDeparture, hasKernelLines, type Departure } from "./departure";
import { allReadings, type Reading, type Reference, type ReferenceRun } from "./readings";
import type { RealOutput } from "./real-output";
import type { Transcript } from "./transcript";
import { Wording, numbersIn } from "./wording";

export interface Sample {
  readonly reference: Reference;
  readonly output: RealOutput;
}

/** One output held against one run. */
export interface Attempt {
  readonly run: ReferenceRun;
  readonly departure: Departure | undefined;
  readonly fits: boolean;
}

/** One output under one reading. */
export interface Trial {
  readonly sample: Sample;
  /** With no option changed and the usual timing. */
  readonly plain: Attempt;
  /** The usual timing comes first. They end with the first that fits, if one does. */
  readonly attempts: readonly [Attempt, ...Attempt[]];
}

export interface Candidate {
  readonly reading: Reading;
  /** In the order of the samples. */
  readonly trials: readonly Trial[];
}

export interface Search {
  readonly best: Candidate;
  /** Every reading that was tried with all timings, the unproven ones too. */
  readonly tried: readonly Candidate[];
}

const MOST_LIFETIMES = 3;

export function fitOf({ attempts }: Trial): Attempt | undefined {
  return attempts.find(({ fits }) => fits);
}

export async function searchReadings(samples: readonly Sample[]): Promise<Search> {
  const examiners = await Promise.all(
    samples.map(async (sample) => new Examiner(sample, await sample.reference.run({}, {}))),
  );
  const isSilent = examiners.every((examiner) => !examiner.hasKernelLines);
  const tryReading = async (reading: Reading, timings: number): Promise<Candidate> => {
    const trials: Trial[] = [];
    // A reading that refuses signals is held to `isProven` instead.
    const isSuspect = isSilent && !reading.strictKill && !reading.killScope;
    for (const examiner of examiners) trials.push(await examiner.tryReading(reading, timings, isSuspect));
    return { reading, trials };
  };

  const usual = await tryReading({}, 1);
  const tried: Candidate[] = [];
  // An option under the usual timing is the simpler account, so all of those come before any other timing.
  for (const timings of [1, Infinity]) {
    for (const reading of allReadings(lifetimesIn(usual.trials))) {
      const candidate = await tryReading(reading, timings);
      if (timings > 1) tried.push(candidate);
      if (candidate.trials.every(fitOf) && isProven(candidate)) return { best: candidate, tried };
    }
  }
  return { best: tried.filter(isProven).reduce((best, next) => (score(next) > score(best) ? next : best)), tried };
}

class Examiner {
  readonly hasKernelLines: boolean;
  private readonly departures = new Map<Transcript, Departure | undefined>();

  constructor(
    private readonly sample: Sample,
    private readonly plainRun: ReferenceRun,
  ) {
    this.hasKernelLines = hasKernelLines(plainRun.transcript, sample.output);
  }

  /** `isSilent` says that no output of this kernel has a handler's line. */
  async tryReading(reading: Reading, timings: number, isSilent: boolean): Promise<Trial> {
    const { sample } = this;
    let last = this.attempt(await sample.reference.run(reading, {}), isSilent);
    const attempts: [Attempt, ...Attempt[]] = [last];
    for await (const run of timings > 1 && !last.fits ? sample.reference.otherTimings(reading) : []) {
      attempts.push((last = this.attempt(run, isSilent)));
      if (last.fits) break;
    }
    return { sample, plain: this.attempt(this.plainRun, isSilent), attempts };
  }

  /** A run that faults proves nothing, nor does one whose only merit is that its handlers have nothing to print. */
  private attempt(run: ReferenceRun, isSilent: boolean): Attempt {
    const { transcript } = run;
    if (!this.departures.has(transcript))
      this.departures.set(transcript, findDeparture(transcript, this.sample.output));
    const departure = this.departures.get(transcript);
    if (departure || transcript.ending === "fault") return { run, departure, fits: false };
    const plain = this.plainRun.transcript;
    return { run, departure, fits: !(isSilent && hasHandlers(plain) && haveSameOwnLines(plain, transcript)) };
  }
}

export function hasHandlers({ passages }: Transcript): boolean {
  return passages.some(({ handlers }) => handlers.length > 0);
}

function haveSameOwnLines(left: Transcript, right: Transcript): boolean {
  const isSame = (index: number): boolean => left.passages[index]?.line?.text === right.passages[index]?.line?.text;
  return left.passages.length === right.passages.length && left.passages.every((_, index) => isSame(index));
}

/** A signal that is refused looks like one that is lost, unless some test shows what `kill` returned. */
export function isProven({ reading, trials }: Candidate): boolean {
  const isShown = (option: "strictKill" | "killScope"): boolean =>
    trials.some((trial) => {
      const transcript = fitOf(trial)?.run.transcript;
      return transcript?.refusesBy.has(option) && !haveSameOwnLines(transcript, trial.plain.run.transcript);
    });
  return (!reading.strictKill || isShown("strictKill")) && (!reading.killScope || isShown("killScope"));
}

/** Outputs that fit count first, and then those that fit as far as they go. */
function score({ trials }: Candidate): number {
  const stops = (trial: Trial): boolean =>
    !fitOf(trial) && trial.attempts.some(({ departure }) => departure?.kind === "stops");
  return trials.filter(fitOf).length + trials.filter(stops).length / (trials.length + 1);
}

/** A kernel that gives each thread a lifetime shows it in a line of SIG_CPU that the reference does not have. */
function lifetimesIn(trials: readonly Trial[]): number[] {
  const numbers = trials.flatMap(({ plain: { run, departure } }) => {
    const text = departure && "line" in departure && departure.kind !== "own-line" ? departure.line.text : "";
    return new Wording(run.transcript.threadNames).signalsOf(text)?.includes(SIG_CPU) ? numbersIn(text) : [];
  });
  const plausible = [...new Set(numbers)].filter((ticks) => ticks <= 1e9);
  return plausible.sort((a, b) => b - a).slice(0, MOST_LIFETIMES);
}
