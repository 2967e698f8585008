/** The teacher's side of marking: the tests, their checkers and weights, and the tree that students started from. */

import runner from "bundled:src/board/build/runner";
import { InputError } from "../../common/errors";
import type { Host } from "../../common/host";
import { basename, dirname, join } from "../../common/paths";
import { andList } from "../../common/text";
import type { Options } from "../../run/options";
import { discoverTests } from "../check/discover";
import { isJudged } from "../check/folder";
import { judgeRun } from "../check/judge";
import type { PerlRunner } from "../check/perl";
import { TestRunner } from "../check/runner";
import type { TestCase } from "../check/test-case";
import { SUITE_FOLDER, suiteHost } from "../suites";
import { treeIn } from "./assemble";
import { readSources, withSourceArchives, type Files } from "./files";
import { readWeights, weightsOfFolder, type Weights } from "./weights";

/** Paths are absolute. */
export interface CourseRequest {
  readonly tests?: string;
  readonly base?: string;
  readonly weights?: string;
  readonly options: Options;
}

/** Plain data, so that it can go to a worker. */
export interface Course {
  /** The tests are the bundled suite's, and their paths are those of `suiteHost`. */
  readonly isSuite: boolean;
  readonly tests: readonly TestCase[];
  /** What every student's tree gets as its `tests` folder, by the path from the tree's root. */
  readonly testFiles: Files;
  readonly base: Files | undefined;
  readonly weights: Weights;
  readonly options: Options;
  /** Sentences on the tests that are not used, or are worth nothing. */
  readonly notes: readonly string[];
}

export const TEST_FOLDER = "tests/threads";

export async function openCourse(host: Host, perl: PerlRunner, request: CourseRequest): Promise<Course> {
  const { options } = request;
  const testHost = request.tests === undefined ? suiteHost : host;
  const found = (await discoverTests(testHost, [request.tests ?? SUITE_FOLDER], {})).tests;
  const judged = found.filter((test) => test.source !== undefined && isJudged(test));
  const [folder, ...others] = new Set(judged.map(({ source = "" }) => dirname(source)));
  if (folder === undefined) throw new InputError(`${request.tests} has no test with a .ck or an .expected`);
  if (others.length > 0) throw new InputError(`the tests lie in ${andList([folder, ...others])}: name one folder`);

  const unfit = options.killScope === "children" ? await testsAgainstOptions(testHost, perl, judged, options) : [];
  const tests = judged.filter((test) => !unfit.includes(test));
  const names = tests.map(({ name }) => name);
  const weights = await (request.weights === undefined
    ? weightsOfFolder(testHost, folder, names)
    : readWeights(
        host,
        request.weights,
        judged.map(({ name }) => name),
      ));
  const note = (sentence: string, some: readonly TestCase[]): string[] =>
    some.length > 0 ? [`${sentence}: ${andList(some.map(({ name }) => name))}.`] : [];
  const notes = [
    ...note(
      "Left out, for want of a checker or of a C file",
      found.filter((test) => !judged.includes(test)),
    ),
    ...note("Left out, as a right kernel fails them with --kill-scope children", unfit),
    ...note(
      "Worth nothing, as no weight is given",
      tests.filter(({ name }) => !weights.has(name)),
    ),
  ];
  const base = request.base === undefined ? undefined : await readBase(host, request.base);
  const testFiles = await readTestFiles(testHost, folder);
  return { isSuite: request.tests === undefined, tests, testFiles, base, weights, options, notes };
}

/** Those that the reference kernel passes under the usual rules, and fails under the teacher's. */
async function testsAgainstOptions(
  host: Host,
  perl: PerlRunner,
  tests: readonly TestCase[],
  { killScope }: Options,
): Promise<TestCase[]> {
  const passes = async (test: TestCase, options: Options): Promise<boolean> => {
    const run = await new TestRunner(host, options).run(test);
    return run !== undefined && (await judgeRun({ host, perl }, test, run)).kind === "passed";
  };
  const unfit: TestCase[] = [];
  for (const test of tests) if (!(await passes(test, { killScope })) && (await passes(test, {}))) unfit.push(test);
  return unfit;
}

async function readBase(host: Host, path: string): Promise<Files> {
  if ((await host.kindOf(path)) === undefined) throw new InputError(`${path}: no such file or folder`);
  try {
    const tree = treeIn(await readSources(withSourceArchives(host), [{ path, name: "" }]));
    if (tree) return tree;
    throw new InputError("it is not a whole Pintos tree, with Makefile.build, threads and lib");
  } catch (error) {
    throw error instanceof InputError ? new InputError(`--base ${path}: ${error.message}`) : error;
  }
}

/** In a tree, the `Make.tests` above the folder says how each test is run. */
async function readTestFiles(host: Host, folder: string): Promise<Files> {
  const own = await readSources(host, [{ path: folder, name: "" }]);
  const above = basename(dirname(folder)) === "tests" ? await host.readFile(join(folder, "../Make.tests")) : undefined;
  return new Map([
    [`${TEST_FOLDER}/tests.h`, new TextEncoder().encode(runner["tests.h"])],
    ...(above ? [["tests/Make.tests", above] as const] : []),
    ...Array.from(own, ([name, content]) => [`${TEST_FOLDER}/${name}`, content] as const),
  ]);
}
