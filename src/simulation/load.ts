/** From a file's path and the user's options to everything that a run needs. */

import { PAGE_SIZE, type KernelConfig, type SchedulerName } from "../kernel/config";
import { buildProgram, type Build } from "./build";
import { chooseEntry, type Entry } from "./entries";
import type { Host } from "./host";
import { DEFAULTS, type Options } from "./options";

/** One test of a compiled program, with its options settled. Any number of simulations can start from it. */
export interface Setup {
  readonly build: Build;
  readonly entry: Entry;
  /** What the user and the files' comments have set. */
  readonly options: Options;
  readonly config: KernelConfig;
}

const MAIN_STACK_SIZE = 2 ** 20;

/** Paths are absolute. Bad input is an `InputError`. */
export async function load(host: Host, path: string, options: Options): Promise<Setup> {
  return setUp(await buildProgram(host, path, options));
}

/** `changes` win over the build's own options. Those that affect compiling have no effect here. */
export function setUp(build: Build, changes: Options = {}): Setup {
  const options = { ...build.options, ...changes };
  const entry = chooseEntry(build.program.linked, build.path, options.entry);
  const settled = { ...DEFAULTS, ...options };
  const scheduler = settled.scheduler === "auto" ? schedulerFor(entry.name) : settled.scheduler;
  const config: KernelConfig = {
    entryAddress: build.program.addressOf(entry.symbol) ?? 0,
    testName: entry.name,
    isTest: entry.isTest,
    scheduler,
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
    defaultLifetime: options.defaultLifetime,
    signalMessages: settled.signalMessages,
  };
  return { build, entry, options, config };
}

/** Pintos courses name a test for the scheduler that it needs. */
function schedulerFor(testName: string): SchedulerName {
  if (/^mlfqs[-_]/.test(testName)) return "mlfqs";
  return /^(priority|alarm)[-_]/.test(testName) ? "priority" : "round-robin";
}
