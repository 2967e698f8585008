/** Lets a test of the signal suite run on a kernel that spells the assignment's names in its own way. */

import suite from "bundled:suite";
import { linkKernel } from "../board/build/link";
import { translateKernel, type KernelRequest } from "../board/build/translate";
import { CALLS_HEADER, writeCallsHeader } from "../board/signals/calls-header";
import { findSignalNames } from "../board/signals/names";
import { decodeSource } from "../common/decode";
import { withTexts, type Host } from "../common/host";
import { dirname, isSamePath, join, relative } from "../common/paths";
import { ProgramTooLarge } from "../machine/compile";
import { readCourseOptions } from "./course-options";
import { mergeOptions, type Options } from "./options";

/**
 * A host on which the suite's `signal-calls.h` has the kernel's names. The header is left as it is if the user has edited
 * it, or if the tree's Makefiles list the test, which must then fare as under `make`.
 */
export async function withKernelNames(host: Host, request: KernelRequest, options: Options): Promise<Host> {
  const { tree, testFiles } = request;
  const test = testFiles.find(({ text }) => /^#include "signal-(?:calls|harness)\.h"/m.test(text));
  if (!test || tree.testSources.some((listed) => isSamePath(listed, test.path))) return host;
  const header = join(dirname(test.path), CALLS_HEADER);
  const bytes = await host.readFile(header);
  if (!bytes || decodeSource(bytes) !== suite[CALLS_HEADER]) return host;

  const { program, files } = await translateKernel(host, { ...request, testFiles: [{ ...test, text: "" }] });
  if (!program) return host;
  const image = await linkKernel(host, tree, program).catch((error: unknown) => {
    // The build itself reports this.
    if (!(error instanceof ProgramTooLarge)) throw error;
  });
  if (!image) return host;
  const { signalNames = [] } = mergeOptions(await readCourseOptions(host, tree.root), options);
  const { text, spellings } = writeCallsHeader(
    findSignalNames(image.program, image.isKernel, signalNames),
    files.map((file) => ({ path: relative(tree.root, file.path), text: file.text })),
  );
  if (spellings.length === 0) return host;
  return withTexts(host, (path) => (isSamePath(path, header) ? text : undefined));
}
