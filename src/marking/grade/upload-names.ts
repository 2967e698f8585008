/** Reads the names that learning platforms give to what students upload. */

import { ARCHIVE } from "../archives";

export interface Upload {
  readonly student: string;
  /** The student's number on the platform, if the name has one. */
  readonly id?: string;
  /** As the student called it. Empty for a folder or an archive that has only the student's name. */
  readonly name: string;
  /** When it was uploaded. 0 where the order of the names is already the order of the uploads. */
  readonly time: number;
}

const PLATFORM_NAMES: readonly RegExp[] = [
  // Moodle
  /^(?<student>.+)_(?<id>\d+)_assignsubmission_(?:file|onlinetext)_?(?<name>.*)$/,
  // Blackboard
  /^.+_(?<student>[^_]+)_attempt_\d{4}(?:-\d\d){5}_?(?<name>.*)$/,
  // Canvas
  /^(?<student>[^_]+)_(?:late_)?(?<id>\d+)_\d+_(?<name>.+)$/i,
  // Brightspace
  /^(?<id>\d+)-\d+ - (?<student>.+?) - (?<date>.*?\d{4} \d+(?: [AP]M)?)(?: - (?<name>.+))?$/,
];
/** Google Classroom puts the student before the extension. */
const NAME_THEN_STUDENT = /^(?<stem>[\w-]+) - (?<student>.+)(?<extension>\.[ch])$/;
const STUDENT_THEN_NAME =
  /^(?<student>.+?)[-_. ]+(?<name>(?:signal|thread|synch|timer|init|interrupt|intq|fixed[-_]?point)\.[ch])$/i;
const NO_SUBMISSION = /\.(?:csv|tsv|xlsx?|json|html?|txt|md|ya?ml|ini)$/i;

/** None for a file that is no student's, such as a list of the class. */
export function parseUploadName(entry: string, isFolder: boolean): Upload | undefined {
  const patterns = isFolder ? PLATFORM_NAMES : [...PLATFORM_NAMES, NAME_THEN_STUDENT, STUDENT_THEN_NAME];
  const found = patterns.map((pattern) => pattern.exec(entry)?.groups).find(Boolean) ?? {};
  const { student, id, date = "", name = "", stem = "", extension = "" } = found;
  if (student !== undefined) return { student, id, name: name + stem + extension, time: timeOf(date) };
  if (isFolder) return { student: entry.replace(ARCHIVE, ""), name: "", time: 0 };
  return NO_SUBMISSION.test(entry) ? undefined : { student: entry.replace(/\.\w+$/, ""), name: entry, time: 0 };
}

/** Brightspace writes 7:59 as `759`. */
function timeOf(date: string): number {
  return Date.parse(date.replace(/(\d\d)( [AP]M)?$/, ":$1$2")) || 0;
}
