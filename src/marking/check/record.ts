/** `--accept` and `--write-ck`: makes what a test printed the thing that it is judged by. */

import { readText } from "../../common/files";
import { basename, dirname, join } from "../../common/paths";
import { judgeRun, type Judge } from "./judge";
import { outputText } from "./lines";
import type { TestRun } from "./runner";
import type { Problem, TestCase, Verdict } from "./test-case";
import { isWrittenChecker, writeChecker } from "./write-checker";

export interface AcceptRequest {
  readonly accept: boolean;
  readonly writeChecker: boolean;
  writeFile(path: string, text: string): void | Promise<void>;
}

/**
 * Judges a run, and writes the files that are asked for. Nothing is written for a run that faulted or never ended, or
 * that a file which stays in place rejects. A checker that someone wrote by hand always stays.
 */
export async function judgeAndRecord(
  judge: Judge,
  test: TestCase,
  run: TestRun,
  wanted: AcceptRequest,
): Promise<Verdict> {
  if (run.skipped || run.problem || run.unfinished || !(wanted.accept || wanted.writeChecker))
    return judgeRun(judge, test, run);
  const oldChecker = test.checker === undefined ? undefined : await readText(judge.host, test.checker);
  const isOurs = oldChecker !== undefined && isWrittenChecker(oldChecker);
  const writesChecker = isOurs || (wanted.writeChecker && oldChecker === undefined);
  const writesExpected = wanted.accept && (test.expected !== undefined || test.checker === undefined);

  const staying = {
    ...test,
    ...(writesExpected && { expected: undefined }),
    ...(writesChecker && { checker: undefined }),
  };
  const verdict = await judgeRun(judge, staying, run);
  const isKept = staying.checker !== undefined;
  if (verdict.kind === "failed" || (verdict.kind === "skipped" && isKept)) {
    return verdict.kind === "failed" && isKept ? withKeptChecker(verdict.problem) : verdict;
  }

  const notes: string[] = [];
  const write = async (path: string, text: string): Promise<void> => {
    if ((await judge.host.kindOf(path)) === "file" && (await readText(judge.host, path)) === text) return;
    await wanted.writeFile(path, text);
    notes.push(`wrote ${basename(path)}`);
  };
  if (writesExpected) await write(test.acceptInto, outputText(run.output));
  if (writesChecker) await write(checkerPathOf(test), writeChecker(run.output));
  if (wanted.writeChecker && isKept) notes.push("its .ck was written by hand, and stays");
  return { kind: "passed", note: notes.join("; ") || undefined };
}

/** A checker that several tests share is left for the others. */
function checkerPathOf({ name, checker, acceptInto }: TestCase): string {
  const isOwn = checker !== undefined && basename(checker, ".ck") === basename(acceptInto, ".expected");
  return isOwn ? checker : join(dirname(acceptInto), `${name}.ck`);
}

function withKeptChecker(problem: Problem): Verdict {
  const message = `${problem.message}\nnothing was written: to replace a .ck that was written by hand, delete it first`;
  return { kind: "failed", problem: { ...problem, message } };
}
