/** Finds the Pintos tree around a file, and tells a kernel's source files from tests. */

import { treeAround } from "../board/tree/locate";
import type { DataModelName } from "../c/data-model";
import type { Host } from "../common/host";
import { dirname, join, relative } from "../common/paths";

/** The `src` folder of the Pintos tree that holds this file. */
export function findPintosTree(host: Host, path: string): Promise<string | undefined> {
  return treeAround(host, dirname(path));
}

/** Of the Pintos editions, KAIST's alone is for x86-64, and it alone has an `include` folder. */
export async function dataModelOf(host: Host, tree: string | undefined): Promise<DataModelName> {
  return tree !== undefined && (await host.kindOf(join(tree, "include/threads"))) === "folder" ? "lp64" : "ilp32";
}

/** KAIST's edition keeps its headers under `include`. */
const INCLUDE_FOLDERS = [".", "lib", "lib/kernel", "include", "include/lib", "include/lib/kernel"];

/** The user's include paths, and then those of the tree, if there is one. */
export function withTreePaths(includePaths: readonly string[], tree: string | undefined): readonly string[] {
  return tree === undefined ? includePaths : [...includePaths, ...INCLUDE_FOLDERS.map((folder) => join(tree, folder))];
}

const KERNEL_FOLDER = /^(threads|devices|lib|userprog|vm|filesys)\//;
const KERNEL_DEFINITION =
  /\b(thread_create|thread_unblock|sema_down|timer_sleep|intr_disable|sigprocmask|KILL_handler)\s*\([^;{}()]*\)\s*\{/;
const ENTRY_DEFINITION = /\b(test_\w+|main)\s*\([^;{}()]*\)\s*\{/;

/** Whether this is a file like `thread.c` or `signal.c`: by where it lies in its tree, or else by what it defines. */
export function isKernelSource(path: string, text: string, tree: string | undefined): boolean {
  if (/\btest_\w+\s*\(\s*(void\s*)?\)\s*\{/.test(text)) return false;
  if (tree !== undefined && KERNEL_FOLDER.test(relative(tree, path))) return true;
  return KERNEL_DEFINITION.test(text) && !definesTestOrMain(text);
}

export function definesTestOrMain(text: string): boolean {
  return ENTRY_DEFINITION.test(text);
}
