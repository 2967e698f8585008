/** Which C files are ours to help with, and which of their functions are tests. */

import { codeOf } from "../common/c-text";
import { readText } from "../common/files";
import type { Host } from "../common/host";
import { basename, dirname, join } from "../common/paths";
import { scanCandidates, type Candidate } from "../marking/check/scan";
import { findPintosTree, isKernelSource } from "../run/pintos-tree";
import { HEADER_NAMES, findName } from "./api";
import { includesOf } from "./text";

const OPTIONS_COMMENT = /^[ \t]*\/[/*][ \t]*pintoscope:/m;
/** Spares other C, which may be huge, a closer look at each key that is pressed. */
const ANY_SIGN = /threads\/|devices\/|PRI_DEFAULT/;
const TESTS_HEADER = /^tests\/(?:threads|devices)\/tests\.h$/;
const KERNEL_HEADER = /^(?:threads|devices|userprog|vm|filesys)\//;
const HOSTED_HEADER = /^(?:sys\/.*|unistd\.h|pthread\.h|windows\.h|errno\.h)$/;
/** The table of a tree's tests, and its header, mention every test. */
const REGISTRY = /^tests\.[ch]$/;
const MAX_NEIGHBOURS = 100;

/** Whether C is written to run on Pintos's threads, by its text alone. A kernel's own source is not. */
export function isPintosProgram(text: string): boolean {
  if (OPTIONS_COMMENT.test(text)) return true;
  if (!ANY_SIGN.test(text)) return false;
  const headers = headersOf(text);
  const reports = headers.some((header) => TESTS_HEADER.test(header));
  const usesKernel =
    headers.some((header) => header.includes("/") && HEADER_NAMES.includes(header)) ||
    (text.includes("PRI_DEFAULT") && /\bthread_create\s*\(/.test(text));
  if (!usesKernel || (!reports && headers.some((header) => HOSTED_HEADER.test(header)))) return false;
  if (candidatesOf(text).some(({ name }) => name.startsWith("test_"))) return true;
  // A test may misspell a header or two. A kernel's init.c includes tests.h too, among many that we lack.
  const lacking = headers.filter((header) => KERNEL_HEADER.test(header) && !HEADER_NAMES.includes(header));
  return !definesKernelCall(text) && lacking.length <= (reports ? 2 : 0);
}

/** Also by where the file lies. */
export async function isPintosFile(host: Host, path: string, text: string): Promise<boolean> {
  return isPintosProgram(text) && !isKernelSource(path, text, await findPintosTree(host, path));
}

/** Whether a file is surely where a program starts, and not one of its other files. */
export function definesEntry(text: string): boolean {
  return candidatesOf(text).some(hasEntryName);
}

/**
 * `main` and each `test_` function. Any other public `void f (void)` counts only in a file that reports as tests do,
 * and not if it serves the tests of that file, or another file calls or declares it.
 */
export async function findTests(host: Host, path: string, text: string): Promise<Candidate[]> {
  const candidates = candidatesOf(text);
  const reports = OPTIONS_COMMENT.test(text) || headersOf(text).some((header) => TESTS_HEADER.test(header));
  const hasEntry = candidates.some(hasEntryName);
  const isDoubtful = (one: Candidate): boolean => reports && !hasEntryName(one) && !(hasEntry && one.isUsed);
  const shared = candidates.some(isDoubtful) ? await functionsUsedBeside(host, path) : new Set();
  return candidates.filter((one) => hasEntryName(one) || (isDoubtful(one) && !shared.has(one.name)));
}

function hasEntryName({ name }: Candidate): boolean {
  return name === "main" || name.startsWith("test_");
}

function candidatesOf(text: string): Candidate[] {
  return scanCandidates(text.replaceAll("\r\n", "\n"));
}

/** As they are named from a tree's `src`. */
function headersOf(text: string): string[] {
  return includesOf(text).map(({ header }) => header.replace(/^(?:\.\.?\/)*(?:src\/)?/, ""));
}

function definesKernelCall(text: string): boolean {
  const defined = [...codeOf(text).matchAll(/\b(\w+)\s*\([^;{}()]*\)\s*\{/g)].map(([, name = ""]) => findName(name));
  return defined.some((entry) => entry?.kind === "function" && entry.header.includes("/"));
}

async function functionsUsedBeside(host: Host, path: string): Promise<Set<string>> {
  const folder = dirname(path);
  const names = (await host.kindOf(folder)) === "folder" ? await host.listFolder(folder) : [];
  const neighbours = names.filter((name) => /\.[ch]$/.test(name) && !REGISTRY.test(name) && name !== basename(path));
  const texts = await Promise.all(
    neighbours.slice(0, MAX_NEIGHBOURS).map((name) => readText(host, join(folder, name)).catch(() => "")),
  );
  return new Set(
    texts.flatMap((text) => {
      const own = new Set(candidatesOf(text).map(({ name }) => name));
      return (codeOf(text).match(/\b\w+(?=\s*\()/g) ?? []).filter((name) => !own.has(name));
    }),
  );
}
