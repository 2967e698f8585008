/** Reads zip and tar archives in memory, and shows each as a folder. Nothing is written to disk. */

import { Gunzip, unzipSync } from "fflate";
import { unpackTar } from "modern-tar";
import { InputError } from "../common/errors";
import type { Host } from "../common/host";
import { memoryHost } from "../common/memory-host";
import { basename, dirname } from "../common/paths";

const MEGABYTE = 2 ** 20;
export const ARCHIVE_LIMITS = {
  entries: 50_000,
  fileBytes: 8 * MEGABYTE,
  totalBytes: 256 * MEGABYTE,
  nesting: 2,
} as const;

export const ARCHIVE = /\.(zip|tar|tgz|tar\.gz|tar\.bz2|tbz2?|tar\.xz|txz|rar|7z)$/i;
/** A piece of gzip grows to at most a thousand times this. */
const GZIP_PIECE = 16 * 1024;
const MOST_OPEN = 4;

type Files = Map<string, Uint8Array>;

/** False for a hidden file, and for the folder that macOS adds to an archive. */
export function isVisible(name: string): boolean {
  return !name.startsWith(".") && name !== "__MACOSX";
}

/** `isWanted` says by its path in the archive whether a file is needed. The others are not even unpacked. */
export function withArchives(host: Host, isWanted: (path: string) => boolean): Host {
  const open = new Map<string, Promise<Host>>();

  /** The host that has this path: the innermost archive around it, or else the outer one. */
  const hostOf = async (path: string, nesting = 0): Promise<Host> => {
    let archive = path;
    while (dirname(archive) !== archive && !ARCHIVE.test(archive)) archive = dirname(archive);
    if (!ARCHIVE.test(archive)) return host;
    const outer = await hostOf(dirname(archive), nesting + 1);
    if ((await outer.kindOf(archive)) !== "file") return outer;
    if (nesting >= ARCHIVE_LIMITS.nesting) throw refusal(archive, `archives nest more than ${nesting} deep in it`);
    const inner = open.get(archive) ?? openArchive(outer, archive, isWanted);
    open.delete(archive);
    open.set(archive, inner);
    if (open.size > MOST_OPEN) open.delete(open.keys().next().value ?? "");
    return inner;
  };

  return {
    readFile: async (path) => (await hostOf(path)).readFile(path),
    listFolder: async (path) => (await hostOf(path)).listFolder(path),
    async kindOf(path) {
      const kind = await (await hostOf(dirname(path))).kindOf(path);
      return kind && ARCHIVE.test(path) ? "folder" : kind;
    },
  };
}

async function openArchive(host: Host, path: string, isWanted: (path: string) => boolean): Promise<Host> {
  const bytes = (await host.readFile(path)) ?? new Uint8Array();
  const files = await unpack(path, bytes, (name) => isWanted(name) || ARCHIVE.test(name));
  const entries = [...files].flatMap(([name, content]) => {
    const parts = name.split(/[/\\]/).filter((part) => part !== "" && part !== ".");
    return parts.length === 0 || parts.includes("..") ? [] : [[[path, ...parts].join("/"), content] as const];
  });
  return memoryHost(new Map(entries));
}

/** The format is told by the content, as students rename files. */
async function unpack(path: string, bytes: Uint8Array, isWanted: (path: string) => boolean): Promise<Files> {
  let [entries, total] = [0, 0];
  const admit = (name: string, size: number): boolean => {
    if (++entries > ARCHIVE_LIMITS.entries) throw refusal(path, `it has over ${ARCHIVE_LIMITS.entries} entries`);
    if (name.endsWith("/") || !isWanted(name)) return false;
    if (size > ARCHIVE_LIMITS.fileBytes && !ARCHIVE.test(name)) {
      throw refusal(path, `${name} in it is over ${ARCHIVE_LIMITS.fileBytes / MEGABYTE} MB`);
    }
    if ((total += size) > ARCHIVE_LIMITS.totalBytes) throw tooLarge(path);
    return true;
  };
  const startsWith = (magic: string): boolean => [...magic].every((byte, at) => bytes[at] === byte.charCodeAt(0));
  if (["BZh", "\xfd7zXZ", "Rar!", "7z\xbc"].some(startsWith)) {
    throw refusal(path, "only zip, tar and tar.gz archives can be read; unpack it into a folder");
  }
  try {
    if (startsWith("PK")) {
      const files = unzipSync(bytes, {
        filter: ({ name, size, originalSize }) => admit(name, Math.max(size, originalSize)),
      });
      return new Map(Object.entries(files));
    }
    const tar = startsWith("\x1f\x8b") ? await gunzip(path, bytes) : bytes;
    const kept = await unpackTar(tar, {
      strict: true,
      filter: ({ name, size, type }) => admit(type === "file" ? name : "/", size),
    });
    return new Map(kept.map(({ header, data }) => [header.name, data ?? new Uint8Array()]));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw refusal(path, "it is damaged, encrypted, or not a zip or tar archive");
  }
}

async function gunzip(path: string, bytes: Uint8Array): Promise<Uint8Array> {
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  let total = 0;
  const stream = new Gunzip((piece) => {
    if ((total += piece.length) > ARCHIVE_LIMITS.totalBytes) throw tooLarge(path);
    pieces.push(piece as Uint8Array<ArrayBuffer>);
  });
  for (let at = 0; at < bytes.length; at += GZIP_PIECE) {
    stream.push(bytes.subarray(at, at + GZIP_PIECE), at + GZIP_PIECE >= bytes.length);
  }
  return new Uint8Array(await new Blob(pieces).arrayBuffer());
}

function tooLarge(path: string): InputError {
  return refusal(path, `it unpacks to over ${ARCHIVE_LIMITS.totalBytes / MEGABYTE} MB`);
}

function refusal(path: string, why: string): InputError {
  return new InputError(`cannot read ${basename(path)}: ${why}`);
}
