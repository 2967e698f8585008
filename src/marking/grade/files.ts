/** Reads the source files of a submission or a tree into memory. Nothing else of it is ever seen. */

import { InputError } from "../../common/errors";
import type { Host } from "../../common/host";
import { basename, join } from "../../common/paths";
import { isVisible, withArchives } from "../archives";
import type { SubmissionPart } from "./students";

/** By relative path. */
export type Files = Map<string, Uint8Array>;

const SOURCE = /\.(?:[chs]|inc|def)$|^Make(?:file\.build|\.(?:config|vars|tests))$/i;
const NEVER_SOURCE = /^(?:build|node_modules|examples|utils|misc|doc)$/;
const LIMITS = { depth: 12, entries: 20_000, bytes: 64 * 2 ** 20 } as const;

/** Shows archives as folders of source files. */
export function withSourceArchives(host: Host): Host {
  return withArchives(host, (path) => SOURCE.test(basename(path.replaceAll("\\", "/"))));
}

/** A folder or an archive gives its files under their paths within it. */
export async function readSources(
  host: Host,
  parts: readonly SubmissionPart[],
  isWanted = (name: string) => SOURCE.test(name),
): Promise<Files> {
  const files: Files = new Map();
  let [entries, bytes] = [0, 0];
  const read = async (path: string, name: string, depth: number): Promise<void> => {
    if (++entries > LIMITS.entries) throw new InputError(`it has over ${LIMITS.entries} files and folders`);
    if ((await host.kindOf(path)) === "folder") {
      if (depth > LIMITS.depth) return;
      for (const inner of (await host.listFolder(path)).sort()) {
        if (!isVisible(inner) || NEVER_SOURCE.test(inner)) continue;
        await read(join(path, inner), depth === 0 ? inner : `${name}/${inner}`, depth + 1);
      }
      return;
    }
    const content = isWanted(basename(name)) ? await host.readFile(path) : undefined;
    if (content) files.set(name, content);
    if ((bytes += content?.length ?? 0) > LIMITS.bytes) {
      throw new InputError(`its source files are over ${LIMITS.bytes / 2 ** 20} MB`);
    }
  };
  for (const { path, name } of parts) await read(path, name, 0);
  return files;
}
