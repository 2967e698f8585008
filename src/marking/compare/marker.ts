/** Holds students' outputs against a set of tests. */

import { InputError } from "../../common/errors";
import type { Host } from "../../common/host";
import { basename } from "../../common/paths";
import { load } from "../../run/load";
import type { Options } from "../../run/options";
import { discoverTests } from "../check/discover";
import { TestRunner } from "../check/runner";
import type { TestCase } from "../check/test-case";
import { judgeKernel, type Comparison } from "./compare";
import { Reference, type Reading } from "./readings";
import { readRealOutput } from "./real-output";
import { readSubmissions, type Student } from "./submissions";
import type { Sample } from "./trials";

export interface Marks {
  readonly student: string;
  readonly reading: Reading;
  /** By the test's name, for each test of which there is an output. */
  readonly results: ReadonlyMap<string, { readonly path: string; readonly comparison: Comparison }>;
}

/** `path` is a C file or a folder of tests. */
export async function openMarker(host: Host, path: string, options: Options): Promise<Marker> {
  const tests = (await discoverTests(host, [path], options)).tests.filter(({ source }) => source !== undefined);
  // Loading the file tells best why it has no test.
  if (tests.length === 0 && path.endsWith(".c")) await load(host, path, options);
  if (tests.length === 0) throw new InputError(`${path} has no test. Name a test's C file, or a folder of them.`);
  const twin = tests.find((test) => tests.some((other) => other !== test && other.name === test.name));
  if (twin) throw new InputError(`${basename(path)} has two tests called ${twin.name}, whose outputs look alike`);
  return new Marker(new TestRunner(host, options), tests);
}

export class Marker {
  readonly testNames: readonly string[];
  private readonly references = new Map<string, Reference>();

  constructor(
    private readonly runner: TestRunner,
    private readonly tests: readonly TestCase[],
  ) {
    this.testNames = tests.map(({ name }) => name);
  }

  async mark(host: Host, student: Student, onProblem: (message: string) => void): Promise<Marks> {
    const submissions = await readSubmissions(host, student, this.testNames, onProblem);
    const handed: { name: string; path: string; sample: Sample }[] = [];
    for (const test of this.tests) {
      const submission = submissions.get(test.name);
      if (!submission) continue;
      const { path, spelling, lines } = submission;
      const sample = { reference: await this.referenceOf(test, spelling), output: readRealOutput(lines, spelling) };
      handed.push({ name: test.name, path, sample });
    }
    const { reading, comparisons } = await judgeKernel(handed.map(({ sample }) => sample));
    const results = handed.flatMap(({ name, path }, index) => {
      const comparison = comparisons[index];
      return comparison ? [[name, { path, comparison }] as const] : [];
    });
    return { student: student.name, reading, results: new Map(results) };
  }

  private async referenceOf(test: TestCase, spelling: string): Promise<Reference> {
    const reference =
      this.references.get(spelling) ?? new Reference(await this.runner.setUp({ ...test, registeredName: spelling }));
    this.references.set(spelling, reference);
    return reference;
  }
}
