/** How a file of the user's own kernel is compiled, as the tree's Makefiles say. */

import runner from "bundled:src/board/build/runner";
import { locateTree, treeAround } from "../board/tree/locate";
import { readTree, type KernelTree } from "../board/tree/tree";
import { ignoreInputError } from "../common/errors";
import { readText } from "../common/files";
import type { Host } from "../common/host";
import { basename, dirname, extname, isSamePath, join, relative } from "../common/paths";
import { withTreePaths } from "../run/pintos-tree";
import { includesOf } from "./text";

export interface KernelFile extends Pick<KernelTree, "root" | "includePaths" | "defines" | "kernelSources"> {
  /** The C file to compile. For a header it is a file that includes it, since a header may rely on its includer. */
  readonly unit: string;
  /** Our errors are those that gcc would give. That is not so for a file that the threads kernel does not use. */
  readonly canCheck: boolean;
}

const KERNEL_FOLDER = /^(?:threads|devices|lib|include|userprog|vm|filesys)\//;

/** None unless the file is a source or a header of the kernel of a Pintos tree. */
export async function kernelFileAt(host: Host, path: string): Promise<KernelFile | undefined> {
  const root = await treeAround(host, dirname(path));
  if (root === undefined) return undefined;
  const tree = await readTree(host, root).catch(ignoreInputError);
  const sources = tree ? [...tree.kernelSources, ...tree.testSources] : [];
  const isListed = sources.some((source) => isSamePath(source, path));
  if (!isListed && !KERNEL_FOLDER.test(relative(root, path))) return undefined;
  if (!tree) {
    const includePaths = withTreePaths([], root);
    return { root, includePaths, defines: [], kernelSources: [], unit: path, canCheck: false };
  }
  const includer = extname(path) === ".h" ? await findIncluder(host, tree, path) : undefined;
  return { ...tree, unit: includer ?? path, canCheck: isListed || includer !== undefined };
}

/** How a test is compiled when the option `kernel` has this value. None if there is no such tree, or it cannot boot. */
export async function testInKernel(host: Host, path: string, kernel: string): Promise<KernelFile | undefined> {
  if (kernel === "reference") return undefined;
  const tree = await locateTree(host, kernel, path)
    .then((root) => readTree(host, root))
    .catch(ignoreInputError);
  return tree && { ...tree, unit: path, canCheck: extname(path) !== ".h" };
}

/** Reads a header as a build does: a tree that has lost its tests gets our `tests.h`. */
export async function readKernelHeader(
  host: Host,
  { root }: KernelFile,
  path: string,
): Promise<Uint8Array | undefined> {
  const isTestsHeader = isSamePath(path, join(root, "tests/threads/tests.h"));
  return (await host.readFile(path)) ?? (isTestsHeader ? new TextEncoder().encode(runner["tests.h"]) : undefined);
}

/** The kernel's sources, with the one that is named like the header first: it is the likeliest to go with it. */
export function sourcesByLikelihood(sources: readonly string[], header: string): string[] {
  const isNamesake = (source: string): boolean => basename(source, ".c") === basename(header, ".h");
  return sources.toSorted((a, b) => Number(isNamesake(b)) - Number(isNamesake(a)));
}

async function findIncluder(host: Host, tree: KernelTree, header: string): Promise<string | undefined> {
  for (const source of sourcesByLikelihood(tree.kernelSources, header)) {
    const folders = [dirname(source), ...tree.includePaths];
    const isHeader = (name: string): boolean => folders.some((folder) => isSamePath(join(folder, name), header));
    const text = (await readText(host, source).catch(ignoreInputError)) ?? "";
    if (includesOf(text).some((include) => isHeader(include.header))) return source;
  }
  return undefined;
}
