import type { Host } from "./host";
import { basename, dirname } from "./paths";

/** A host that has only these files, by their absolute paths, and the folders that hold them. */
export function memoryHost(files: ReadonlyMap<string, string | Uint8Array>): Host {
  const folders = new Map<string, Set<string>>();
  for (const file of files.keys()) {
    for (let path = file; dirname(path) !== path; path = dirname(path)) {
      folders.set(dirname(path), (folders.get(dirname(path)) ?? new Set<string>()).add(basename(path)));
    }
  }
  return {
    async readFile(path) {
      const content = files.get(path);
      return typeof content === "string" ? new TextEncoder().encode(content) : content;
    },
    kindOf: async (path) => (files.has(path) ? "file" : folders.has(path) ? "folder" : undefined),
    listFolder: async (path) => [...(folders.get(path) ?? [])],
  };
}
