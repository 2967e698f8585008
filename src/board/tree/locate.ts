/** Finds a Pintos tree's `src` folder: the one that holds `threads/thread.c`. */

import { InputError } from "../../common/errors";
import type { Host } from "../../common/host";
import { dirname, join } from "../../common/paths";
import { andList } from "../../common/text";

const MOST_DEPTH = 4;
const MOST_FOLDERS = 2000;
const NEVER_A_TREE = /^(?:\..*|build|node_modules|__MACOSX)$/;

async function isTree(host: Host, folder: string): Promise<boolean> {
  return (await host.kindOf(join(folder, "threads/thread.c"))) === "file";
}

/** The tree that holds this file or folder. */
export async function treeAround(host: Host, path: string): Promise<string | undefined> {
  for (let folder = path; ; folder = dirname(folder)) {
    if (await isTree(host, folder)) return folder;
    if (dirname(folder) === folder) return undefined;
  }
}

/** The trees that lie nearest below a folder, which may be one itself. */
export async function treesBelow(host: Host, top: string): Promise<string[]> {
  let level = [top];
  for (let depth = 0; depth <= MOST_DEPTH && level.length > 0; depth++) {
    const areTrees = await Promise.all(level.map((folder) => isTree(host, folder)));
    if (areTrees.includes(true)) return level.filter((_, index) => areTrees[index]);
    level = (await Promise.all(level.map((folder) => subfolders(host, folder)))).flat().slice(0, MOST_FOLDERS);
  }
  return [];
}

async function subfolders(host: Host, folder: string): Promise<string[]> {
  const names = (await host.listFolder(folder)).filter((name) => !NEVER_A_TREE.test(name));
  const paths = names.sort().map((name) => join(folder, name));
  const kinds = await Promise.all(paths.map((path) => host.kindOf(path)));
  return paths.filter((_, index) => kinds[index] === "folder");
}

/** The tree that the option `kernel` means: `own` for the one that holds the program, or else a path in or above it. */
export async function locateTree(host: Host, kernel: string, program: string): Promise<string> {
  if (kernel === "own") {
    const tree = await treeAround(host, dirname(program));
    if (tree !== undefined) return tree;
    throw new InputError(
      `${program} is not inside a Pintos tree, as no folder above it has threads/thread.c. ` +
        "Give the path of your tree as the kernel, in place of 'own'.",
    );
  }
  const kind = await host.kindOf(kernel);
  if (kind === undefined)
    throw new InputError(`${kernel}: no such folder. The kernel is reference, own or a tree's path.`);
  const below = kind === "folder" ? await treesBelow(host, kernel) : [];
  if (below.length > 1) throw new InputError(`${kernel} holds several Pintos trees: ${andList(below)}. Choose one.`);
  const tree = below[0] ?? (await treeAround(host, kind === "folder" ? kernel : dirname(kernel)));
  if (tree === undefined) throw new InputError(`${kernel} is not a Pintos tree: there is no threads/thread.c in it`);
  return tree;
}
