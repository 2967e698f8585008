/** The other ways in which a right kernel may behave, and the reference's runs under each. */

import { SIGNAL_CALLS } from "../../kernel/calls/signals";
import { isReferenceConfig } from "../../kernel/target/reference";
import { flagOf, negatedFlagOf } from "../../run/flags";
import { setUp, type Setup } from "../../run/load";
import type { Options } from "../../run/options";
import { transcribe, type Transcript } from "./transcript";

/**
 * One way to read the assignment. A kernel's author has chosen it, so it holds for all outputs of that kernel.
 * A kernel whose handlers print nothing is wrong under every reading, unless the test itself uses no signal.
 */
export type Reading = Pick<
  Options,
  "strictKill" | "dropIgnored" | "inheritSignals" | "sleep" | "defaultLifetime" | "signalMessages"
>;
/** Where the ticks fell, which differs from run to run. */
export type Timing = Pick<Options, "stepsPerTick" | "seed">;

/**
 * From fast clocks, whose runs are short, to slow ones. With a still faster clock a tick could fall after any statement,
 * and a kernel that delivers inside `kill` would pass for one that was preempted there.
 */
const OTHER_TIMINGS: readonly Timing[] = [
  ...[50, 100, 200, 500, 1000].flatMap((stepsPerTick) => [{ stepsPerTick }, { stepsPerTick, seed: 1 }]),
  ...Array.from({ length: 21 }, (_, seed) => ({ seed })),
  ...[3000, 4000, 5000, 10_000, 20_000].map((stepsPerTick) => ({ stepsPerTick })),
];

/** No further timing of a test is tried under a reading once they have cost this much. See `Transcript.cost`. */
const TIMING_BUDGET = 200_000;

/** Those with the fewest changes come first. */
export function allReadings(lifetimes: readonly number[]): Reading[] {
  const choices: readonly (readonly Reading[])[] = [
    [{ sleep: "block" }, { sleep: "yield" }],
    [{ strictKill: true }],
    [{ dropIgnored: "unmask" }, { dropIgnored: "send" }],
    [{ inheritSignals: true }],
    lifetimes.map((defaultLifetime) => ({ defaultLifetime })),
  ];
  const readings = choices.reduce<Reading[]>(
    (sofar, others) => [...sofar, ...others.flatMap((other) => sofar.map((reading) => ({ ...reading, ...other })))],
    [{}],
  );
  return readings.sort((a, b) => Object.keys(a).length - Object.keys(b).length);
}

/** As the flags that make `pintoscope run` behave so. */
export function flagsOf(changes: Reading & Timing): string {
  return Object.entries(changes)
    .map(([name, value]) =>
      typeof value === "boolean" ? (value ? flagOf : negatedFlagOf)(name) : `${flagOf(name)} ${value}`,
    )
    .join(" ");
}

export interface ReferenceRun {
  readonly transcript: Transcript;
  /** Of the reading, only what could matter to this test. */
  readonly changes: Reading & Timing;
}

/** One test on the reference kernel. Each run is made once, however many outputs are held against it. */
export class Reference {
  private readonly transcripts = new Map<string, Transcript>();

  constructor(readonly setup: Setup) {}

  /** Whether the test includes `signal.h`, or calls any function of signals. */
  get usesSignals(): boolean {
    const { files, program } = this.setup.build;
    const isIncluded = files.some(({ text, isBundled }) => !isBundled && /^\s*#\s*include\b.*\bsignal\.h/m.test(text));
    return isIncluded || [...program.linked.imports].some((name) => Object.hasOwn(SIGNAL_CALLS, name));
  }

  get testName(): string {
    return this.setup.config.testName;
  }

  async *otherTimings(reading: Reading): AsyncGenerator<ReferenceRun> {
    const usual = await this.run(reading, {});
    let cost = 0;
    for (const timing of OTHER_TIMINGS) {
      if (cost > TIMING_BUDGET) return;
      const other = await this.run(reading, timing);
      cost += other.transcript.cost;
      // A fast clock can use up the ticks before the test is done, which no real run would.
      if (other.transcript.ending !== "tick-limit" || usual.transcript.ending === "tick-limit") yield other;
    }
  }

  /** Applies an option of the reading only if a run shows that it matters. An option that the user has set is never changed. */
  async run(reading: Reading, timing: Timing): Promise<ReferenceRun> {
    let changes: Reading & Timing = { ...timing, ...(reading.signalMessages === false && { signalMessages: false }) };
    for (;;) {
      const transcript = await this.transcribe(changes);
      const next = [...transcript.dependsOn].find((name) => {
        const { config } = transcript.setup;
        const isChange = reading[name] !== undefined && isReferenceConfig(config) && reading[name] !== config[name];
        return isChange && this.setup.options[name] === undefined;
      });
      if (next === undefined) return { transcript, changes };
      changes = { ...changes, [next]: reading[next] };
    }
  }

  private async transcribe(changes: Reading & Timing): Promise<Transcript> {
    const key = JSON.stringify(changes);
    const known = this.transcripts.get(key);
    if (known) return known;
    const { build, options, config } = this.setup;
    const changed = setUp(build, { ...options, ...changes });
    const transcript = await transcribe({ ...changed, config: { ...changed.config, testName: config.testName } });
    this.transcripts.set(key, transcript);
    return transcript;
  }
}
