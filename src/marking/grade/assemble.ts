/** Makes a whole tree of a submission, in memory: the tree that it holds, or its loose files in the teacher's tree. */

import { codeOf } from "../../common/c-text";
import { decodeSource } from "../../common/decode";
import { InputError } from "../../common/errors";
import { basename } from "../../common/paths";
import { andList } from "../../common/text";
import { definesTestOrMain } from "../../run/pintos-tree";
import type { Files } from "./files";

/** What the student has done to the teacher's tree. Paths are from the tree's root. */
export interface Changes {
  readonly changed: readonly string[];
  readonly added: readonly string[];
  /** Handed in, and not used: tests, Makefiles and older copies. */
  readonly unused: readonly string[];
}

export interface Assembled {
  /** Without `tests`, which is the teacher's. */
  readonly files: Files;
  /** None without a base to compare with. */
  readonly changes: Changes | undefined;
}

const MAKEFILE = "Makefile.build";
/** `signal-1.c` and `signal (2).c`: what a platform or a browser calls a second upload. */
const COPY_NUMBER = /(?:-| ?\()(\d{1,2})\)?(?=\.\w+$)/;
const LATER_PROJECT = /(?:^|\/)(?:userprog|vm|filesys)\/[^/]+$/;
const LIKELIEST_FOLDERS = ["threads/", "devices/", "lib/kernel/"];

/** The files of the one tree among these, from its root. None if there is no whole tree. */
export function treeIn(files: Files): Files | undefined {
  const roots = [...files.keys()]
    .filter((path) => basename(path) === MAKEFILE)
    .map((path) => path.slice(0, -MAKEFILE.length))
    .filter((root) => ["threads/thread.c", "threads/init.c", "lib/string.c"].every((file) => files.has(root + file)));
  const withSignals = roots.filter((root) => files.has(`${root}threads/signal.c`));
  const [root, second] = withSignals.length > 0 ? withSignals : roots;
  if (second !== undefined)
    throw new InputError(`it holds several Pintos trees: ${andList(roots)}. Remove all but one.`);
  if (root === undefined) return undefined;
  const inside = [...files].filter(([path]) => path.startsWith(root) && !path.startsWith(`${root}tests/`));
  return new Map(inside.map(([path, content]) => [path.slice(root.length), content]));
}

export function assemble(given: Files, base: Files | undefined): Assembled {
  const tree = treeIn(given);
  if (tree) {
    const changes = base && compare(tree, base, []);
    return { files: compiling(tree, tree.has("threads/signal.c") ? ["threads/signal.c"] : []), changes };
  }
  if (![...given.keys()].some((path) => /\.[ch]$/i.test(path))) throw new InputError("it has no C files");
  if (!base) throw new InputError("it has loose files and no whole tree: name the tree that they go into with --base");
  const { placed, unused } = placeLooseFiles(given, base);
  const changes = compare(placed, base, unused);
  const newSources = changes.added.filter((path) => path.endsWith(".c"));
  return { files: compiling(new Map([...base, ...placed]), newSources), changes };
}

/** A source that the Makefile lists already is still compiled once. */
function compiling(files: Files, sources: readonly string[]): Files {
  const makefile = `${textOf(files.get(MAKEFILE))}\nSOURCES += ${sources.join(" ")}\n`;
  return new Map([...files, [MAKEFILE, new TextEncoder().encode(makefile)]]);
}

function placeLooseFiles(given: Files, base: Files): { placed: Files; unused: string[] } {
  const includes = [...given.values()].flatMap((content) =>
    Array.from(textOf(content).matchAll(/^\s*#\s*include\s*([<"][\w/.-]+)/gm), ([, path = ""]) => path),
  );
  const copyNumber = (path: string): number => Number(COPY_NUMBER.exec(path)?.[1] ?? 0);
  const sources = new Map<string, string>();
  for (const [path, content] of [...given].sort(([a], [b]) => copyNumber(a) - copyNumber(b))) {
    const plain = path.replace(COPY_NUMBER, "").replace(/\.[CH]$/, (extension) => extension.toLowerCase());
    if (!isKernelFile(plain, textOf(content))) continue;
    const place = placeInBase(plain, textOf(content), base) ?? placeOfNew(plain, includes);
    if (!base.has(place) && LATER_PROJECT.test(plain)) continue;
    const rival = sources.get(place);
    if (rival !== undefined && copyNumber(rival) === copyNumber(path) && textOf(given.get(rival)) !== textOf(content)) {
      throw new InputError(`it has two different files for ${place}: ${rival} and ${path}. Remove one.`);
    }
    sources.set(place, path);
  }
  const used = new Set(sources.values());
  const placed = new Map([...sources].map(([place, path]) => [place, given.get(path) ?? new Uint8Array()]));
  return { placed, unused: [...given.keys()].filter((path) => !used.has(path)) };
}

/** False for a Makefile, and for the student's own tests and programs. */
function isKernelFile(path: string, text: string): boolean {
  if (!/(?:^|\/)[\w+.-]+\.(?:[chS]|inc|def)$/.test(path) || /(?:^|\/)tests(?:\/|\.[ch]$)/.test(path)) return false;
  return !path.endsWith(".c") || basename(path) === "init.c" || !definesTestOrMain(codeOf(text));
}

/** Of the base's files with this name: the one at the same path, or else the one that shares the most lines with it. */
function placeInBase(path: string, text: string, base: Files): string | undefined {
  const name = basename(path).toLowerCase();
  const candidates = [...base.keys()].filter((known) => basename(known).toLowerCase() === name);
  const samePath = candidates.filter((known) => `/${path}`.endsWith(`/${known}`)).sort((a, b) => b.length - a.length);
  if (samePath.length > 0 || candidates.length < 2) return samePath[0] ?? candidates[0];
  const lines = new Set(text.split("\n"));
  const likeness = (known: string): number =>
    textOf(base.get(known))
      .split("\n")
      .filter((line) => lines.has(line)).length +
    Number(LIKELIEST_FOLDERS.some((folder) => known.startsWith(folder))) / 2;
  return candidates.reduce((best, next) => (likeness(next) > likeness(best) ? next : best));
}

/** A new header goes where the other files look for it. */
function placeOfNew(path: string, includes: readonly string[]): string {
  const name = basename(path);
  const mentions = includes.filter((include) => basename(include.slice(1)) === name);
  const withFolder = mentions
    .map((include) => include.slice(1).replace(/^(?:\.\.?\/)+/, ""))
    .find((one) => one.includes("/"));
  const ownFolder = /(?:^|\/)((?:threads|devices|lib\/kernel|lib)\/[^/]+)$/.exec(path)?.[1];
  return ownFolder ?? withFolder ?? `${mentions.includes(`<${name}`) ? "lib" : "threads"}/${name}`;
}

/** Line ends do not count as a change. */
function compare(files: Files, base: Files, unused: readonly string[]): Changes {
  const paths = [...files.keys()].sort();
  return {
    changed: paths.filter((path) => base.has(path) && textOf(base.get(path)) !== textOf(files.get(path))),
    added: paths.filter((path) => !base.has(path)),
    unused,
  };
}

function textOf(content: Uint8Array | undefined): string {
  return content ? decodeSource(content) : "";
}
