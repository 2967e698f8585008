/** Prints the results of `check` in the order of the tests, whichever ends first. */

import { plainText } from "../common/text";
import { withLikeliestCause } from "../marking/check/causes";
import { problemLines } from "../marking/check/lines";
import { fileOf, type TestCase, type TestResult, type Verdict } from "../marking/check/test-case";
import { causeLines, warningLines } from "./check-causes";
import { Progress } from "./progress";
import { showPath, tell, withNearPaths } from "./terminal";

const COLOURS = { red: 31, green: 32, yellow: 33 } as const;

export class CheckReporter {
  private readonly done = new Map<TestCase, TestResult>();
  private readonly printed: TestResult[] = [];
  private readonly progress: Progress;
  private readonly hasColours = process.stdout.isTTY && process.stdout.hasColors();

  constructor(private readonly tests: readonly TestCase[]) {
    this.progress = new Progress("checking", tests.length);
  }

  add(result: TestResult): void {
    this.done.set(result.test, result);
    Progress.clear();
    for (let next; (next = this.nextInOrder());) {
      this.printed.push(next);
      process.stdout.write(`${this.linesOf(next).join("\n")}\n`);
    }
    this.progress.advance();
  }

  finish(): { results: readonly TestResult[]; passed: number; failures: number } {
    const [passed, failed, skipped] = [this.count("passed"), this.count("failed"), this.count("skipped")];
    const nothing = passed + failed === 0 ? ", so nothing was checked" : "";
    for (const line of [...warningLines(this.printed), ...causeLines(this.printed)]) tell(line);
    if (skipped > 0) process.stdout.write(`${skipped} skipped${nothing}\n`);
    process.stdout.write(`${passed} passed, ${failed} failed\n`);
    return { results: this.printed, passed, failures: failed };
  }

  private nextInOrder(): TestResult | undefined {
    const test = this.tests[this.printed.length];
    const result = test && this.done.get(test);
    if (result?.verdict.kind !== "failed" || !result.brokenRules?.length) return result;
    // Which broken rule is the cause depends on what the other tests break.
    return this.done.size < this.tests.length ? undefined : withLikeliestCause(result, [...this.done.values()]);
  }

  private count(kind: Verdict["kind"]): number {
    return this.printed.filter(({ verdict }) => verdict.kind === kind).length;
  }

  private linesOf({ test, verdict }: TestResult): string[] {
    const name = plainText(test.name);
    const file = plainText(showPath(fileOf(test)));
    switch (verdict.kind) {
      case "passed":
        return [`${this.paint("green", "pass")} ${name}${verdict.note ? ` (${plainText(verdict.note)})` : ""}`];
      case "skipped":
        return [`${this.paint("yellow", "skip")} ${name} (${file}): ${plainText(verdict.reason)}`];
      case "failed": {
        const problem = { ...verdict.problem, message: withNearPaths(verdict.problem.message) };
        return [`${this.paint("red", "FAIL")} ${name} (${file})`, ...problemLines(problem).map(this.paintDetail)];
      }
    }
  }

  private readonly paintDetail = (line: string): string => {
    if (line.startsWith("-")) return `  ${this.paint("red", line)}`;
    return `  ${line.startsWith("+") ? this.paint("green", line) : line}`;
  };

  private paint(colour: keyof typeof COLOURS, text: string): string {
    return this.hasColours ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text;
  }
}
