/** Decides which headers a file is compiled with: ours, or those of the user's own kernel. */

import { mergeOptions } from "../run/options";
import { kernelFileAt, testInKernel } from "./kernel-files";
import { validOptionsIn, type SourceDocument } from "./visible-names";

/** For a test, or a part of one. */
export async function asProgram(source: SourceDocument): Promise<SourceDocument> {
  const { host, path, text } = source;
  const { kernel } = mergeOptions(validOptionsIn({ path, text, isBundled: false }), source.options);
  if (kernel === undefined) return source;
  return { ...source, options: { ...source.options, kernel }, kernel: await testInKernel(host, path, kernel) };
}

/** None unless the file is a part of the kernel of a Pintos tree. */
export async function asKernelFile(source: SourceDocument): Promise<SourceDocument | undefined> {
  const kernel = await kernelFileAt(source.host, source.path);
  return kernel && { ...source, kernel };
}
