/** Holds students' outputs against a set of tests. */

import { InputError } from "../../common/errors";
import type { Host } from "../../common/host";
import { basename } from "../../common/paths";
import { usesOwnKernel } from "../../run/kernel-build";
import { load } from "../../run/load";
import type { Options } from "../../run/options";
import { discoverTests } from "../check/discover";
import type { Judge } from "../check/judge";
import type { PerlRunner } from "../check/perl";
import { TestRunner } from "../check/runner";
import type { TestCase } from "../check/test-case";
import { checkerOf, type OutputChecker } from "./by-checker";
import { isAccepted, judgeKernel, type Comparison, type ComparisonVerdict } from "./compare";
import { Reference, type Reading } from "./readings";
import { readRealOutput } from "./real-output";
import { readSubmissions, type Student, type SavedOutput } from "./submissions";
import type { Sample } from "./trials";

export interface StudentResults {
  readonly student: string;
  readonly reading: Reading;
  /** By the test's name, for each test of which there is an output. */
  readonly results: ReadonlyMap<string, { readonly path: string; readonly comparison: Comparison }>;
}

/** Another output of the same test, by the same student. */
interface Rival {
  readonly path: string;
  readonly verdict: ComparisonVerdict;
}

/** `path` is a C file or a folder of tests. */
export async function openMarker(host: Host, path: string, given: Options, perl: PerlRunner): Promise<Marker> {
  if (usesOwnKernel(given)) {
    throw new InputError(
      "compare reads saved outputs, and runs only the reference kernel. To run your kernel, use check --kernel own.",
    );
  }
  // This wins over a kernel that a test names in its own comment.
  const options = { ...given, kernel: "reference" };
  const tests = (await discoverTests(host, [path], options)).tests.filter(({ source }) => source !== undefined);
  // Loading the file tells best why it has no test.
  if (tests.length === 0 && path.endsWith(".c")) await load(host, path, options);
  if (tests.length === 0) throw new InputError(`${path} has no test. Name a test's C file, or a folder of them.`);
  const twin = tests.find((test) => tests.some((other) => other !== test && other.name === test.name));
  if (twin) throw new InputError(`${basename(path)} has two tests called ${twin.name}, whose outputs look alike`);
  return new Marker(new TestRunner(host, options), tests, { host, perl });
}

export class Marker {
  readonly testNames: readonly string[];
  private readonly references = new Map<string, Reference>();
  private readonly checkers = new Map<Reference, OutputChecker | undefined>();

  constructor(
    private readonly runner: TestRunner,
    private readonly tests: readonly TestCase[],
    private readonly judge: Judge,
  ) {
    this.testNames = tests.map(({ name }) => name);
  }

  async mark(host: Host, student: Student, onProblem: (message: string) => void): Promise<StudentResults> {
    const submissions = await readSubmissions(host, student, this.testNames, onProblem);
    const handed: { name: string; path: string; sample: Sample; rivals: Rival[] }[] = [];
    for (const test of this.tests) {
      const [first, ...others] = submissions.get(test.name) ?? [];
      if (!first) continue;
      const rivals: Rival[] = [];
      for (const other of others) {
        const { comparisons } = await judgeKernel([await this.sampleOf(test, other)]);
        rivals.push(...comparisons.map(({ verdict }) => ({ path: other.path, verdict })));
      }
      handed.push({ name: test.name, path: first.path, sample: await this.sampleOf(test, first), rivals });
    }
    const { reading, comparisons } = await judgeKernel(handed.map(({ sample }) => sample));
    const results = handed.flatMap(({ name, path, rivals }, index) => {
      const comparison = comparisons[index];
      if (!comparison) return [];
      const rival = rivals.find(({ verdict }) => isAccepted(verdict) !== isAccepted(comparison.verdict));
      if (!rival) return [[name, { path, comparison }] as const];
      const caveat = `${student.name} has two outputs of ${name}: ${path} (${comparison.verdict}) and ${rival.path} (${rival.verdict})`;
      onProblem(caveat);
      const undecided: Comparison = {
        ...comparison,
        verdict: "undecided",
        caveat,
        mismatch: undefined,
        finding: undefined,
      };
      return [[name, { path, comparison: undecided }] as const];
    });
    return { student: student.name, reading, results: new Map(results) };
  }

  private async sampleOf(test: TestCase, { spelling, lines }: SavedOutput): Promise<Sample> {
    const [reference, output] = [await this.referenceOf(test, spelling), readRealOutput(lines, spelling)];
    if (!this.checkers.has(reference)) this.checkers.set(reference, await checkerOf(this.judge, test, reference));
    return { reference, output, checked: await this.checkers.get(reference)?.(output) };
  }

  private async referenceOf(test: TestCase, spelling: string): Promise<Reference> {
    const reference =
      this.references.get(spelling) ?? new Reference(await this.runner.setUp({ ...test, registeredName: spelling }));
    this.references.set(spelling, reference);
    return reference;
  }
}
