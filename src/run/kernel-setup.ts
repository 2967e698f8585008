/** Settles which test a user's own kernel runs, and how it is booted. */

import type { KernelImage } from "../board/build/image";
import { bootSettings, DEFAULT_STEPS_PER_TICK, type BoardConfig } from "../board/config";
import { findSignalNames } from "../board/signals/names";
import { InputError } from "../common/errors";
import { isSamePath } from "../common/paths";
import { didYouMean } from "../common/suggest";
import { checkRuleIds } from "../referee/rule-ids";
import type { SchedulerName } from "../target/config";
import type { Build } from "./build";
import { chooseEntry, EntryChoice, type Entry } from "./entries";
import type { Setup } from "./load";
import type { Options } from "./options";

/** The test's TIMEOUT ends a run long before this. */
const NO_TICK_LIMIT = 1_000_000_000_000;

export function setUpKernel(build: Build, image: KernelImage, options: Options): Setup {
  const entry = chooseTest(build, image, options.entry);
  const wanted = options.scheduler === "auto" ? undefined : options.scheduler;
  const words = [...(wanted === "mlfqs" ? ["-mlfqs"] : []), ...(options.kernelArguments ?? [])];
  const boot = bootSettings(image, entry.name, words);
  const config: BoardConfig = {
    kernel: "own",
    image,
    test: entry.symbol,
    testName: entry.name,
    isTest: true,
    ...boot,
    scheduler: wanted ?? expectedScheduler(entry.name, boot.commandLine),
    signalNames: findSignalNames(image.program, image.isKernel, options.signalNames ?? []),
    rulesOff: checkRuleIds(options.rulesOff ?? []),
    hints: options.hints,
    killScope: options.killScope ?? "descendants",
    stepsPerTick: options.stepsPerTick ?? DEFAULT_STEPS_PER_TICK,
    maxTicks: options.maxTicks ?? NO_TICK_LIMIT,
    ticks: options.seed === undefined ? { kind: "even" } : { kind: "seeded", seed: options.seed },
  };
  return { build, entry, options, config };
}

/** Any test that the tree lists can be asked for by name, so that one build serves them all. */
function chooseTest(build: Build, image: KernelImage, wanted: string | undefined): Entry {
  const { path, testPaths = [], program } = build;
  const listed = Array.from(image.tests.listed, ([name, symbol]): Entry => ({ name, symbol, isTest: true }));
  const named = listed.find(({ name }) => name === wanted) ?? listed.find(({ symbol }) => symbol.name === wanted);
  if (named) return named;
  if (testPaths.length === 0) {
    if (listed.length === 0) {
      throw new InputError(
        `the tree ${image.tree.root} has no test that compiles. Run a test of your own, with this tree as its kernel.`,
      );
    }
    if (wanted === undefined) throw new EntryChoice(path, listed, "is part of a kernel that");
    const help = didYouMean(
      wanted,
      listed.map(({ name }) => name),
    );
    throw new InputError(`tests/threads/tests.c lists no test '${wanted}'${help}`);
  }
  const units = program.linked.units.filter(({ file }) => testPaths.some((test) => isSamePath(test, file.path)));
  const entry = chooseEntry({ ...program.linked, units }, path, wanted, build);
  return listed.find(({ symbol }) => symbol === entry.symbol) ?? entry;
}

/** None where nothing says which scheduler the test is for. */
function expectedScheduler(testName: string, commandLine: readonly string[]): SchedulerName | undefined {
  if (commandLine.some((word) => /^-(?:sched=)?mlfqs$/.test(word))) return "mlfqs";
  if (commandLine.some((word) => word.startsWith("-sched=") && word !== "-sched=prio")) return undefined;
  return /^(?:priority|alarm)[-_]/.test(testName) ? "priority" : undefined;
}
