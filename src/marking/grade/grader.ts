/** Marks one submission. Whatever is wrong with it becomes part of its marks, and is never thrown. */

import { InputError } from "../../common/errors";
import { readText } from "../../common/files";
import type { Host } from "../../common/host";
import type { SignalName } from "../../target/signals";
import { judgeRun, type Judge } from "../check/judge";
import { problemLines } from "../check/lines";
import type { PerlRunner } from "../check/perl";
import { problemOf, TestRunner, type TestRun } from "../check/runner";
import { readSignalChecker } from "../check/signals/checker";
import type { BrokenRule, Problem, TestCase, Verdict } from "../check/test-case";
import { suiteHost } from "../suites";
import { fitsInOtherWords } from "./any-wording";
import { assemble, type Changes } from "./assemble";
import type { Course } from "./course";
import { readSources, withSourceArchives } from "./files";
import { joinKernel, ROOT, type StudentKernel } from "./student-kernel";
import type { Submission } from "./students";

export interface TestMark {
  readonly test: string;
  /** `undecided` earns the mark. `not judged` does not, and leaves the mark to the teacher. */
  readonly verdict: "pass" | "undecided" | "fail" | "panic" | "hang" | "not compiled" | "not judged";
  /** What the test asks for, if its checker says so. */
  readonly requirement?: { readonly rule: string; readonly why: string };
  /** Why it is not a plain pass. The first line stands alone. */
  readonly reason: readonly string[];
  /** The first rule that the kernel broke in the test, of those that could explain its verdict. */
  readonly brokenRule?: BrokenRule;
}

/** Plain data, so that it can come back from a worker. */
export interface Marks {
  readonly student: string;
  /** None if the submission has a `problem`. */
  readonly tests: readonly TestMark[];
  readonly problem?: { readonly verdict: "not read" | "not compiled" | "not run"; readonly reason: readonly string[] };
  readonly changes?: Changes;
  readonly spellings?: readonly string[];
  readonly missing?: readonly string[];
  /** The teacher's file that helped to match the calls. */
  readonly helper?: string;
}

const VERDICTS: Readonly<Record<NonNullable<Problem["kind"]>, TestMark["verdict"]>> = {
  "compile-error": "not compiled",
  fail: "fail",
  panic: "panic",
  exception: "panic",
  reboot: "panic",
  hang: "hang",
  timeout: "hang",
  "output-limit": "hang",
  unsupported: "not judged",
};

export class Grader {
  private readonly submissions: Host;

  constructor(
    private readonly host: Host,
    private readonly perl: PerlRunner,
    private readonly course: Course,
  ) {
    this.submissions = withSourceArchives(host);
  }

  async mark({ student, parts, callsFile }: Submission): Promise<Marks> {
    let known: Marks = { student, tests: [] };
    let verdict: "not read" | "not compiled" = "not read";
    try {
      const { files, changes } = assemble(await readSources(this.submissions, parts), this.course.base);
      const hasHelper = (await this.host.kindOf(callsFile)) === "file";
      const helper = hasHelper ? { path: callsFile, text: await readText(this.host, callsFile) } : undefined;
      [known, verdict] = [{ ...known, changes, helper: helper?.path }, "not compiled"];
      const kernel = await joinKernel(this.course, files, helper);
      known = { ...known, spellings: kernel.calls?.spellings, missing: kernel.calls?.missing };
      return { ...known, tests: await this.markTests(kernel) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { ...known, problem: { verdict, reason: reasonOf(problemOf(error)) } };
    }
  }

  private async markTests(kernel: StudentKernel): Promise<TestMark[]> {
    const runs = await runAll(kernel);
    const judge: Judge = { host: this.course.isSuite ? suiteHost : this.host, perl: this.perl };
    const judgeAll = async (excused: readonly SignalName[]): Promise<Verdict[]> => {
      const verdicts: Verdict[] = [];
      for (const [test, run] of runs) verdicts.push(await judgeLeniently({ ...judge, excused }, test, run));
      return verdicts;
    };
    const strict = await judgeAll([]);
    const excused = strict.flatMap((verdict) => (verdict.kind === "failed" && verdict.problem.wrongMessage) || []);
    const verdicts = excused.length > 0 ? await judgeAll(excused) : strict;
    const harmless = new Set(
      runs.flatMap(([, run], index) => (verdicts[index]?.kind === "passed" && run.brokenRules?.map(placeOf)) || []),
    );
    const marks: TestMark[] = [];
    for (const [index, [test, run]] of runs.entries()) {
      const [verdict, requirement] = [verdicts[index], await requirementOf(judge, test)];
      // A rule that passing tests break too is no likely cause of a failure.
      const likely =
        verdict?.kind === "passed"
          ? run.brokenRules
          : run.brokenRules?.filter((one) => one.rule === requirement?.rule || !harmless.has(placeOf(one)));
      marks.push({ ...markOf(test, run, verdict, likely?.[0]), requirement });
    }
    return marks;
  }
}

async function runAll({ host, options, tests }: StudentKernel): Promise<[TestCase, TestRun][]> {
  const runner = new TestRunner(host, options, tests);
  if (tests[0]) await runner.checkKernel(tests[0]);
  const runs: [TestCase, TestRun][] = [];
  for (const test of tests) {
    // A kernel that hangs or panics while it boots does so for each test with the same flags.
    const alike = runs.find(([other, run]) => run.isStuckAtBoot && usesMlfqs(other) === usesMlfqs(test));
    const run = alike?.[1] ?? (await runner.run(test, undefined, { watchesHandlers: true }));
    if (run) runs.push([test, run]);
  }
  return runs;
}

export function placeOf({ rule, place }: BrokenRule): string {
  return `${rule} ${place?.path}:${place?.line}`;
}

function usesMlfqs({ needsMlfqs, name }: TestCase): boolean {
  return needsMlfqs || name.startsWith("mlfqs-");
}

/** What the kernel itself prints, and how it words that, costs nothing. */
async function judgeLeniently(judge: Judge, test: TestCase, run: TestRun): Promise<Verdict> {
  const verdict = await judgeRun(judge, test, run);
  if (verdict.kind !== "failed" || run.problem || run.isCutShort || verdict.problem.requirement) return verdict;
  if (await fitsInOtherWords(judge.host, test, run)) return { kind: "passed" };
  return verdict;
}

async function requirementOf({ host }: Judge, { checker }: TestCase): Promise<TestMark["requirement"]> {
  const found =
    checker === undefined ? undefined : await readSignalChecker(host, checker, await readText(host, checker));
  return found && { rule: found.rule, why: found.why };
}

function markOf(
  { name }: TestCase,
  run: TestRun,
  verdict: Verdict | undefined,
  broken: BrokenRule | undefined,
): TestMark {
  const known = { test: name, brokenRule: broken && { ...broken, message: withShortPaths(broken.message) } };
  if (verdict?.kind === "passed") {
    const doubt = verdict.isUndecided ? verdict.note?.replace(/^undecided: /, "") : undefined;
    return { ...known, verdict: doubt ? "undecided" : "pass", reason: doubt ? [doubt] : [] };
  }
  if (verdict?.kind !== "failed") return { ...known, verdict: "not judged", reason: [verdict?.reason ?? ""] };
  const { problem } = verdict;
  const reason = reasonOf(problem);
  if (run.isCutShort) return { ...known, verdict: "hang", reason: ["the test had not ended at the limit of ticks"] };
  const isOneLine = problem.requirement !== undefined || problem.kind === "fail";
  return { ...known, verdict: VERDICTS[problem.kind ?? "fail"], reason: isOneLine ? reason.slice(0, 1) : reason };
}

/** The first line of a compile error says no more than the verdict does. */
function reasonOf(problem: Problem): string[] {
  const lines = withShortPaths(problemLines({ ...problem, cause: undefined }).join("\n")).split("\n");
  return problem.kind === "compile-error" ? lines.slice(1) : lines;
}

/** With paths from the tree's root. */
function withShortPaths(message: string): string {
  return message.replaceAll(`${ROOT}/`, "");
}
