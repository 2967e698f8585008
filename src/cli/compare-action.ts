import { InputError } from "../common/errors";
import { readText } from "../common/files";
import type { Host } from "../common/host";
import { basename, extname } from "../common/paths";
import { plainText, andList } from "../common/text";
import { EXIT } from "../explain/endings";
import { formatReport } from "../explain/report";
import { nodeHost } from "../host/node/files";
import { diskGuard, type OutputFile } from "../host/node/output-file";
import { perlRunner } from "../host/node/perl";
import { isAccepted } from "../marking/compare/compare";
import { openMarker, type Marker, type StudentResults } from "../marking/compare/marker";
import { comparisonReport } from "../marking/compare/report";
import { findStudents, withOutputArchives, type Student } from "../marking/compare/submissions";
import { SUITE_FOLDER, suiteHost } from "../marking/suites";
import { formatCsv, formatTable } from "./compare-table";
import { runOptionsOf } from "./options";
import { openOutput } from "./output-files";
import { Progress } from "./progress";
import { absolute, showPath, tell, withNearPaths } from "./terminal";

const KERNEL_OUTPUT = /Pintos booting|Kernel PANIC|^Executing '.*':|^\(\S+\) begin/im;

export type CompareFlags = Readonly<Record<string, unknown> & { csv?: string }>;

/** Without `tests`, the outputs are those of the assignment's suite. */
export async function compare(tests: string | undefined, outputs: string, flags: CompareFlags): Promise<number> {
  if (extname(outputs) === ".c") {
    throw new InputError(
      `${outputs} is a C file. Name the test and then what the kernel printed: compare FILE.c OUTPUT`,
    );
  }
  const options = runOptionsOf(flags);
  const marker = await (tests === undefined
    ? openMarker(suiteHost, SUITE_FOLDER, options, perlRunner())
    : openMarker(nodeHost, absolute(tests), options, perlRunner()));
  const path = absolute(outputs);
  const host = withOutputArchives(nodeHost);
  const kind = await host.kindOf(path);
  if (kind === undefined) throw new InputError(`${path}: no such file or folder`);
  const students =
    kind === "folder"
      ? await findStudents(host, path, marker.testNames, tellProblem)
      : [{ name: basename(path, extname(path)), files: [path] }];

  const csv = flags.csv === undefined ? undefined : await openTable(flags.csv, students, options.sources ?? []);
  const rows = await markAll(host, marker, students, kind === "file");
  if (rows.every(({ results }) => results.size === 0)) {
    const wanted = marker.testNames.length > 4 ? `any test of ${tests ?? "the suite"}` : andList(marker.testNames);
    throw new InputError(`${path} holds no output of ${wanted}`);
  }
  csv?.write(formatCsv(marker.testNames, rows));
  csv?.commit();

  const [only, second] = rows;
  if (only && !second) printReports(only);
  if (kind === "folder") process.stdout.write(formatTable(marker.testNames, rows));
  const isWhole = ({ results }: StudentResults): boolean => kind === "file" || results.size === marker.testNames.length;
  const isGood = (row: StudentResults): boolean =>
    [...row.results.values()].every(({ comparison }) => isAccepted(comparison.verdict));
  return rows.every((row) => isWhole(row) && isGood(row)) ? EXIT.ok : EXIT.failure;
}

/** In `compare TEST --csv *.log` the first output is no input of the command, so it is recognised by its content. */
async function openTable(path: string, students: readonly Student[], sources: readonly string[]): Promise<OutputFile> {
  const guard = diskGuard()
    .protect(
      students.flatMap(({ files }) => files),
      "it is one of the outputs to compare",
    )
    .protect(sources, "it is one of the program's own files");
  const oldText = await readText(nodeHost, absolute(path)).catch(() => "");
  if (KERNEL_OUTPUT.test(oldText)) guard.protect([absolute(path)], "it holds a kernel's output");
  return openOutput("--csv", path, guard);
}

/** In a class, one file that cannot be read must not stop the others. */
async function markAll(
  host: Host,
  marker: Marker,
  students: readonly Student[],
  isOneFile: boolean,
): Promise<StudentResults[]> {
  const onProblem = (message: string): void => {
    if (isOneFile) throw new InputError(message);
    tellProblem(message);
  };
  const rows: StudentResults[] = [];
  const progress = new Progress("comparing", students.length);
  for (const student of students) {
    rows.push(await marker.mark(host, student, onProblem));
    progress.advance();
  }
  return rows;
}

function tellProblem(message: string): void {
  Progress.clear();
  tell(`pintoscope: ${plainText(withNearPaths(message))}`);
}

function printReports({ results }: StudentResults): void {
  for (const { path, comparison } of results.values()) {
    process.stdout.write(`${formatReport(comparisonReport(comparison, showPath(path)))}\n`);
  }
}
