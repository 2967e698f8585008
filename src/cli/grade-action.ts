import fs from "node:fs";
import { InputError } from "../common/errors";
import { basename, join } from "../common/paths";
import { count, plainText, shortList } from "../common/text";
import { EXIT } from "../explain/endings";
import { attempt, nodeHost } from "../host/node/files";
import { diskGuard, writeWholeFile } from "../host/node/output-file";
import { perlRunner } from "../host/node/perl";
import { openCourse, type Course } from "../marking/grade/course";
import { withSourceArchives } from "../marking/grade/files";
import type { Marks } from "../marking/grade/grader";
import { cellOf, fullMarks, isEarned, namesOf, studentReport, totalOf } from "../marking/grade/report";
import { CALLS_FILE_ENDING, findSubmissions } from "../marking/grade/students";
import { markOnCores } from "./grade-pool";
import { runOptionsOf } from "./options";
import { openOutput } from "./output-files";
import { Progress } from "./progress";
import { align, asCsv, asCsvName } from "./tables";
import { absolute, showPath, tell } from "./terminal";

type PathFlag = "base" | "tests" | "weights" | "csv" | "reports";
export type GradeFlags = Readonly<Record<string, unknown> & Partial<Record<PathFlag, string>>>;

const MOST_LOST_SHOWN = 4;

export async function grade(given: string, flags: GradeFlags): Promise<number> {
  const folder = absolute(given);
  const pathOf = (flag: PathFlag): string | undefined =>
    flags[flag] === undefined ? undefined : absolute(flags[flag]);
  const [base, tests, weights, reports] = [pathOf("base"), pathOf("tests"), pathOf("weights"), pathOf("reports")];
  const host = withSourceArchives(nodeHost);
  const kind = await host.kindOf(folder);
  if (kind !== "folder") throw new InputError(`${folder}: ${kind ? "not a folder or an archive" : "no such folder"}`);
  const course = await openCourse(nodeHost, perlRunner(), { base, tests, weights, options: runOptionsOf(flags) });
  const others = [base, tests, weights, reports, pathOf("csv")].flatMap((path) => path ?? []);
  const { submissions, isOneStudent, leftOut } = await findSubmissions(host, folder, others);
  if (submissions.length === 0) throw new InputError(`${folder} holds no submission`);

  const inputs = [...submissions.flatMap(({ parts }) => parts.map(({ path }) => path)), weights, base];
  const guard = diskGuard().protect(inputs, "it is one of the files to mark");
  const csv = flags.csv === undefined ? undefined : openOutput("--csv", flags.csv, guard);
  if (reports !== undefined) attempt(`cannot make ${reports}`, () => fs.mkdirSync(reports, { recursive: true }));
  for (const note of course.notes) tell(plainText(note));
  for (const path of leftOut) tell(plainText(`Left out, as no student's: ${showPath(path)}`));

  const progress = new Progress("marking", submissions.length);
  const rows = await markOnCores(course, submissions, () => progress.advance());
  csv?.write(formatCsv(course, rows));
  csv?.commit();
  for (const row of reports === undefined ? [] : rows) {
    writeWholeFile(join(reports ?? "", `${basename(row.student)}.txt`), studentReport(course, row), guard);
  }
  process.stdout.write(
    isOneStudent ? rows.map((row) => studentReport(course, row)).join("") : formatTable(course, rows),
  );
  for (const line of advice(rows, isOneStudent || reports !== undefined || csv !== undefined)) tell(plainText(line));
  return rows.every((row) => !row.problem && row.tests.every(isEarned)) ? EXIT.ok : EXIT.failure;
}

function formatCsv(course: Course, rows: readonly Marks[]): string {
  const names = course.tests.map(({ name }) => name);
  const cellsOf = (row: Marks): string[] => [
    asCsvName(row.student),
    String(totalOf(course, row)),
    String(fullMarks(course)),
    ...names.map((name) => plainText(cellOf(row, name))),
    namesOf(row),
  ];
  return asCsv([["student", "total", "out of", ...names.map(asCsvName), "names"], ...rows.map(cellsOf)]);
}

function formatTable(course: Course, rows: readonly Marks[]): string {
  const lostOf = ({ problem, tests }: Marks): string => {
    if (problem) return `${problem.verdict}: ${problem.reason[0]}`;
    const lost = tests.filter(({ verdict }) => verdict !== "pass");
    return shortList(lost, MOST_LOST_SHOWN, ({ test, verdict }) => `${test} (${verdict})`);
  };
  const cells = rows.flatMap((row) => [
    [row.student, `${totalOf(course, row)} of ${fullMarks(course)}`, lostOf(row)],
    ...(namesOf(row) === "" ? [] : [["", "", `names: ${namesOf(row)}`]]),
  ]);
  return `${align([["student", "total", "not passed"], ...cells.map((row) => row.map(plainText))]).join("\n")}\n`;
}

function advice(rows: readonly Marks[], hasReasons: boolean): string[] {
  const unmatched = rows.filter(({ missing }) => missing?.length);
  const unjudged = rows.flatMap(({ tests }) => tests).filter(({ verdict }) => verdict === "not judged");
  return [
    ...unmatched.map(
      ({ student }) =>
        `If ${student} has the missing names in another form, say so in ${student}${CALLS_FILE_ENDING}, beside the submission.`,
    ),
    ...(unjudged[0]
      ? [`The totals may be too low: ${count(unjudged.length, "run")} could not be judged. ${unjudged[0].reason[0]}`]
      : []),
    ...(hasReasons ? [] : ["For the reason of each lost mark, add --csv FILE or --reports FOLDER."]),
  ];
}
