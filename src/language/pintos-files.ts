/** Tells C that is written for Pintos from other C, which the editor must leave alone. */

import { codeOf } from "../common/c-text";
import { decodeSource } from "../common/decode";
import type { Host } from "../common/host";
import { dirname, join } from "../common/paths";
import { scanCandidates } from "../marking/check/scan";
import { findPintosTree, isKernelSource } from "../run/pintos-tree";
import { API, HEADER_NAMES, findName } from "./api";
import { includesOf } from "./text";

const OPTIONS_COMMENT = /^[ \t]*\/[/*][ \t]*pintoscope:/m;
/** A quick first test, which most other C fails. */
const ANY_SIGN = /threads\/|devices\/|PRI_DEFAULT/;
const TESTS_HEADER = /^tests\/(?:threads|devices)\/tests\.h$/;
const KERNEL_HEADER = /^(?:threads|devices|userprog|vm|filesys)\//;
/** Headers of Unix and Windows, which Pintos does not have. */
const HOSTED_HEADER = /^(?:sys\/.*|unistd\.h|pthread\.h|windows\.h|errno\.h)$/;
/** Where projects usually keep their headers, in any folder above a file. */
const HEADER_FOLDERS = [".", "include", "inc", "src"];

/** Whether C is written to run on Pintos's threads, judged by its text alone. A kernel's own source is not. */
export function isPintosProgram(text: string): boolean {
  if (OPTIONS_COMMENT.test(text)) return true;
  if (!ANY_SIGN.test(text)) return false;
  const headers = headersOf(text);
  const includesTests = headers.some((header) => TESTS_HEADER.test(header));
  if (!usesKernel(text, headers)) return false;
  if (!includesTests && headers.some((header) => HOSTED_HEADER.test(header))) return false;
  if (scanCandidates(text.replaceAll("\r\n", "\n")).some(({ name }) => name.startsWith("test_"))) return true;
  // A test may misspell a header or two. A kernel's init.c includes tests.h too, but also many headers that we lack.
  const unknown = headers.filter((header) => KERNEL_HEADER.test(header) && !HEADER_NAMES.includes(header));
  return !definesKernelCall(text) && unknown.length <= (includesTests ? 2 : 0);
}

/** Like `isPintosProgram`, but it also looks at the project around the file. */
export async function isPintosFile(host: Host, path: string, text: string): Promise<boolean> {
  if (!isPintosProgram(text) || isKernelSource(path, text, await findPintosTree(host, path))) return false;
  return isMarkedAsTest(text) || createsPintosThread(text) || !(await includesOtherProjectsHeaders(host, path, text));
}

/** Whether the file includes `tests.h` or has a `// pintoscope:` comment. */
export function isMarkedAsTest(text: string): boolean {
  return OPTIONS_COMMENT.test(text) || headersOf(text).some((header) => TESTS_HEADER.test(header));
}

/** Many projects have a `devices/timer.h`, so a device's header counts only if the file uses what Pintos has in it. */
function usesKernel(text: string, headers: readonly string[]): boolean {
  const ours = headers.filter(isOurKernelHeader);
  if (ours.some((header) => !header.startsWith("devices/")) || createsPintosThread(text)) return true;
  const words = ours.length > 0 ? wordsOf(text) : new Set();
  return ours.some((header) => functionsOf(header).some((name) => words.has(name)));
}

function createsPintosThread(text: string): boolean {
  return text.includes("PRI_DEFAULT") && /\bthread_create\s*\(/.test(text);
}

function definesKernelCall(text: string): boolean {
  const defined = [...codeOf(text).matchAll(/\b(\w+)\s*\([^;{}()]*\)\s*\{/g)].map(([, name = ""]) => findName(name));
  return defined.some((entry) => entry?.kind === "function" && entry.header.includes("/"));
}

/**
 * Whether the project has its own files for the kernel headers that the text includes, and none is a copy of Pintos's.
 * `threads/signal.h` is not looked at: each student writes their own.
 */
async function includesOtherProjectsHeaders(host: Host, path: string, text: string): Promise<boolean> {
  const headers = headersOf(text).filter((header) => isOurKernelHeader(header) && header !== "threads/signal.h");
  const copies = await Promise.all(headers.map((header) => findOwnHeader(host, dirname(path), header)));
  const found = copies.filter((copy) => copy !== undefined);
  return found.length > 0 && !found.some(isCopyOfPintosHeader);
}

interface OwnHeader {
  readonly header: string;
  readonly text: string;
}

async function findOwnHeader(host: Host, folder: string, header: string): Promise<OwnHeader | undefined> {
  const read = (place: string): Promise<Uint8Array | undefined> =>
    host.readFile(join(folder, place, header)).catch(() => undefined);
  const bytes = (await Promise.all(HEADER_FOLDERS.map(read))).find((file) => file !== undefined);
  if (bytes) return { header, text: decodeSource(bytes) };
  return dirname(folder) === folder ? undefined : findOwnHeader(host, dirname(folder), header);
}

/** Editions of Pintos differ, so it is enough that half of the functions are there. */
function isCopyOfPintosHeader({ header, text }: OwnHeader): boolean {
  const [words, functions] = [wordsOf(text), functionsOf(header)];
  return 2 * functions.filter((name) => words.has(name)).length >= functions.length;
}

function isOurKernelHeader(header: string): boolean {
  return header.includes("/") && HEADER_NAMES.includes(header);
}

function functionsOf(header: string): string[] {
  return API.filter((entry) => entry.header === header && entry.kind === "function").map(({ name }) => name);
}

function wordsOf(text: string): Set<string> {
  return new Set(codeOf(text).match(/\w+/g));
}

/** The included headers, named from a tree's `src` folder. */
function headersOf(text: string): string[] {
  return includesOf(text).map(({ header }) => header.replace(/^(?:\.\.?\/)*(?:src\/)?/, ""));
}
