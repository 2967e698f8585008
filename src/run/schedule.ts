/** A saved schedule: the ticks that a search added to a run, and what else it takes to make that run again. */

import * as z from "zod/mini";
import { InputError } from "../common/errors";
import { Hasher } from "../common/hasher";
import { basename, dirname, relative, resolve } from "../common/paths";
import type { PlannedTick, RunConfig } from "../target/config";
import type { Build } from "./build";
import { testNameOf, type Entry } from "./entries";
import { flagOf } from "./flags";
import type { Setup } from "./load";
import { DEFAULTS, optionsSchema, resolvePaths, type Options } from "./options";

const FORMAT = "pintoscope-schedule";
/** Version 1 is always for ILP32, and counts as one each access that the processor splits in two. */
const VERSION = 2;
export const MAX_SCHEDULE_TICKS = 1_000_000;

const whole = (least: number): z.ZodMiniNumber => z.int().check(z.gte(least));
const headerFields = { format: z.literal(FORMAT), version: whole(1) };
// Few runs have a schedule, so the others do not wait for its schema to be built.
const headerSchema = z.lazy(() => z.object(headerFields));
const scheduleSchema = z.lazy(() =>
  z.object({
    ...headerFields,
    program: z.object({ file: z.string(), digest: z.string() }),
    options: z.strictObject(z.omit(optionsSchema, { seed: true, schedule: true }).shape),
    ticks: z.array(z.object({ step: whole(1), access: whole(0), count: whole(1) })),
    /** For a run that never ends: the tick at which a replay gives up. */
    limit: z.optional(whole(1)),
  }),
);

export type Schedule = z.infer<typeof scheduleSchema>;

/** `count` ticks in a row, at one place. */
export interface Burst extends PlannedTick {
  readonly count: number;
}

/** A replay must have these as they were. */
const DECISIVE = [
  "dataModel",
  "scheduler",
  "sleep",
  "timeSlice",
  "stepsPerTick",
  "stackSize",
  "strictKill",
  "killScope",
  "inheritSignals",
  "defaultLifetime",
] as const;

export function makeSchedule(setup: Setup, bursts: readonly Burst[], limit?: number): Schedule {
  const { build, config, entry, options } = setup;
  const { scheduler, sleep, timeSlice, stepsPerTick } = config;
  const { strictKill, killScope, inheritSignals } = { ...DEFAULTS, ...options };
  const { seed, schedule, ...given } = resolvePaths(options, (path) => relative(dirname(build.path), path) || ".");
  const settled = { scheduler, sleep, timeSlice, stepsPerTick, strictKill, killScope, inheritSignals };
  return {
    format: FORMAT,
    version: VERSION,
    program: { file: basename(build.path), digest: digestOf(build) },
    options: { ...given, entry: savedNameOf(entry), dataModel: build.program.model.name, ...settled },
    ticks: bursts.map(({ step, access, count }) => ({ step, access, count })),
    limit,
  };
}

export function formatSchedule(schedule: Schedule): string {
  return `${JSON.stringify(schedule, undefined, 2)}\n`;
}

/** `path` is for messages. Anything but a schedule that this release can read is an `InputError`. */
export function parseSchedule(text: string, path: string): Schedule {
  const data = parseJson(text);
  const header = headerSchema.safeParse(data);
  if (!header.success) throw new InputError(`${path} is not a schedule, or is damaged; explore --save writes one`);
  if (header.data.version > VERSION) {
    throw new InputError(
      `${path} is a schedule of version ${header.data.version}, and this Pintoscope reads up to version ${VERSION}: ` +
        "update Pintoscope",
    );
  }
  const damaged = (how: string): InputError => new InputError(`the schedule ${path} is damaged: ${how}`);
  const { data: schedule, error } = scheduleSchema.safeParse(data);
  if (!schedule) throw damaged(`"${error.issues[0]?.path.join(".")}" is missing or not valid`);
  if (schedule.ticks.reduce((sum, { count }) => sum + count, 0) > MAX_SCHEDULE_TICKS) {
    throw damaged(`it has more than ${MAX_SCHEDULE_TICKS.toLocaleString("en")} ticks`);
  }
  const isTooEarly = (burst: Burst, before: Burst | undefined): boolean => !!before && burst.step < stepAfter(before);
  if (schedule.ticks.some((burst, index, all) => isTooEarly(burst, all[index - 1]))) {
    throw damaged("its ticks are not in order");
  }
  return { ...schedule, options: { dataModel: "ilp32", ...schedule.options } };
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The schedule's options, with its paths starting at the program's folder. */
export function optionsOfSchedule(schedule: Schedule, programPath: string): Options {
  return resolvePaths(schedule.options, (path) => resolve(dirname(programPath), path));
}

/** How the code differs from that which the schedule was saved for, if it does. */
export function findCodeChange({ program }: Schedule, build: Build): string | undefined {
  if (program.digest === digestOf(build)) return undefined;
  const file = basename(build.path);
  return program.file === file
    ? `the code of ${file} has changed since it was saved; explore again`
    : `it was saved for ${program.file}, and ${file} has other code`;
}

/** The option that would make the run another than the saved one, if there is one. */
export function findConflict(
  { options: saved }: Schedule,
  { build, entry, options, config }: Setup,
): string | undefined {
  if (savedNameOf(entry) !== saved.entry) return `it was saved for ${saved.entry}, not for ${savedNameOf(entry)}`;
  if (macrosOf(options) !== macrosOf(saved)) return `it was saved with ${macrosOf(saved)}, not ${macrosOf(options)}`;
  const now: Options = { ...options, scheduler: config.scheduler, dataModel: build.program.model.name };
  const name = DECISIVE.find((option) => now[option] !== saved[option]);
  if (name === undefined) return undefined;
  const flag = flagOf(name);
  const then = saved[name] === undefined ? `without ${flag}` : `with ${flag} ${saved[name]}`;
  return `it was saved ${then}, not with ${flag} ${now[name]}`;
}

/** A name that tests.c gives is kept, as the test prints it and it may decide the scheduler. */
function savedNameOf({ call, name, symbol }: Entry): string {
  return call?.text ?? (name === testNameOf(symbol.name) ? symbol.name : name);
}

function macrosOf({ defines = [] }: Options): string {
  return (
    [...new Set(defines)]
      .map((define) => `-D${define}`)
      .sort()
      .join(" ") || "no -D"
  );
}

/** The configuration of the run that the schedule describes. */
export function ticksOf(bursts: readonly Burst[]): PlannedTick[] {
  return bursts.flatMap((burst) =>
    Array.from({ length: burst.count }, (_, index) =>
      index === 0 ? { step: burst.step, access: burst.access } : { step: stepAfter(burst), access: 0 },
    ),
  );
}

export function applySchedule(config: RunConfig, { version, ticks, limit = Infinity }: Schedule): RunConfig {
  return {
    ...config,
    ticks: { kind: "listed", ticks: ticksOf(ticks), wholeAccesses: version === 1 },
    maxTicks: Math.min(config.maxTicks, limit),
  };
}

/** A tick inside a step cuts it, so further ticks at that place come before the next. */
function stepAfter({ step, access }: PlannedTick): number {
  return access > 0 ? step + 1 : step;
}

/** A comment, or else a literal, a word, a run of signs that could join, or any other character. */
const TOKEN = /\/\/.*|\/\*[^]*?(?:\*\/|$)|("(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?|\w+|[-+&|<>=]+|\S)/g;

/**
 * Stands for the user's code, apart from comments, layout and the order of the files. It is a part of the format, and
 * so does not follow the compiler's own scanner.
 */
function digestOf({ program, files }: Build): string {
  const own = [...program.linked.units.map(({ file }) => file), ...files].filter(({ isBundled }) => !isBundled);
  const digests = own.map(({ text }) => {
    const hasher = new Hasher();
    const joined = text.replace(/\r\n?/g, "\n").replace(/\\[ \t]*\n/g, "");
    for (const [, token] of joined.matchAll(TOKEN)) if (token !== undefined) hasher.addText(token);
    return hasher.value.toString(16);
  });
  return new Hasher().addText([...new Set(digests)].sort().join()).value.toString(16);
}
