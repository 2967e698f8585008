/** The example programs, and where a copy of one may go. */

import files from "bundled:examples";
import { decodeSource } from "../common/decode";
import type { Host } from "../common/host";
import { basename, dirname, join } from "../common/paths";

export interface Example {
  /** The file's name, without `.c`. */
  readonly name: string;
  /** Its folder below `examples/`, or `.`. */
  readonly group: string;
  readonly summary: string;
  readonly text: string;
  /** What it prints. An example that ends in a fault has none. */
  readonly expected: string | undefined;
}

/** Sorted by folder, with the examples of signals first. */
export function listExamples(): Example[] {
  const rank = ({ group, name }: Example): string => `${group}/${name.startsWith("sig-") ? 0 : 1}`;
  return Object.entries(files)
    .filter(([path]) => path.endsWith(".c"))
    .map(([path, text]) => {
      const [, summary = ""] = /^\/\* (.*?)(?: \*\/)?$/m.exec(text) ?? [];
      const expected = files[path.replace(/\.c$/, ".expected")];
      return { name: basename(path, ".c"), group: dirname(path), summary, text, expected };
    })
    .sort((a, b) => rank(a).localeCompare(rank(b)));
}

/** A path that is free, or else one that already holds an unchanged copy. */
export async function placeExample(
  host: Host,
  folder: string,
  { name, text }: Example,
): Promise<{ path: string; exists: boolean }> {
  for (let copy = 1; ; copy++) {
    const path = join(folder, copy === 1 ? `${name}.c` : `${name}-${copy}.c`);
    if (!(await host.kindOf(path))) return { path, exists: false };
    const bytes = await host.readFile(path);
    if (bytes && decodeSource(bytes) === text) return { path, exists: true };
  }
}
