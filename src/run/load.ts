/** From a file's path and the user's options to everything that a run needs. */

import { InputError } from "../common/errors";
import { readText } from "../common/files";
import type { Host } from "../common/host";
import { PAGE_SIZE, type KernelConfig } from "../kernel/config";
import type { RunConfig } from "../target/config";
import { buildProgram, type Build } from "./build";
import { chooseScheduler } from "./choose-scheduler";
import { chooseEntry, type Entry } from "./entries";
import { setUpKernel } from "./kernel-setup";
import { DEFAULTS, type Options } from "./options";
import { applySchedule, findCodeChange, findConflict, optionsOfSchedule, parseSchedule } from "./schedule";

/** One test of a compiled program, with its options settled. Any number of simulations can start from it. */
export interface Setup {
  readonly build: Build;
  readonly entry: Entry;
  /** What the user and the files' comments have set. */
  readonly options: Options;
  /** Says which kernel runs, and holds that kernel's own settings too. */
  readonly config: RunConfig;
}

const MAIN_STACK_SIZE = 2 ** 20;

/** Paths are absolute. Bad input is an `InputError`. */
export async function load(host: Host, path: string, options: Options): Promise<Setup> {
  if (options.schedule !== undefined) return loadReplay(host, path, options, options.schedule);
  const build = await buildProgram(host, path, options);
  const { schedule } = build.options;
  return schedule === undefined ? setUp(build) : loadReplay(host, path, options, schedule);
}

/** The schedule's options win over the files' comments. The user's own win over both, and so may not fit. */
async function loadReplay(host: Host, path: string, given: Options, schedulePath: string): Promise<Setup> {
  if (given.seed !== undefined) throw new InputError("a schedule and a seed both place the ticks: give only one");
  const schedule = parseSchedule(await readText(host, schedulePath), schedulePath);
  const saved = optionsOfSchedule(schedule, path);
  const sources = given.sources?.length ? given.sources : saved.sources;
  const misfit = (why: string): InputError => new InputError(`the schedule ${schedulePath} does not fit: ${why}`);

  const build = await buildProgram(host, path, { ...saved, ...given, sources });
  const codeChange = findCodeChange(schedule, build);
  if (codeChange) throw misfit(codeChange);
  const setup = setUp(build);
  const conflict = findConflict(schedule, setup);
  if (conflict) throw misfit(conflict);
  return { ...setup, config: applySchedule(setup.config, schedule) };
}

/** `changes` win over the build's own options. Those that affect compiling, and `schedule`, have no effect here. */
export function setUp(build: Build, changes: Options = {}): Setup {
  const options = { ...build.options, ...changes };
  if (build.image) return setUpKernel(build, build.image, options);
  const entry = chooseEntry(build.program.linked, build.path, options.entry, build);
  const settled = { ...DEFAULTS, ...options };
  const chosen = settled.scheduler === "auto" ? chooseScheduler(build, entry) : settled.scheduler;
  const scheduler = chosen ?? "round-robin";
  const config: KernelConfig = {
    kernel: "reference",
    entryAddress: build.program.addressOf(entry.call?.caller ?? entry.symbol) ?? 0,
    testName: entry.name,
    isTest: entry.isTest,
    scheduler,
    isRoundRobinByDefault: chosen === undefined,
    finishThreads: settled.finishThreads,
    sleep: options.sleep ?? (scheduler === "round-robin" ? "yield" : "block"),
    timeSlice: settled.timeSlice,
    stepsPerTick: settled.stepsPerTick,
    maxTicks: settled.maxTicks,
    stackSize: options.stackSize ?? PAGE_SIZE,
    mainStackSize: options.stackSize ?? (entry.isTest ? PAGE_SIZE : MAIN_STACK_SIZE),
    ticks: options.seed === undefined ? { kind: "even" } : { kind: "seeded", seed: options.seed },
    strictKill: settled.strictKill,
    killScope: settled.killScope,
    inheritSignals: settled.inheritSignals,
    dropIgnored: settled.dropIgnored,
    defaultLifetime: options.defaultLifetime,
    signalMessages: settled.signalMessages,
  };
  return { build, entry, options, config };
}
