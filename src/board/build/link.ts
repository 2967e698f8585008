/** From a kernel's linked C to an image that the board can boot. */

import type { Diagnostic } from "../../c/diagnostics";
import type { LinkedProgram } from "../../c/tree";
import { withoutComments } from "../../common/c-text";
import { decodeSource } from "../../common/decode";
import { InputError } from "../../common/errors";
import type { Host } from "../../common/host";
import { basename, pathKey, relative } from "../../common/paths";
import { compile } from "../../machine/compile";
import type { CompiledFunction, Program } from "../../machine/program";
import { I386 } from "../i386/processor";
import type { Processor } from "../processor";
import { isLibraryPath, type KernelTree } from "../tree/tree";
import { X86_64 } from "../x86-64/processor";
import { functionNamed, type KernelImage } from "./image";
import { findTestTable } from "./test-table";

export function processorOf(tree: KernelTree): Processor {
  return tree.processor === "i386" ? I386 : X86_64;
}

/** It may throw `ProgramTooLarge`. */
export async function linkKernel(host: Host, tree: KernelTree, linked: LinkedProgram): Promise<KernelImage> {
  const processor = processorOf(tree);
  const program = compile(linked, {
    symbols: processor.linkerSymbols,
    imageEnd: processor.imageEnd,
    isLibrary: ({ path, isBundled }) => isBundled || isLibraryPath(tree, path),
  });
  const calledBy = (file: string, usual: string[]): Promise<CompiledFunction | undefined> =>
    functionCalledBy(
      host,
      program,
      tree.assemblySources.find((path) => basename(path) === file),
      usual,
    );
  const main = await calledBy("start.S", ["pintos_init", "main"]);
  if (!main) throw new InputError(`the kernel of ${tree.root} defines neither main nor pintos_init, so it cannot boot`);
  const scheduleTail = await calledBy("switch.S", ["thread_schedule_tail", "schedule_tail"]);
  const kernelPaths = new Set(tree.kernelSources.map(pathKey));
  const kernelUnits = new Set(linked.units.filter(({ file }) => kernelPaths.has(pathKey(file.path))));
  const isKernel: KernelImage["isKernel"] = (unit) => kernelUnits.has(unit);
  return { tree, program, processor, main, scheduleTail, tests: findTestTable(program), isKernel };
}

/** The C function that an assembly file calls, or else the first of the usual ones that exists. */
async function functionCalledBy(
  host: Host,
  program: Program,
  path: string | undefined,
  usual: readonly string[],
): Promise<CompiledFunction | undefined> {
  const bytes = path === undefined ? undefined : await host.readFile(path);
  const text = withoutComments(bytes ? decodeSource(bytes) : "");
  const called = Array.from(text.matchAll(/^[^#\n]*\b(?:call|jmp)l?\s+(\w+)/gm), ([, name = ""]) => name);
  return [...called, ...usual].map((name) => functionNamed(program, name)).find(Boolean);
}

export function assemblyWarnings(tree: KernelTree): Diagnostic[] {
  const { knownAssembly } = processorOf(tree);
  return tree.assemblySources
    .filter((path) => !knownAssembly.test(basename(path)))
    .map((path) => ({
      severity: "warning",
      message: `${relative(tree.root, path)} is left out: Pintoscope runs C, and knows only Pintos's own assembly files`,
      place: undefined,
      notes: [],
    }));
}
