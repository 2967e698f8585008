/** Chooses the files of a kernel and its tests, and runs the front end on them. */

import runner from "bundled:src/board/build/runner";
import library from "bundled:library";
import { TranslationCache } from "../../c/cache";
import type { Diagnostic } from "../../c/diagnostics";
import { INTRINSICS } from "../../c/intrinsics";
import type { SourceFile } from "../../c/source";
import { translate, type Translation } from "../../c/translate";
import { decodeSource } from "../../common/decode";
import { InputError } from "../../common/errors";
import type { Host } from "../../common/host";
import { basename, isSamePath, isWithin, join, pathKey, relative } from "../../common/paths";
import type { Processor } from "../processor";
import type { KernelTree } from "../tree/tree";

export interface KernelRequest {
  readonly tree: KernelTree;
  readonly processor: Processor;
  /** The files of the program that are not the kernel's: tests, in or outside the tree. */
  readonly testFiles: readonly SourceFile[];
  readonly includePaths: readonly string[];
  readonly defines: readonly string[];
}

/**
 * Where `run_test`, `msg` and `fail` come from: the tree's `tests` folder, with all of its tests; or our runner, with
 * the tree's `tests.h`; or our runner with its own.
 */
type Harness = "tree" | "runner" | "runner-and-header";
const RUNNERS: readonly Harness[] = ["runner", "runner-and-header"];

/** An edit changes one file of fifty, and the students of a class share most of theirs. */
const cache = new TranslationCache();

const TESTS_HEADER = "tests/threads/tests.h";
const RUNNER: SourceFile = { path: "tests/threads/tests.c", text: runner["tests.c"] ?? "", isBundled: true };

export interface TestsTranslation extends Translation {
  /** The tests from which one is to be chosen. None if they are those that the tree's `run_test` lists. */
  readonly testFiles: readonly SourceFile[];
}

/** A broken `tests` folder is left out, so that it stops no test but its own. */
export async function translateKernel(host: Host, request: KernelRequest): Promise<TestsTranslation> {
  const { tree, testFiles } = request;
  if (testFiles.length === 0) return translateAllTests(host, request);
  const isListed = testFiles.every(({ path }) => tree.testSources.some((listed) => isSamePath(listed, path)));
  const harnesses: Harness[] = isListed ? ["tree", ...RUNNERS] : [...RUNNERS, "tree"];
  return { ...(await firstThatLinks(host, request, harnesses)), testFiles };
}

/** If the tree's tests do not build as they are, those that compile are linked with our runner. */
async function translateAllTests(host: Host, request: KernelRequest): Promise<TestsTranslation> {
  const { tree } = request;
  const whole = await translateWith(host, request, "tree");
  if (whole.program || !errorsOf(whole).every((error) => isOfHarness(request, error)))
    return { ...whole, testFiles: [] };
  const found = await readAll(
    host,
    tree.testSources.filter((path) => basename(path) !== "tests.c"),
  );
  let testFiles = found.flatMap((file) => file ?? []);
  for (;;) {
    const translation = await firstThatLinks(host, { ...request, testFiles }, RUNNERS);
    const broken = new Set(errorsOf(translation).map(({ place }) => place?.file.path));
    const sound = testFiles.filter(({ path }) => !broken.has(path));
    if (sound.length === testFiles.length) return { ...translation, testFiles };
    testFiles = sound;
  }
}

/** Failing that, the attempt whose errors are most likely the user's own. */
async function firstThatLinks(host: Host, request: KernelRequest, harnesses: readonly Harness[]): Promise<Translation> {
  const failed: Translation[] = [];
  for (const harness of harnesses) {
    const translation = await translateWith(host, request, harness);
    const couldBeHarness = (error: Diagnostic): boolean =>
      isOfHarness(request, error) || error.message.startsWith("undefined reference");
    if (translation.program || !errorsOf(translation).every(couldBeHarness)) return translation;
    failed.push(translation);
  }
  const [first = { program: undefined, diagnostics: [], files: [] }] = failed;
  return failed.find((translation) => !errorsOf(translation).some((error) => isOfHarness(request, error))) ?? first;
}

function errorsOf({ diagnostics }: Translation): Diagnostic[] {
  return diagnostics.filter(({ severity, place }) => severity === "error" && place);
}

/** Whether an error is about `tests.h`, or lies in a file of the `tests` folder that the user has not asked for. */
function isOfHarness({ tree, testFiles }: KernelRequest, { place, message }: Diagnostic): boolean {
  const path = place?.file.path ?? "";
  return (
    message.includes("tests.h") ||
    (isWithin(join(tree.root, "tests"), path) && !testFiles.some((file) => file.path === path))
  );
}

async function translateWith(host: Host, request: KernelRequest, harness: Harness): Promise<Translation> {
  const { tree, processor, testFiles } = request;
  const given = new Set(testFiles.map(({ path }) => pathKey(path)));
  const otherTests = harness === "tree" ? tree.testSources.filter((path) => !given.has(pathKey(path))) : [];
  const [kernel, tests] = await Promise.all([readAll(host, tree.kernelSources), readAll(host, otherTests)]);
  const missing = tree.kernelSources.find((_, index) => !kernel[index]);
  if (missing !== undefined) {
    throw new InputError(`${missing}: no such file, but the Makefiles list it as ${relative(tree.root, missing)}`);
  }
  const header = join(tree.root, TESTS_HEADER);
  const ownHeader = harness === "runner-and-header" ? new TextEncoder().encode(runner["tests.h"]) : undefined;
  const found = [...kernel, ...tests].flatMap((file) => file ?? []);
  return translate({
    sources: [...found, ...testFiles, ...(harness === "tree" ? [] : [RUNNER])],
    includePaths: [...tree.includePaths, ...request.includePaths],
    defines: [...tree.defines, ...request.defines],
    readFile: async (path) => (ownHeader && isSamePath(path, header) ? ownHeader : host.readFile(path)),
    model: processor.model,
    cache,
    headers: {},
    library: { "builtins.c": library["builtins.c"] ?? "" },
    kernelCalls: new Set([...Object.keys(INTRINSICS), ...processor.assemblyFunctions]),
    linkerSymbols: new Set(processor.linkerSymbols.keys()),
  });
}

/** A file that does not exist gives `undefined`. */
export function readAll(host: Host, paths: readonly string[]): Promise<(SourceFile | undefined)[]> {
  return Promise.all(
    paths.map(async (path) => {
      const bytes = await host.readFile(path);
      return bytes && { path, text: decodeSource(bytes), isBundled: false };
    }),
  );
}
