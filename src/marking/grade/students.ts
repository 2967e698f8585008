/** Sorts the entries of a class's folder by student. */

import type { Host } from "../../common/host";
import { basename, dirname, join } from "../../common/paths";
import { ARCHIVE, isVisible } from "../archives";
import { parseUploadName, type Upload } from "./upload-names";

/** A folder, an archive or a file that a student handed in. */
export interface SubmissionPart {
  readonly path: string;
  /** As the student called it, without what the platform has added. */
  readonly name: string;
}

export interface Submission {
  readonly student: string;
  /** Of two files with one name, the later one is the newer. */
  readonly parts: SubmissionPart[];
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

  const uploads: (Upload & { path: string })[] = [];
  const leftOut: string[] = [];
  for (const entry of names.sort(byNumbers)) {
    const path = join(folder, entry);
    const upload = parseUploadName(entry, (await host.kindOf(path)) === "folder");
    if (upload) uploads.push({ ...upload, path });
    else leftOut.push(path);
  }
  const submissions = new Map<string, Submission>();
  for (const upload of uploads.toSorted((a, b) => a.time - b.time)) {
    const student = uniqueName(upload, uploads);
    const submission = submissions.get(student) ?? submissionOf(student, folder);
    submission.parts.push({ path: upload.path, name: upload.name });
    submissions.set(student, submission);
  }
  const sorted = [...submissions.values()].sort((a, b) => byNumbers(a.student, b.student));
  return { submissions: sorted, isOneStudent: false, leftOut };
}

/** Two students with one name are told apart by their numbers on the platform. */
function uniqueName({ student, id }: Upload, all: readonly Upload[]): string {
  const hasNamesake = all.some((other) => other.student === student && other.id !== undefined && other.id !== id);
  return id !== undefined && hasNamesake ? `${student} (${id})` : student;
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
