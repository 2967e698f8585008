/** Where a test has a `.ck`, that decides, so that `make check` and `compare` cannot disagree. */

import { consoleText } from "../../common/text";
import { judgeRun, type Judge } from "../check/judge";
import { simulate } from "../check/simulate";
import type { TestCase, Verdict } from "../check/test-case";
import type { Reference } from "./readings";
import type { RealOutput } from "./real-output";

export type OutputChecker = (output: RealOutput) => Promise<Verdict | undefined>;

/**
 * None for a test without a checker that can be run. None also if the checker rejects the reference itself, as under a
 * teacher's `--kill-scope children`: it was then written for other rules than the class's.
 */
export async function checkerOf(
  judge: Judge,
  whole: TestCase,
  { setup }: Reference,
): Promise<OutputChecker | undefined> {
  const test = { ...whole, expected: undefined };
  const own = test.checker === undefined ? undefined : await simulate(setup, undefined);
  if (!own || (await judgeRun(judge, test, own)).kind !== "passed") return undefined;
  return async ({ text, isComplete, panic, lines }) => {
    const hasEnded = isComplete || lines.at(-1)?.text === `(${own.testName}) end`;
    if (!hasEnded || panic) return undefined;
    const output = consoleText(text);
    return judgeRun(judge, test, { testName: own.testName, output, ownOutput: output });
  };
}
