/** From a file's path to a compiled program. */

import headers from "bundled:include";
import library from "bundled:library";
import type { KernelImage } from "../board/build/image";
import { linkKernel } from "../board/build/link";
import type { KernelTree } from "../board/tree/tree";
import { TranslationCache } from "../c/cache";
import { CompileError } from "../c/compile-error";
import { DATA_MODELS } from "../c/data-model";
import type { Diagnostic } from "../c/diagnostics";
import type { SourceFile } from "../c/source";
import { translate, type TranslateRequest, type Translation } from "../c/translate";
import { InputError } from "../common/errors";
import { readText } from "../common/files";
import type { Host } from "../common/host";
import { basename, dirname, isSamePath } from "../common/paths";
import { KERNEL_CALL_NAMES } from "../kernel/calls";
import { ProgramTooLarge, compile } from "../machine/compile";
import type { Program } from "../machine/program";
import { readCourseOptions } from "./course-options";
import { findEntries, findNamed, type EntryContext } from "./entries";
import { callerSource, parseEntryCall } from "./entry-call";
import { optionsInComments } from "./flags";
import { translateWithKernel, usesOwnKernel } from "./kernel-build";
import { explainMissingNames } from "./missing-names";
import { isTestThatCalls, readNeighbours } from "./neighbours";
import { mergeOptions, type Options } from "./options";
import { dataModelOf, findPintosTree, isKernelSource, withTreePaths } from "./pintos-tree";
import { readRegistry, type Registry } from "./registry";

export interface Translated extends Translation {
  /** The first of the program's files. */
  readonly path: string;
  /** The user's options over those of the files' comments. */
  readonly options: Options;
  /** The `src` folder of the Pintos tree whose kernel runs, or else of the one that holds the file. */
  readonly tree: string | undefined;
  /** These two are given if the user's own kernel runs. See `KernelTranslation`. */
  readonly kernelTree?: KernelTree;
  readonly testPaths?: readonly string[];
}

export interface Build extends Omit<Translated, "program">, EntryContext {
  readonly program: Program;
  readonly registry: Registry;
  /** Given if the program is a user's own kernel. */
  readonly image?: KernelImage;
}

/** Tests share our headers and library, and the editor checks a file before F5 builds it. */
const cache = new TranslationCache();

/** Reads and checks a program. Paths are absolute. Compile errors are returned; other bad input is an `InputError`. */
export async function translateProgram(host: Host, path: string, given: Options): Promise<Translated> {
  const [first, tree] = await Promise.all([readSource(host, path), findPintosTree(host, path)]);
  const ownOptions = mergeOptions(optionsInComments(first), given);
  const otherPaths = [...new Set(ownOptions.sources)].filter((other) => !isSamePath(other, path));
  const others = await Promise.all(otherPaths.map((other) => readSource(host, other)));
  const options = mergeOptions(others.map(optionsInComments).reduce(mergeOptions, {}), ownOptions);
  if (usesOwnKernel(options)) {
    const translation = await translateWithKernel(host, [first, ...others], options);
    const { root } = translation.kernelTree;
    return { ...translation, path, options: mergeOptions(await readCourseOptions(host, root), options), tree: root };
  }
  if (isKernelSource(path, first.text, tree)) {
    throw new InputError(
      `${basename(path)} is part of a kernel, not a test. To run your kernel, name one of its tests, ` +
        "such as a file in tests/threads, and add --kernel own.",
    );
  }

  let request: TranslateRequest = {
    sources: [first, ...others],
    includePaths: withTreePaths(options.includePaths ?? [], tree),
    defines: options.defines ?? [],
    model: DATA_MODELS[options.dataModel ?? (await dataModelOf(host, tree))],
    readFile: (file) => host.readFile(file),
    headers,
    library,
    kernelCalls: KERNEL_CALL_NAMES,
    cache,
  };
  let translation = await translate(request);
  if (needsSchedPolicy(translation)) {
    request = withSchedPolicy(request);
    translation = await translate(request);
  }
  const call = options.entry === undefined ? undefined : parseEntryCall(options.entry);
  if (call && translation.program) {
    const { symbol } = findNamed(translation.program, path, call.name, {
      registry: await readRegistry(host, dirname(path)),
    });
    const { program } = await translate({
      ...request,
      sources: [...request.sources, callerSource(symbol, call.values)],
    });
    translation = { ...translation, program };
  }
  const diagnostics = await explainMissingNames(host, path, tree !== undefined, translation.diagnostics);
  return { ...translation, diagnostics, path, options, tree };
}

/** Compiles a program, or throws a `CompileError`. The build's diagnostics are its warnings. */
export async function buildProgram(host: Host, path: string, given: Options): Promise<Build> {
  const translated = await translateProgram(host, path, given);
  if (!translated.program) throw new CompileError(translated.diagnostics);
  try {
    const [registry, calledFrom] = await Promise.all([
      readRegistry(host, dirname(path)),
      findCallingTest(host, translated),
    ]);
    const image = translated.kernelTree && (await linkKernel(host, translated.kernelTree, translated.program));
    return { ...translated, program: image?.program ?? compile(translated.program), registry, calledFrom, image };
  } catch (error) {
    if (!(error instanceof ProgramTooLarge)) throw error;
    const tooLarge: Diagnostic = { severity: "error", message: error.message, place: error.place, notes: [] };
    throw new CompileError([...translated.diagnostics, tooLarge]);
  }
}

/** A program with no `main` and no `test_` function may be one part of a test in the file next to it. */
async function findCallingTest(host: Host, { path, program, options }: Translated): Promise<string | undefined> {
  if (usesOwnKernel(options)) return undefined;
  const names = program && options.entry === undefined ? findEntries(program).map(({ symbol }) => symbol.name) : [];
  if (names.length === 0 || names.some((name) => name === "main" || name.startsWith("test_"))) return undefined;
  const neighbours = await readNeighbours(host, path);
  return neighbours.find((neighbour) => names.some((name) => isTestThatCalls(neighbour, name)))?.name;
}

/** Berkeley's names are declared only for a program that lacks them, so other programs may use them for themselves. */
function needsSchedPolicy({ diagnostics }: Translation): boolean {
  return diagnostics.some(({ message }) =>
    /^'(active_sched_policy|SCHED_(FIFO|PRIO|FAIR|MLFQS))' undeclared/.test(message),
  );
}

function withSchedPolicy(request: TranslateRequest): TranslateRequest {
  const threadHeader = `${headers["threads/thread.h"]}\n#include "pintoscope/sched-policy.h"\n`;
  return { ...request, headers: { ...headers, "threads/thread.h": threadHeader } };
}

async function readSource(host: Host, path: string): Promise<SourceFile> {
  return { path, text: await readText(host, path), isBundled: false };
}
