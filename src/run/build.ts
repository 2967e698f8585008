/** From a file's path to a compiled program. */

import headers from "bundled:include";
import library from "bundled:library";
import { CompileError } from "../c/compile-error";
import type { Diagnostic } from "../c/diagnostics";
import type { SourceFile } from "../c/source";
import { translate, type Translation } from "../c/translate";
import { InputError } from "../common/errors";
import { readText } from "../common/files";
import type { Host } from "../common/host";
import { basename } from "../common/paths";
import { KERNEL_CALL_NAMES } from "../kernel/calls";
import { ProgramTooLarge, compile } from "../machine/compile";
import type { Program } from "../machine/program";
import { optionsInComments } from "./flags";
import { mergeOptions, type Options } from "./options";
import { findPintosTree, isKernelSource, withTreePaths } from "./pintos-tree";

export interface Translated extends Translation {
  /** The first of the program's files. */
  readonly path: string;
  /** The user's options over those of the files' comments. */
  readonly options: Options;
  /** The `src` folder of the Pintos tree that holds the file. */
  readonly tree: string | undefined;
}

export interface Build extends Omit<Translated, "program"> {
  readonly program: Program;
}

/** Reads and checks a program. Paths are absolute. Compile errors are returned; other bad input is an `InputError`. */
export async function translateProgram(host: Host, path: string, given: Options): Promise<Translated> {
  const [first, tree] = await Promise.all([readSource(host, path), findPintosTree(host, path)]);
  if (isKernelSource(path, first.text, tree)) {
    throw new InputError(
      `${basename(path)} is part of a kernel. Pintoscope runs tests, such as those in tests/threads, on its own ` +
        "reference kernel. To check your kernel, give what it prints for a test to `pintoscope compare`.",
    );
  }
  const ownOptions = mergeOptions(optionsInComments(first), given);
  const otherPaths = [...new Set(ownOptions.sources)].filter((other) => other !== path);
  const others = await Promise.all(otherPaths.map((other) => readSource(host, other)));
  const options = mergeOptions(others.map(optionsInComments).reduce(mergeOptions, {}), ownOptions);

  const translation = await translate({
    sources: [first, ...others],
    includePaths: withTreePaths(options.includePaths ?? [], tree),
    defines: options.defines ?? [],
    readFile: (file) => host.readFile(file),
    headers,
    library,
    kernelCalls: KERNEL_CALL_NAMES,
  });
  return { ...translation, path, options, tree };
}

/** Compiles a program, or throws a `CompileError`. The build's diagnostics are its warnings. */
export async function buildProgram(host: Host, path: string, given: Options): Promise<Build> {
  const translated = await translateProgram(host, path, given);
  if (!translated.program) throw new CompileError(translated.diagnostics);
  try {
    return { ...translated, program: compile(translated.program) };
  } catch (error) {
    if (!(error instanceof ProgramTooLarge)) throw error;
    const tooLarge: Diagnostic = { severity: "error", message: error.message, place: error.place, notes: [] };
    throw new CompileError([...translated.diagnostics, tooLarge]);
  }
}

async function readSource(host: Host, path: string): Promise<SourceFile> {
  return { path, text: await readText(host, path), isBundled: false };
}
