/** A variant is the test kernel with some edits. The edits are made in memory, and no file is written. */

import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Host } from "../../../src/common/host";
import { nodeHost } from "../../../src/host/node/files";

const withSlashes = (path: string): string => path.replaceAll("\\", "/");

export const KERNEL = withSlashes(resolve("test/board/kernel"));
const SUITE = withSlashes(resolve("suite"));

export interface Edit {
  /** From the kernel's root. */
  readonly file: string;
  /** It must occur exactly once. */
  readonly find: string;
  readonly replace: string;
}

export interface Variant {
  readonly name: string;
  /** New names for identifiers, in every C file. Strings and comments stay. The edits see the new names. */
  readonly renames?: Readonly<Record<string, string>>;
  /** Each is made on the result of those before it. */
  readonly edits: readonly Edit[];
}

export interface FaultyVariant extends Variant {
  /** The test that shows the fault. `testPath` finds its file. */
  readonly test: string;
  /** What that test does on QEMU. `fail` is wrong output, or a call of `fail`. */
  readonly onQemu: "pass" | "fail" | "panic" | "hang";
  /** A report leads to the fault if it names one of these functions, or a line in one. */
  readonly leadsTo: readonly string[];
}

export interface Mistake extends FaultyVariant {
  /** The id that the first warning must have. */
  readonly rule: string;
  /** Another id that is as true, where one action breaks two rules. */
  readonly orRule?: string;
}

const editOf =
  (file: string) =>
  (find: string, replace: string): Edit => ({ file, find, replace });

export const threadC = editOf("threads/thread.c");
export const threadH = editOf("threads/thread.h");
export const synchC = editOf("threads/synch.c");
export const mlfqsC = editOf("threads/mlfqs.c");
export const fixedPointH = editOf("threads/fixed-point.h");
export const signalC = editOf("threads/signal.c");
export const signalH = editOf("threads/signal.h");
export const signalStateH = editOf("threads/signal-state.h");
export const timerC = editOf("devices/timer.c");

const FILES: ReadonlyMap<string, string> = new Map(
  readdirSync(KERNEL, { recursive: true, encoding: "utf8" })
    .map(withSlashes)
    .filter((file) => !file.startsWith("threads/build") && statSync(join(KERNEL, file)).isFile())
    .map((file) => [file, readFileSync(join(KERNEL, file), "utf8")]),
);

/** A comment, a string, an `#include` or an identifier. */
const TOKEN = /\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|#include.*|\w+/g;

/** The text of every file of the variant, by its path from the kernel's root. */
export function filesOf({ name, renames = {}, edits }: Variant): Map<string, string> {
  const files = new Map(FILES);
  const newNames = new Map(Object.entries(renames));
  const rename = (text: string): string => text.replace(TOKEN, (token) => newNames.get(token) ?? token);
  for (const [file, text] of files) if (newNames.size > 0 && /\.[ch]$/.test(file)) files.set(file, rename(text));
  for (const { file, find, replace } of edits) {
    const parts = (files.get(file) ?? "").split(find);
    if (parts.length !== 2) throw new Error(`${name}: ${file} has this ${parts.length - 1} times, not once:\n${find}`);
    files.set(file, parts.join(replace));
  }
  return files;
}

/** A host on which the folder `KERNEL` holds the variant. */
export function hostWith(variant: Variant, host: Host = nodeHost): Host {
  const files = filesOf(variant);
  return {
    readFile: async (path) => {
      const text = path.startsWith(`${KERNEL}/`) ? files.get(path.slice(KERNEL.length + 1)) : undefined;
      return text === undefined ? host.readFile(path) : new TextEncoder().encode(text);
    },
    kindOf: (path) => host.kindOf(path),
    listFolder: (path) => host.listFolder(path),
  };
}

/** The C file of one of the kernel's own tests, or else of a test of the signal suite. */
export function testPath(test: string): string {
  const own = `${KERNEL}/tests/threads/${test}.c`;
  return existsSync(own) ? own : `${SUITE}/${test}.c`;
}

export interface FunctionLines {
  readonly name: string;
  readonly file: string;
  readonly first: number;
  readonly last: number;
}

/** Where the functions of `leadsTo` are, after the edits. Lines count from 1. */
export function suspectLines(variant: FaultyVariant): FunctionLines[] {
  return [...filesOf(variant)].flatMap(([file, text]) => {
    const lines = file.endsWith(".c") ? text.split("\n") : [];
    return variant.leadsTo.flatMap((name) => {
      const start = lines.findIndex((line) => line.startsWith(`${name} (`));
      return start < 0 ? [] : [{ name, file, first: start + 1, last: lines.indexOf("}", start) + 1 }];
    });
  });
}

/** Whether a report names a function of `leadsTo`, or a line in one as `synch.c:12`. */
export function leadsToFault(variant: FaultyVariant, report: string): boolean {
  const places = [...report.matchAll(/([\w-]+\.c):(\d+)/g)];
  return suspectLines(variant).some(
    ({ name, file, first, last }) =>
      new RegExp(`\\b${name}\\b`).test(report) ||
      places.some(([, base, line]) => file.endsWith(`/${base}`) && Number(line) >= first && Number(line) <= last),
  );
}
