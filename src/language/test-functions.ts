/** Which functions of a file are tests. It works on the text, so also while the file does not compile. */

import { codeOf } from "../common/c-text";
import { readText } from "../common/files";
import type { Host } from "../common/host";
import { basename, dirname, join } from "../common/paths";
import { scanCandidates, type Candidate } from "../marking/check/scan";
import { isMarkedAsTest } from "./pintos-files";

/** A tree's `tests.c` and `tests.h` mention every test, which does not make it a helper. */
const TEST_TABLE = /^tests\.[ch]$/;
const MAX_NEIGHBOURS = 100;

/** Whether the file has `main` or a `test_` function, and so is not just a helper file of some program. */
export function definesEntry(text: string): boolean {
  return candidatesOf(text).some(hasEntryName);
}

/**
 * `main` and each `test_` function. In a file that is marked as a test, any other public `void f (void)` counts too,
 * unless it is a helper: one that the file's tests use, or that another file of the folder calls or declares.
 */
export async function findTests(host: Host, path: string, text: string): Promise<Candidate[]> {
  const candidates = candidatesOf(text);
  const isMarked = isMarkedAsTest(text);
  const hasEntry = candidates.some(hasEntryName);
  const mayBeTest = (one: Candidate): boolean => isMarked && !hasEntryName(one) && !(hasEntry && one.isUsed);
  const helpers = candidates.some(mayBeTest) ? await functionsUsedByNeighbours(host, path) : new Set();
  return candidates.filter((one) => hasEntryName(one) || (mayBeTest(one) && !helpers.has(one.name)));
}

function hasEntryName({ name }: Candidate): boolean {
  return name === "main" || name.startsWith("test_");
}

function candidatesOf(text: string): Candidate[] {
  return scanCandidates(text.replaceAll("\r\n", "\n"));
}

async function functionsUsedByNeighbours(host: Host, path: string): Promise<Set<string>> {
  const folder = dirname(path);
  const names = (await host.kindOf(folder)) === "folder" ? await host.listFolder(folder) : [];
  const neighbours = names.filter((name) => /\.[ch]$/.test(name) && !TEST_TABLE.test(name) && name !== basename(path));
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
