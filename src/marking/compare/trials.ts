/** Finds the one reading under which the reference gives most of a kernel's outputs. */

import { SIG_CPU } from "../../target/signals";
import { numbersIn } from "../check/signals/message";
import type { Verdict } from "../check/test-case";
import { findDeparture, hasKernelLines, type Departure } from "./departure";
import { allReadings, type Reading, type Reference, type ReferenceRun } from "./readings";
import type { RealOutput } from "./real-output";
import type { Transcript } from "./transcript";
import { Wording } from "./wording";

export interface Sample {
  readonly reference: Reference;
  readonly output: RealOutput;
  /** The verdict of the test's own checker. The reference then only explains it. */
  readonly checked?: Verdict;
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

export interface ReadingResult {
  readonly reading: Reading;
  /** In the order of the samples. */
  readonly trials: readonly Trial[];
}

export interface ReadingSearch {
  readonly best: ReadingResult;
  /** Every reading that was tried with all timings, the unproven ones too. */
  readonly tried: readonly ReadingResult[];
}

const MOST_LIFETIMES = 3;

export function fitOf({ attempts }: Trial): Attempt | undefined {
  return attempts.find(({ fits }) => fits);
}

/** No other reading could do better. */
function isSettled(trial: Trial): boolean {
  return (
    fitOf(trial) !== undefined ||
    (trial.sample.checked !== undefined && !trial.plain.run.transcript.dependsOn.has("strictKill"))
  );
}

export async function searchReadings(samples: readonly Sample[]): Promise<ReadingSearch> {
  const matchers = await Promise.all(
    samples.map(async (sample) => {
      const { reference, output } = sample;
      const usual = await reference.run({}, {});
      // A test that uses no signal may have run on a kernel that has none.
      const isWithoutSignals = !reference.usesSignals && !hasKernelLines(usual.transcript, output);
      const given = isWithoutSignals ? { signalMessages: false } : {};
      return new SampleMatcher(sample, given, await reference.run(given, {}));
    }),
  );
  const isSilent = matchers.every((matcher) => !matcher.hasKernelLines);
  const tryReading = async (reading: Reading, timings: number): Promise<ReadingResult> => {
    const trials: Trial[] = [];
    // With `strictKill` a kernel may rightly print nothing. `isProven` checks that reading.
    const isSuspect = isSilent && !reading.strictKill;
    for (const matcher of matchers) trials.push(await matcher.tryReading(reading, timings, isSuspect));
    return { reading, trials };
  };

  const usual = await tryReading({}, 1);
  const tried: ReadingResult[] = [];
  // Try every reading with the usual timing first: that is a likelier explanation than another timing.
  for (const timings of [1, Infinity]) {
    for (const reading of allReadings(lifetimesIn(usual.trials))) {
      const candidate = await tryReading(reading, Object.keys(reading).length > 1 ? 1 : timings);
      if (timings > 1) tried.push(candidate);
      if (candidate.trials.every(isSettled) && isProven(candidate)) return { best: candidate, tried };
    }
  }
  return { best: tried.filter(isProven).reduce((best, next) => (score(next) > score(best) ? next : best)), tried };
}

class SampleMatcher {
  readonly hasKernelLines: boolean;
  private readonly departures = new Map<Transcript, Departure | undefined>();

  constructor(
    private readonly sample: Sample,
    private readonly given: Reading,
    private readonly plainRun: ReferenceRun,
  ) {
    this.hasKernelLines = hasKernelLines(plainRun.transcript, sample.output);
  }

  /** `isSilent` says that no output of this kernel has a handler's line. */
  async tryReading(wanted: Reading, timings: number, isSilent: boolean): Promise<Trial> {
    const { sample } = this;
    const reading = { ...wanted, ...this.given };
    let last = this.attempt(await sample.reference.run(reading, {}), isSilent);
    const attempts: [Attempt, ...Attempt[]] = [last];
    const couldHelp = timings > 1 && !last.fits && !sample.checked && !isWrongLifetime(last.departure);
    for await (const run of couldHelp ? sample.reference.otherTimings(reading) : []) {
      attempts.push((last = this.attempt(run, isSilent)));
      if (last.fits) break;
    }
    return { sample, plain: this.attempt(this.plainRun, isSilent), attempts };
  }

  /** A run that faults never fits. Nor may a run in which no handler happens to print excuse a kernel that prints nothing. */
  private attempt(run: ReferenceRun, isSilent: boolean): Attempt {
    const { transcript } = run;
    if (!this.departures.has(transcript))
      this.departures.set(transcript, findDeparture(transcript, this.sample.output));
    const departure = this.departures.get(transcript);
    if (departure || transcript.ending === "fault") return { run, departure, fits: false };
    const plain = this.plainRun.transcript;
    const isSuspect = isSilent && run.changes.dropIgnored === undefined;
    return { run, departure, fits: !(isSuspect && hasHandlers(plain) && haveSameOwnLines(plain, transcript)) };
  }
}

/** No timing changes the lifetime that a test has set. */
function isWrongLifetime(departure: Departure | undefined): boolean {
  return departure?.kind === "wrong-numbers" && departure.handler.signal === SIG_CPU;
}

export function hasHandlers({ passages }: Transcript): boolean {
  return passages.some(({ handlers }) => handlers.length > 0);
}

function haveSameOwnLines(left: Transcript, right: Transcript): boolean {
  const isSame = (index: number): boolean => left.passages[index]?.line?.text === right.passages[index]?.line?.text;
  return left.passages.length === right.passages.length && left.passages.every((_, index) => isSame(index));
}

/** A signal that is refused looks like one that is lost, unless some test shows what `kill` returned. */
export function isProven({ reading, trials }: ReadingResult): boolean {
  const showsRefusal = (trial: Trial): boolean => {
    const transcript = fitOf(trial)?.run.transcript;
    return !!transcript?.showsStrictKill && !haveSameOwnLines(transcript, trial.plain.run.transcript);
  };
  return !reading.strictKill || trials.some(showsRefusal);
}

/** The number of outputs that fit. Unfinished outputs that are right so far break ties. */
function score({ trials }: ReadingResult): number {
  const stops = (trial: Trial): boolean =>
    !fitOf(trial) && trial.attempts.some(({ departure }) => departure?.kind === "stops");
  return trials.filter(fitOf).length + trials.filter(stops).length / (trials.length + 1);
}

/** A kernel that gives each thread a lifetime shows it in a line of SIG_CPU that the reference does not have. */
function lifetimesIn(trials: readonly Trial[]): number[] {
  const numbers = trials.flatMap(({ plain: { run, departure } }) => {
    const text = departure?.kind === "extra-line" ? departure.line.text : "";
    return new Wording(run.transcript.threadNames).signalsOf(text)?.includes(SIG_CPU) ? numbersIn(text) : [];
  });
  const plausible = [...new Set(numbers)].filter((ticks) => ticks <= 1e9);
  return plausible.sort((a, b) => b - a).slice(0, MOST_LIFETIMES);
}
