/** Puts one student's tree together with the teacher's tests, on a host that has nothing else. */

import { isBoardConfig } from "../../board/config";
import { CALLS_HEADER, writeCallsHeader, type CallsHeader } from "../../board/signals/calls-header";
import type { SignalNames } from "../../board/signals/names";
import { decodeSource } from "../../common/decode";
import type { Host } from "../../common/host";
import { memoryHost } from "../../common/memory-host";
import { basename, join } from "../../common/paths";
import { optionsInComments } from "../../run/flags";
import { load } from "../../run/load";
import { mergeOptions, type Options } from "../../run/options";
import type { TestCase } from "../check/test-case";
import { TEST_FOLDER, type Course } from "./course";
import type { Files } from "./files";
import { withStudentNames } from "./student-names";

/** Every student's tree lies here, so that a file which they have not changed is parsed only once. */
export const ROOT = "/pintos";

export interface StudentKernel {
  readonly host: Host;
  readonly options: Options;
  /** The course's tests, in the same order, with their sources in this tree. */
  readonly tests: readonly TestCase[];
  /** None if the tests use no signal. */
  readonly calls: CallsHeader | undefined;
}

/** The teacher's file for a student whose calls cannot be matched. */
export interface Helper {
  readonly path: string;
  readonly text: string;
}

const EMPTY_TEST = join(ROOT, TEST_FOLDER, "find-names.c");
/** The suite's tests take some tens of ticks, and give up by themselves after 300. */
const SUITE_MAX_TICKS = 1000;

/** A kernel that does not compile may be an `InputError`. */
export async function joinKernel(course: Course, tree: Files, helper: Helper | undefined): Promise<StudentKernel> {
  const files = new Map<string, string | Uint8Array>(
    [...tree, ...course.testFiles].map(([path, content]) => [join(ROOT, path), content]),
  );
  const given = helper ? optionsInComments({ ...helper, isBundled: false }) : {};
  const limit = course.isSuite ? { maxTicks: SUITE_MAX_TICKS } : {};
  const options = { ...limit, ...mergeOptions(course.options, given), kernel: ROOT };
  const tests = course.tests.map((test) => ({
    ...test,
    isNamed: true,
    source: join(ROOT, TEST_FOLDER, basename(test.source ?? "")),
  }));
  const textOf = (path: string): string =>
    decodeSource(course.testFiles.get(path.slice(ROOT.length + 1)) ?? new Uint8Array());
  const signalTests = tests.filter(({ source }) => /\bSIG_[A-Z]|signal(?:-\w+)?\.h/.test(textOf(source)));
  if (signalTests.length === 0) return { host: memoryHost(files), options, tests, calls: undefined };

  const names = await findNames(files, options);
  const headers = [...tree].flatMap(([path, bytes]) =>
    path.endsWith(".h") ? { path, text: decodeSource(bytes) } : [],
  );
  const calls = writeCallsHeader(names, headers, helper?.text);
  files.set(join(ROOT, TEST_FOLDER, CALLS_HEADER), calls.text);
  if (names && calls.spellings.length > 0) {
    for (const { source } of signalTests) files.set(source, withStudentNames(textOf(source), names));
  }
  return { host: memoryHost(files), options, tests, calls };
}

async function findNames(
  files: ReadonlyMap<string, string | Uint8Array>,
  options: Options,
): Promise<SignalNames | undefined> {
  const host = memoryHost(new Map([...files, [EMPTY_TEST, "void test_find_names (void) {}\n"]]));
  const { config } = await load(host, EMPTY_TEST, options);
  return isBoardConfig(config) ? config.signalNames : undefined;
}
