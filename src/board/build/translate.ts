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
import { isSamePath, isWithin, join, pathKey, relative } from "../../common/paths";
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

/** An edit changes one file of fifty, and the students of a class share most of theirs. */
const cache = new TranslationCache();

const TESTS_HEADER = "tests/threads/tests.h";
const RUNNER: SourceFile = { path: "tests/threads/tests.c", text: runner["tests.c"] ?? "", isBundled: true };

/** A broken `tests` folder is left out, so that it stops no test but its own. */
export async function translateKernel(host: Host, request: KernelRequest): Promise<Translation> {
  const { tree, testFiles } = request;
  const isListed = testFiles.every(({ path }) => tree.testSources.some((listed) => isSamePath(listed, path)));
  const harnesses: Harness[] = isListed
    ? ["tree", "runner", "runner-and-header"]
    : ["runner", "runner-and-header", "tree"];
  const couldBeHarness = ({ severity, place, message }: Diagnostic): boolean =>
    severity !== "error" ||
    !place ||
    /^undefined reference|tests\.h/.test(message) ||
    (isWithin(join(tree.root, "tests"), place.file.path) && !testFiles.some(({ path }) => path === place.file.path));
  let failed: Translation | undefined;
  for (const harness of testFiles.length > 0 ? harnesses : (["tree"] as const)) {
    const translation = await translateWith(host, request, harness);
    if (translation.program) return translation;
    if (!translation.diagnostics.every(couldBeHarness)) return translation;
    failed ??= translation;
  }
  return failed ?? { program: undefined, diagnostics: [], files: [] };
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

function readAll(host: Host, paths: readonly string[]): Promise<(SourceFile | undefined)[]> {
  return Promise.all(
    paths.map(async (path) => {
      const bytes = await host.readFile(path);
      return bytes && { path, text: decodeSource(bytes), isBundled: false };
    }),
  );
}
