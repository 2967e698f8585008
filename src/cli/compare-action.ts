import { InputError } from "../common/errors";
import { readText } from "../common/files";
import { basename, extname } from "../common/paths";
import { plainText, andList } from "../common/text";
import { EXIT } from "../explain/endings";
import { formatReport } from "../explain/report";
import { nodeHost } from "../host/node/files";
import { diskGuard, type OutputFile } from "../host/node/output-file";
import { isAccepted } from "../marking/compare/compare";
import { openMarker, type Marker, type Marks } from "../marking/compare/marker";
import { comparisonReport } from "../marking/compare/report";
import { findStudents, type Student } from "../marking/compare/submissions";
import { SUITE_FOLDER, suiteHost } from "../marking/compare/suite";
import { formatCsv, formatTable } from "./compare-table";
import { runOptionsOf } from "./options";
import { openOutput } from "./output-files";
import { absolute, showPath, tell } from "./terminal";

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
    ? openMarker(suiteHost, SUITE_FOLDER, options)
    : openMarker(nodeHost, absolute(tests), options));
  const path = absolute(outputs);
  const kind = await nodeHost.kindOf(path);
  if (kind === undefined) throw new InputError(`${path}: no such file or folder`);
  const students =
    kind === "folder"
      ? await findStudents(nodeHost, path, marker.testNames)
      : [{ name: basename(path, extname(path)), files: [path] }];

  const csv = flags.csv === undefined ? undefined : await openTable(flags.csv, students, options.sources ?? []);
  const rows = await markAll(marker, students, kind === "file");
  if (rows.every(({ results }) => results.size === 0)) {
    const wanted = marker.testNames.length > 4 ? `any test of ${tests ?? "the suite"}` : andList(marker.testNames);
    throw new InputError(`${path} holds no output of ${wanted}`);
  }
  csv?.write(formatCsv(marker.testNames, rows));
  csv?.commit();

  const [only, second] = rows;
  if (only && !second) printReports(only);
  if (kind === "folder") process.stdout.write(formatTable(marker.testNames, rows));
  const isWhole = ({ results }: Marks): boolean => kind === "file" || results.size === marker.testNames.length;
  const isGood = (row: Marks): boolean =>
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
async function markAll(marker: Marker, students: readonly Student[], isOneFile: boolean): Promise<Marks[]> {
  const onProblem = (message: string): void => {
    if (isOneFile) throw new InputError(message);
    tell(`pintoscope: ${plainText(message)}`);
  };
  const rows: Marks[] = [];
  for (const student of students) rows.push(await marker.mark(nodeHost, student, onProblem));
  return rows;
}

function printReports({ results }: Marks): void {
  for (const { path, comparison } of results.values()) {
    process.stdout.write(`${formatReport(comparisonReport(comparison, showPath(path)))}\n`);
  }
}
