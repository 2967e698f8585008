/** Sorts the entries of a class's folder by student, under the names that learning platforms give them. */

import type { Host } from "../../common/host";
import { basename, dirname, join } from "../../common/paths";
import { ARCHIVE } from "../archives";

/** A folder, an archive or a file that a student handed in. */
export interface Part {
  readonly path: string;
  /** As the student called it, without what the platform has added. */
  readonly name: string;
}

export interface Submission {
  readonly student: string;
  /** Of two files with one name, the later one is the newer. */
  readonly parts: Part[];
  /** Where the teacher may put a file that says how this student's calls are made. */
  readonly callsFile: string;
}

export interface Class {
  readonly submissions: readonly Submission[];
  /** The folder is one student's own. */
  readonly isOneStudent: boolean;
  /** Files that belong to no student. */
  readonly leftOut: readonly string[];
}

export const CALLS_FILE_ENDING = ".calls.h";

const PLATFORM_NAMES: readonly RegExp[] = [
  // Moodle
  /^(?<student>.+)_\d+_assignsubmission_(?:file|onlinetext)_?(?<name>.*)$/,
  // Blackboard
  /^.+_(?<student>[^_]+)_attempt_\d{4}(?:-\d\d){5}_?(?<name>.*)$/,
  // Canvas
  /^(?<student>[^_]+)_(?:late_)?\d+_\d+_(?<name>.+)$/i,
  // Brightspace
  /^\d+-\d+ - (?<student>.+?) - .*?\d{4} \d+(?: [AP]M)?(?: - (?<name>.+))?$/,
];
/** Google Classroom puts the student before the extension. */
const NAME_THEN_STUDENT = /^(?<stem>[\w-]+) - (?<student>.+)(?<extension>\.[ch])$/;
const STUDENT_THEN_NAME =
  /^(?<student>.+?)[-_. ]+(?<name>(?:signal|thread|synch|timer|init|interrupt|intq|fixed[-_]?point)\.[ch])$/i;
const NO_SUBMISSION = /\.(?:csv|tsv|xlsx?|json|html?|txt|md|ya?ml|ini)$/i;
const KERNEL_FILE = /^(?:signal|thread|synch|timer)\.c$/;
const TREE_FOLDERS = [".", "src", "pintos", "pintos/src"];

/** `host` shows archives as folders. The `others` are paths that the command uses for something else. */
export async function findSubmissions(host: Host, folder: string, others: readonly string[]): Promise<Class> {
  const submissionOf = (student: string, beside: string): Submission => ({
    student,
    parts: [],
    callsFile: join(beside, student + CALLS_FILE_ENDING),
  });
  const entries = ARCHIVE.test(folder) ? [] : (await host.listFolder(folder)).filter(isVisible);
  const names = entries.filter((name) => !others.includes(join(folder, name)) && !name.endsWith(CALLS_FILE_ENDING));
  if (ARCHIVE.test(folder) || (await isOneSubmission(host, folder, names))) {
    const own = submissionOf(basename(folder).replace(ARCHIVE, ""), dirname(folder));
    return { submissions: [{ ...own, parts: [{ path: folder, name: "" }] }], isOneStudent: true, leftOut: [] };
  }

  const submissions = new Map<string, Submission>();
  const leftOut: string[] = [];
  for (const entry of names.sort(byNumbers)) {
    const path = join(folder, entry);
    const split = splitName(entry, (await host.kindOf(path)) === "folder");
    if (!split) leftOut.push(path);
    else {
      const submission = submissions.get(split.student) ?? submissionOf(split.student, folder);
      submission.parts.push({ path, name: split.name });
      submissions.set(split.student, submission);
    }
  }
  const sorted = [...submissions.values()].sort((a, b) => byNumbers(a.student, b.student));
  return { submissions: sorted, isOneStudent: false, leftOut };
}

export function isVisible(name: string): boolean {
  return !name.startsWith(".") && name !== "__MACOSX";
}

function byNumbers(left: string, right: string): number {
  return left.localeCompare(right, "en", { numeric: true });
}

async function isOneSubmission(host: Host, folder: string, names: readonly string[]): Promise<boolean> {
  if (names.some((name) => KERNEL_FILE.test(name))) return true;
  for (const inner of TREE_FOLDERS.filter((path) => path === "." || names.includes(path.split("/")[0] ?? ""))) {
    for (const file of ["threads/thread.c", "threads/signal.c"]) {
      if ((await host.kindOf(join(folder, inner, file))) === "file") return true;
    }
  }
  return false;
}

/** None for a file that is no student's, such as a list of the class. */
function splitName(entry: string, isFolder: boolean): { student: string; name: string } | undefined {
  const patterns = isFolder ? PLATFORM_NAMES : [...PLATFORM_NAMES, NAME_THEN_STUDENT, STUDENT_THEN_NAME];
  const {
    student,
    name = "",
    stem = "",
    extension = "",
  } = patterns.map((one) => one.exec(entry)?.groups).find(Boolean) ?? {};
  if (student !== undefined) return { student, name: name + stem + extension };
  if (isFolder) return { student: entry.replace(ARCHIVE, ""), name: "" };
  return NO_SUBMISSION.test(entry) ? undefined : { student: entry.replace(/\.\w+$/, ""), name: entry };
}
