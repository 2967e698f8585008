/** What a tree's Makefiles say of its threads kernel: its files, its compiler's flags, and how each test is run. */

import { InputError } from "../../common/errors";
import type { Host } from "../../common/host";
import { basename, isWithin, join, relative, resolve } from "../../common/paths";
import { andList } from "../../common/text";
import { readMakefile, type Makefile } from "./makefile";

/** How `make check` boots the kernel for one test. */
export interface TestCommand {
  /** The kernel's options, which come before `run NAME`. */
  readonly flags: readonly string[];
  readonly timeoutSeconds: number;
  readonly megabytes: number;
}

export interface KernelTree {
  /** The folder that holds `threads`. All paths are absolute. */
  readonly root: string;
  readonly processor: "i386" | "x86-64";
  /** The C files outside `tests`, and those inside. */
  readonly kernelSources: readonly string[];
  readonly testSources: readonly string[];
  readonly assemblySources: readonly string[];
  readonly includePaths: readonly string[];
  readonly defines: readonly string[];
  /** The tests that `make check` runs. */
  readonly testNames: readonly string[];
  commandFor(testName: string): TestCommand;
}

/** Editions differ in the name of what they build. */
const KERNEL_TARGETS = ["all", "os.dsk", "kernel.bin", "kernel.o"];
const DEFAULT_MEGABYTES = 4;
const DEFAULT_TIMEOUT = 60;
const MLFQS_TIMEOUT = 480;
const MULTIPROCESSOR_FILE = /^(?:lapic|ioapic|mp|smp|startother)\.[cS]$/;

/** A tree that cannot be booted here is an `InputError`. */
export async function readTree(host: Host, root: string): Promise<KernelTree> {
  const path = join(root, "Makefile.build");
  if ((await host.kindOf(path)) !== "file") {
    throw new InputError(
      `${path} is missing. It lists the files of the kernel; copy it from the tree that you were given.`,
    );
  }
  const buildFolder = join(root, "threads/build");
  const makefile = await readMakefile(host, path, buildFolder);
  // A source is named from the tree's root, or else from the folder in which make runs.
  const locate = (file: string): string => resolve(file.startsWith("../") ? buildFolder : root, file);
  const sources = [...new Set(makefile.words("$(SOURCES)").map(locate))];
  const cSources = sources.filter((file) => file.endsWith(".c"));
  const isTest = (file: string): boolean => isWithin(join(root, "tests"), file);
  const flags = makefile.words("$(CFLAGS) $(CPPFLAGS) $(DEFINES)", KERNEL_TARGETS);
  const tree: KernelTree = {
    root,
    processor: flags.some((flag) => /^-m(?:64|cmodel=|no-red-zone)/.test(flag)) ? "x86-64" : "i386",
    kernelSources: cSources.filter((file) => !isTest(file)),
    testSources: cSources.filter(isTest),
    assemblySources: sources.filter((file) => /\.s$/i.test(file)),
    includePaths: valuesOf(flags, "-I").map((folder) => resolve(buildFolder, folder)),
    defines: valuesOf(flags, "-D"),
    testNames: makefile.words("$(TESTS)").map((test) => basename(test)),
    commandFor: (testName) => commandFor(makefile, testName),
  };
  refuseUnsupported(tree);
  return tree;
}

/** Drivers and the library are the same in every tree, but for the timer, which students change. */
export function isLibraryPath({ root }: KernelTree, path: string): boolean {
  const inTree = relative(root, path).replace(/^include\//, "");
  return /^(?:lib\/|devices\/(?!timer\.)|threads\/(?:(?:palloc|malloc|mmu|interrupt)\.c|(?:io|vaddr|pte)\.h)|intrinsic\.h|tests\/threads\/tests\.c)/.test(
    inTree,
  );
}

/** The values of a flag, written as `-Ifolder` or as `-I folder`. */
function valuesOf(flags: readonly string[], flag: string): string[] {
  return flags.flatMap((word, index) => {
    if (!word.startsWith(flag)) return [];
    return (word === flag ? (flags[index + 1] ?? "") : word.slice(flag.length)).replace(/\\(.)|['"]/g, "$1");
  });
}

function commandFor(makefile: Makefile, testName: string): TestCommand {
  const listed = makefile.words("$(TESTS)").find((test) => basename(test) === testName);
  const test = listed ?? `tests/threads/${testName}`;
  const words = (text: string): string[] => makefile.words(text, [`${test}.output`], { TEST: test, "*F": testName });
  const command = words("$(TESTCMD)");
  const [start, end] = [command.indexOf("--"), command.indexOf("run")];
  const given = start >= 0 && end > start ? command.slice(start + 1, end) : words("$(KERNELFLAGS)");
  const isMlfqs = listed === undefined && testName.startsWith("mlfqs-");
  const megabytes = command.includes("-m") ? Number(command[command.indexOf("-m") + 1]) : NaN;
  const timeout = Number(words("$(TIMEOUT)")[0]);
  return {
    flags: [...new Set(["-q", ...given, ...(isMlfqs ? ["-mlfqs"] : [])])],
    timeoutSeconds: Math.max(timeout > 0 ? timeout : DEFAULT_TIMEOUT, isMlfqs ? MLFQS_TIMEOUT : 0),
    megabytes: megabytes > 0 ? megabytes : DEFAULT_MEGABYTES,
  };
}

function refuseUnsupported({ root, kernelSources, assemblySources, defines }: KernelTree): void {
  if (!kernelSources.some((file) => basename(file) === "thread.c")) {
    throw new InputError(
      `the Makefiles of ${root} do not list threads/thread.c. Makefile.build names the files, and threads/Make.vars their folders.`,
    );
  }
  const isDefined = (macro: string): boolean => defines.some((define) => define.split("=")[0] === macro);
  const multiprocessor = [...kernelSources, ...assemblySources].find((file) =>
    MULTIPROCESSOR_FILE.test(basename(file)),
  );
  const needs = [
    ...(isDefined("FILESYS") ? ["a disk (it is built with -DFILESYS)"] : []),
    ...(isDefined("USERPROG") ? ["user programs (it is built with -DUSERPROG)"] : []),
    ...(multiprocessor ? [`a second CPU (it has ${relative(root, multiprocessor)})`] : []),
  ];
  if (needs.length === 0) return;
  throw new InputError(
    `the threads kernel of ${root} needs ${andList(needs)}. Pintoscope simulates one CPU, the timer and the serial port.`,
  );
}
