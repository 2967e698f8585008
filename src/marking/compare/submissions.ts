/** Sorts a folder of outputs by student and by test. */

import { InputError } from "../../common/errors";
import { readText } from "../../common/files";
import type { Host } from "../../common/host";
import { basename, extname, join } from "../../common/paths";
import { ARCHIVE, isVisible, withArchives } from "../archives";
import { MAX_FOLDER_DEPTH } from "../check/discover";
import { cleanLines, testNamesIn, type OutputLine } from "./real-output";

export interface SavedOutput {
  readonly path: string;
  /** The test's name as this kernel spells it. */
  readonly spelling: string;
  readonly lines: readonly OutputLine[];
}

export interface Student {
  readonly name: string;
  readonly files: string[];
}

const NO_OUTPUT = /\.(c|h|o|d|a|s|ck|pm|result|errors|csv|pdf|docx?|xlsx?|gz|bin|dsk|md|png|jpe?g)$/i;
const SHOWS_TEST = 4;
const DOCUMENT = /\.(pdf|docx?|gz|png|jpe?g)$/i;
const OUTPUT = /\.(output|out|txt|log)$/i;

/** Shows archives as folders of outputs. */
export function withOutputArchives(host: Host): Host {
  return withArchives(host, (path) => OUTPUT.test(path) || !(path.includes("/") || NO_OUTPUT.test(path)));
}

/** Tests are told apart by their letters and digits: tests.c may say `sig_kill` for `test_sig_kill`. */
export function isSameTest(left: string, right: string): boolean {
  return left.replaceAll("_", "-") === right.replaceAll("_", "-");
}

/**
 * Each folder or archive in `folder` is one student's. A file's name, without a test's name, gives its student:
 * `alice.txt` and `alice-sig-kill.output` are alice's. A file named only for a test belongs to `folder` itself.
 */
export async function findStudents(
  host: Host,
  folder: string,
  testNames: readonly string[],
  onProblem: (message: string) => void,
): Promise<Student[]> {
  const students = new Map<string, Student>();
  for (const entry of await visibleNames(host, folder)) {
    const path = join(folder, entry);
    const isFolder = (await host.kindOf(path)) === "folder";
    if (!isFolder && NO_OUTPUT.test(entry)) {
      if (DOCUMENT.test(entry)) onProblem(`${path} is left out: it is not a text file`);
      continue;
    }
    const name = isFolder ? entry.replace(ARCHIVE, "") : splitFileName(entry, testNames).student || basename(folder);
    const student = students.get(name) ?? { name, files: [] };
    students.set(name, student);
    student.files.push(...(isFolder ? await outputsBelow(host, path, 0, onProblem) : [path]));
  }
  return [...students.values()].sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
}

/** A student's outputs of each test, the likeliest first. `onProblem` hears of each file that cannot be used. */
export async function readSubmissions(
  host: Host,
  { files }: Student,
  testNames: readonly string[],
  onProblem: (message: string) => void,
): Promise<Map<string, SavedOutput[]>> {
  const found = new Map<string, (SavedOutput & { readonly rank: number })[]>();
  for (const path of files) {
    const lines = await readText(host, path).then(cleanLines, (error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      onProblem(error.message);
    });
    if (!lines) continue;
    const shown = testNamesIn(lines);
    const named = splitFileName(basename(path), testNames).test;
    const unshown = named ?? (testNames.length === 1 ? testNames[0] : undefined);
    for (const spelling of shown.length > 0 || unshown === undefined ? shown : [unshown]) {
      const test = testNames.find((name) => isSameTest(name, spelling));
      // Of two files, one that shows the test beats one that does not, and then one that is named for it.
      const rank =
        SHOWS_TEST * Number(shown.length > 0) + 2 * Number(named === test) + Number(extname(path) === ".output");
      if (test === undefined) continue;
      const all = [...(found.get(test) ?? []), { path, spelling, lines, rank }].sort((a, b) => b.rank - a.rank);
      found.set(
        test,
        all.filter((one, index) => index === 0 || one.rank >= SHOWS_TEST),
      );
    }
  }
  return found;
}

function splitFileName(fileName: string, testNames: readonly string[]): { student: string; test: string | undefined } {
  const stem = basename(fileName, OUTPUT.test(fileName) || fileName.endsWith(".expected") ? extname(fileName) : "");
  for (const test of testNames.toSorted((a, b) => b.length - a.length)) {
    const rest = stem.length - test.length;
    if (isSameTest(stem, test)) return { student: "", test };
    if (isSameTest(stem.slice(rest), test) && /[-_. ]$/.test(stem.slice(0, rest)))
      return { student: stem.slice(0, rest - 1), test };
    if (isSameTest(stem.slice(0, test.length), test) && /^[-_. ]/.test(stem.slice(test.length)))
      return { student: stem.slice(test.length + 1), test };
  }
  return { student: stem, test: undefined };
}

/** Deeper in a student's folder, which may be a whole tree, only the usual extensions of an output count. */
async function outputsBelow(
  host: Host,
  folder: string,
  depth: number,
  onProblem: (message: string) => void,
): Promise<string[]> {
  const files: string[] = [];
  const names = await visibleNames(host, folder).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    onProblem(error.message);
    return [];
  });
  for (const name of depth > MAX_FOLDER_DEPTH ? [] : names) {
    const path = join(folder, name);
    if ((await host.kindOf(path)) === "folder") files.push(...(await outputsBelow(host, path, depth + 1, onProblem)));
    else if (depth === 0 ? !NO_OUTPUT.test(name) : OUTPUT.test(name)) files.push(path);
  }
  return files;
}

async function visibleNames(host: Host, folder: string): Promise<string[]> {
  return (await host.listFolder(folder)).filter(isVisible).sort();
}
