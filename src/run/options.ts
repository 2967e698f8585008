/** The one schema of a run's options. Flags, `launch.json` attributes and the reference page all come from it. */

import * as z from "zod/mini";
import { InputError } from "../common/errors";
import { didYouMean } from "../common/suggest";

const whole = (least: number, most: number): z.ZodMiniNumber => z.int().check(z.gte(least), z.lte(most));
const text = (): z.ZodMiniString<string> => z.string().check(z.minLength(1));

export const optionsSchema = z.partial(
  z.object({
    entry: text(),
    kernel: text(),
    kernelArguments: z.array(text()),
    rulesOff: z.array(text()),
    hints: z.boolean(),
    signalNames: z.array(text()),
    sources: z.array(text()),
    includePaths: z.array(text()),
    defines: z.array(text()),
    dataModel: z.enum(["ilp32", "lp64"]),
    scheduler: z.enum(["auto", "round-robin", "priority", "mlfqs"]),
    sleep: z.enum(["yield", "block"]),
    timeSlice: whole(1, 1_000_000),
    stepsPerTick: whole(1, 1_000_000_000),
    maxTicks: whole(1, 1_000_000_000_000),
    finishThreads: z.boolean(),
    stackSize: whole(512, 32 * 2 ** 20),
    seed: whole(0, 2 ** 32 - 1),
    schedule: text(),
    strictKill: z.boolean(),
    killScope: z.enum(["descendants", "children"]),
    inheritSignals: z.boolean(),
    dropIgnored: z.enum(["delivery", "unmask", "send"]),
    defaultLifetime: whole(0, 1_000_000_000_000),
    signalMessages: z.boolean(),
  }),
);

/** What the user has set. */
export type Options = z.infer<typeof optionsSchema>;
export type OptionName = keyof Options;

export const DEFAULTS = {
  scheduler: "auto",
  timeSlice: 4,
  stepsPerTick: 2000,
  maxTicks: 100_000,
  finishThreads: false,
  strictKill: false,
  killScope: "descendants",
  inheritSignals: false,
  dropIgnored: "delivery",
  signalMessages: true,
} as const satisfies Options;

export interface OptionHelp {
  readonly description: string;
  /** What stands for the value after the flag. A switch has none. */
  readonly value?: string;
  readonly letter?: string;
}

export const OPTION_HELP: Readonly<Record<OptionName, OptionHelp>> = {
  entry: { value: "NAME", description: "The function or test to run, when the program has several." },
  kernel: {
    value: "KERNEL",
    description: "reference (the default), own (the Pintos tree that holds the program), or the path of a tree.",
  },
  kernelArguments: { value: "WORD", description: "More words for the command line of your own kernel." },
  rulesOff: { value: "ID", description: "A rule that your own kernel is not held to, such as K7, or all." },
  hints: { description: "Warnings and reports about your own kernel end with a hint. On by default." },
  signalNames: {
    value: "NAME=YOURS",
    description: "What your kernel calls a function or constant of the signals assignment, as in signal=Signal.",
  },
  sources: { value: "FILE", description: "More C files of the program." },
  includePaths: { value: "FOLDER", letter: "I", description: "More folders to search for the program's own headers." },
  defines: { value: "NAME[=VALUE]", letter: "D", description: "Macros to define." },
  dataModel: {
    value: "MODEL",
    description: "lp64 gives long and pointers 64 bits on the reference kernel. It is the default in an x86-64 tree.",
  },
  scheduler: {
    value: "KIND",
    description: "auto takes mlfqs for a test named mlfqs-*, priority for priority-* and alarm-*, else round-robin.",
  },
  sleep: {
    value: "KIND",
    description: "How timer_sleep waits. By default it yields under round-robin, as stock Pintos does, else it blocks.",
  },
  timeSlice: { value: "TICKS", description: "The ticks that a thread may run before it is preempted." },
  stepsPerTick: { value: "STEPS", description: "The statements, loop tests and calls that make one tick." },
  maxTicks: { value: "TICKS", description: "The tick at which the run ends, if it has not ended by then." },
  finishThreads: { description: "When the test returns, the run goes on until its other threads have ended." },
  stackSize: {
    value: "BYTES",
    description: "Each thread's stack, PCB included. By default 4 kB, and 1 MB for the thread that enters main.",
  },
  seed: { value: "NUMBER", description: "Moves the ticks about, the same way for the same seed, like Pintos's -j." },
  schedule: { value: "FILE", description: "Replays a schedule that explore has saved." },
  strictKill: { description: "kill refuses SIG_USER (S2)." },
  killScope: { value: "SCOPE", description: "Whom a thread may send SIG_KILL to (S1)." },
  inheritSignals: { description: "A child starts with its parent's mask and dispositions, as in Linux." },
  dropIgnored: { value: "WHEN", description: "When a signal that is both ignored and masked is dropped (M5)." },
  defaultLifetime: { value: "TICKS", description: "Each created thread starts with this lifetime (S6)." },
  signalMessages: { description: "Signal handlers print a line." },
};

export const OPTION_NAMES = Object.keys(OPTION_HELP) as OptionName[];

export function isOptionName(name: string): name is OptionName {
  return Object.hasOwn(OPTION_HELP, name);
}

type OptionSchema = ReturnType<typeof schemaOf>;

export function schemaOf(name: OptionName): (typeof optionsSchema.shape)[OptionName]["def"]["innerType"] {
  return optionsSchema.shape[name].def.innerType;
}

/**
 * Checks options that come from outside. `spell` gives an option's name as the user wrote it, for the message.
 * A key that is no option is refused, with the nearest of the options and `otherKeys`.
 */
export function checkOptions(
  given: Readonly<Record<string, unknown>>,
  spell: (name: string) => string,
  otherKeys: readonly string[] = [],
): Options {
  const entries = Object.entries(given).filter(([key, value]) => value !== undefined && !otherKeys.includes(key));
  for (const [key, value] of entries) {
    if (!isOptionName(key))
      throw new InputError(`unknown ${spell(key)}${didYouMean(key, [...OPTION_NAMES, ...otherKeys])}`);
    if (schemaOf(key).safeParse(value).success) continue;
    throw new InputError(`${spell(key)} must be ${expectation(schemaOf(key))}, not ${JSON.stringify(value)}`);
  }
  return optionsSchema.parse(Object.fromEntries(entries));
}

/** The values that an option takes, in words. */
export function expectation(schema: OptionSchema): string {
  switch (schema.def.type) {
    case "boolean":
      return "true or false";
    case "string":
      return "a text";
    case "array":
      return "a list of texts";
    case "enum":
      return `one of ${Object.values(schema.def.entries).join(", ")}`;
    case "number": {
      const { minimum = 0, maximum = 0 } = z.toJSONSchema(schema);
      return `a whole number from ${minimum.toLocaleString("en")} to ${maximum.toLocaleString("en")}`;
    }
  }
}

/** `over` wins, but lists are joined. */
export function mergeOptions(under: Options, over: Options): Options {
  const merged = { ...under, ...over };
  for (const list of ["sources", "includePaths", "defines", "kernelArguments", "rulesOff", "signalNames"] as const) {
    if (under[list] && over[list]) merged[list] = [...under[list], ...over[list]];
  }
  return merged;
}

/** Makes the paths among the options absolute. */
export function resolvePaths(options: Options, resolve: (path: string) => string): Options {
  const { sources, includePaths, schedule, kernel } = options;
  return {
    ...options,
    ...(sources && { sources: sources.map(resolve) }),
    ...(includePaths && { includePaths: includePaths.map(resolve) }),
    ...(kernel !== undefined && kernel !== "reference" && kernel !== "own" && { kernel: resolve(kernel) }),
    ...(schedule !== undefined && { schedule: resolve(schedule) }),
  };
}
