/** A student's marks: the total, the cells of their row, and the report to hand back. */

import { basename } from "../../common/paths";
import { andList, count, plainText, shortList } from "../../common/text";
import type { Course } from "./course";
import { placeOf, type Marks, type TestMark } from "./grader";

const MOST_REASON_LINES = 14;
const MOST_FILES = 30;
const MOST_OTHER_WARNINGS = 5;

export function isEarned({ verdict }: TestMark): boolean {
  return verdict === "pass" || verdict === "undecided";
}

function sumOf({ weights }: Course, tests: readonly string[]): number {
  return Number(tests.reduce((sum, test) => sum + (weights.get(test) ?? 0), 0).toFixed(2));
}

export function totalOf(course: Course, { tests }: Marks): number {
  return sumOf(
    course,
    tests.filter(isEarned).map(({ test }) => test),
  );
}

export function fullMarks(course: Course): number {
  return sumOf(
    course,
    course.tests.map(({ name }) => name),
  );
}

/** The verdict, and after it the reason in one line. */
export function cellOf({ tests, problem }: Marks, test: string): string {
  const mark = tests.find((one) => one.test === test);
  if (!mark) return `${problem?.verdict}: ${problem?.reason[0]}`;
  const { verdict, requirement, reason } = mark;
  if (verdict === "pass") return verdict;
  const difference = reason
    .slice(1)
    .filter((line) => /^[-+](?![-+]{2} )/.test(line))
    .slice(0, 2);
  return `${verdict}${requirement ? ` (${requirement.rule})` : ""}: ${[reason[0], ...difference].join(" ")}`;
}

/** What was taken for which of the assignment's names, and what was not found. Empty if there is nothing to say. */
export function namesOf({ spellings = [], missing = [], helper }: Marks): string {
  return [
    ...(spellings.length > 0 ? [spellings.join(", ")] : []),
    ...(missing.length > 0 ? [`no match for ${andList(missing)}`] : []),
    ...(helper === undefined ? [] : [`helped by ${basename(helper)}`]),
  ].join("; ");
}

/** Plain text. */
export function studentReport(course: Course, marks: Marks): string {
  const { student, tests, problem, changes } = marks;
  const passed = tests.filter(({ verdict }) => verdict === "pass");
  const list = (label: string, files: readonly string[] = []): string[] =>
    files.length > 0 ? [`${label}: ${shortList(files, MOST_FILES)}`] : [];
  const told = new Set<string>();
  const paragraphs = [
    [
      `${student}: ${totalOf(course, marks)} of ${fullMarks(course)}`,
      ...list("Files changed", changes?.changed),
      ...list("Files added", changes?.added),
      ...list("Files not used", changes?.unused),
      ...(namesOf(marks) === "" ? [] : [`Names: ${namesOf(marks)}`]),
    ],
    problem ? [`The submission was ${problem.verdict}:`, ...indented(problem.reason)] : [],
    ...tests.filter((mark) => !passed.includes(mark)).map((mark) => lostMark(course, mark, told)),
    passed.length > 0 ? [`Passed ${count(passed.length, "test")}: ${passed.map(({ test }) => test).join(", ")}`] : [],
    otherWarnings(passed, told),
  ];
  const text = paragraphs.filter((lines) => lines.length > 0).map((lines) => lines.map(plainText).join("\n"));
  return `${text.join("\n\n")}\n`;
}

/** A broken rule is told in full once. */
function lostMark(course: Course, mark: TestMark, told: Set<string>): string[] {
  const { test, verdict, requirement, reason, brokenRule } = mark;
  const cost = isEarned(mark) ? "no mark lost" : `${count(sumOf(course, [test]), "mark")} lost`;
  const warning = brokenRule?.message.split("\n") ?? [];
  const shown = warning[0] === reason[0] ? [] : told.has(keyOf(mark)) ? warning.slice(0, 1) : warning;
  told.add(keyOf(mark));
  const required = requirement ? [`Required (${requirement.rule}): ${requirement.why}`] : [];
  return [`${test}: ${verdict}, ${cost}`, ...indented(required), ...indented(reason), ...indented(shown)];
}

function otherWarnings(passed: readonly TestMark[], told: ReadonlySet<string>): string[] {
  const keys = passed.map(keyOf);
  const fresh = passed.filter(
    (mark, index) => mark.brokenRule && !told.has(keyOf(mark)) && keys.indexOf(keyOf(mark)) === index,
  );
  const lines = fresh
    .slice(0, MOST_OTHER_WARNINGS)
    .map(({ test, brokenRule }) => `${test}: ${brokenRule?.message.split("\n")[0]}`);
  return lines.length > 0 ? ["These cost no mark, but are worth mending:", ...indented(lines)] : [];
}

function keyOf({ brokenRule }: TestMark): string {
  return brokenRule ? placeOf(brokenRule) : "";
}

function indented(lines: readonly string[]): string[] {
  const more = lines.length > MOST_REASON_LINES ? ["..."] : [];
  return [...lines.slice(0, MOST_REASON_LINES), ...more].map((line) => `  ${line}`);
}
