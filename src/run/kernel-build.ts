/** Compiles a user's own kernel together with a test. */

import { withAdvice } from "../board/build/advice";
import { assemblyWarnings, processorOf } from "../board/build/link";
import { translateKernel } from "../board/build/translate";
import { locateTree } from "../board/tree/locate";
import { isLibraryPath, readTree, type KernelTree } from "../board/tree/tree";
import type { Diagnostic } from "../c/diagnostics";
import type { SourceFile } from "../c/source";
import type { Translation } from "../c/translate";
import { codeOf } from "../common/c-text";
import { InputError } from "../common/errors";
import type { Host } from "../common/host";
import { basename, isSamePath } from "../common/paths";
import type { Options } from "./options";
import { isKernelSource } from "./pintos-tree";
import { withKernelNames } from "./suite-calls";

export interface KernelTranslation extends Translation {
  readonly kernelTree: KernelTree;
  /** The paths of the program's files that hold tests. None if the program is one of the kernel's files. */
  readonly testPaths: readonly string[];
}

export function usesOwnKernel(options: Options): options is Options & { kernel: string } {
  return options.kernel !== undefined && options.kernel !== "reference";
}

export type { KernelTree };

/** Reads the tree that the option `kernel` means for this program. */
export async function findKernelTree(host: Host, kernel: string, program: string): Promise<KernelTree> {
  return readTree(host, await locateTree(host, kernel, program));
}

/** `files` are the program's, the first one first. Any of them may be one of the kernel's own. */
export async function translateWithKernel(
  host: Host,
  files: readonly [SourceFile, ...SourceFile[]],
  options: Options & { kernel: string },
): Promise<KernelTranslation> {
  const [first] = files;
  const tree = await findKernelTree(host, options.kernel, first.path);
  const isOfKernel = ({ path, text }: SourceFile): boolean =>
    tree.kernelSources.some((source) => isSamePath(source, path)) ||
    (path === first.path && (isKernelSource(path, text, tree.root) || path.endsWith(".h")));
  const testFiles = files.filter((file) => !isOfKernel(file));
  const withMain = testFiles.find(({ text }) => /^[\w \t*]*\bmain\s*\([^;{}]*\)\s*\{/m.test(codeOf(text)));
  if (withMain) {
    throw new InputError(
      `${basename(withMain.path)} defines main, but your kernel starts itself and then calls a test. ` +
        "Make it a function `void test_NAME (void)`.",
    );
  }
  const request = {
    tree,
    processor: processorOf(tree),
    testFiles,
    includePaths: options.includePaths ?? [],
    defines: options.defines ?? [],
  };
  const adapted = await withKernelNames(host, request, options);
  const { testFiles: tests, ...translation } = await translateKernel(adapted, request);
  // Pintos's own library and tests draw warnings too, and the user can do nothing about those.
  const isUsersBusiness = ({ severity, place }: Diagnostic): boolean => {
    const path = place?.file.path;
    if (severity === "error" || path === undefined || files.some((file) => isSamePath(file.path, path))) return true;
    return !isLibraryPath(tree, path) && !tree.testSources.some((source) => isSamePath(source, path));
  };
  const diagnostics = translation.diagnostics.filter(isUsersBusiness);
  return {
    ...translation,
    diagnostics: [...assemblyWarnings(tree), ...(await withAdvice(host, tree.root, { ...translation, diagnostics }))],
    kernelTree: tree,
    testPaths: tests.map(({ path }) => path),
  };
}
