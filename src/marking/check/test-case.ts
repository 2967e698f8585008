/** What `check` finds and what it concludes. It is all plain data, so that it can go to a worker and back. */

import type { Place } from "../../c/source";
import type { FailureKind } from "../../target/faults";
import type { SignalName } from "../../target/signals";

export interface TestCase {
  /** As the user sees it: the test's name, or for `main` the file's. */
  readonly name: string;
  /** The C file. A checker whose test is gone has none. */
  readonly source: string | undefined;
  /** The function to run. Without one the program's usual entry runs. */
  readonly entry: string | undefined;
  /** Where the function is defined, from 1. */
  readonly line: number;
  /** The name under which a tree's tests.c lists the function, which is the one that `msg` prints. */
  readonly registeredName: string | undefined;
  /** The user has named its file, and not only a folder that holds it. */
  readonly isNamed?: boolean;
  /** The tree's Make.tests runs it with -mlfqs. */
  readonly needsMlfqs: boolean;
  readonly expected: string | undefined;
  readonly checker: string | undefined;
  /** Where `--accept` puts its output. */
  readonly acceptInto: string;
}

export interface Problem {
  readonly message: string;
  /** Given for a compile error, and for a run of a user's own kernel that did not end normally. */
  readonly kind?: "compile-error" | "output-limit" | FailureKind;
  readonly place?: Pick<Place, "line" | "column"> & { readonly path: string };
  /** Two texts that should have been equal. */
  readonly difference?: { readonly expected: string; readonly actual: string };
  /** What a test of the signal suite is about. */
  readonly requirement?: { readonly rule: string; readonly why: string };
  /** The test is about the message of this signal's handler. */
  readonly wrongMessage?: SignalName;
  /** The first rule that the kernel broke in a failed test. */
  readonly cause?: BrokenRule;
}

/** Its message is the whole warning, or the report of a fault that a rule explains. */
export interface BrokenRule extends Pick<Problem, "message" | "place"> {
  /** The rule's id, such as `P4`. */
  readonly rule: string;
  /** Passing tests break it at the same line, so it may not be what failed this one. */
  readonly isSurvived?: boolean;
}

export type Verdict =
  | {
      readonly kind: "passed";
      readonly note?: string;
      /** The words could not decide, and the kernel has the benefit of the doubt. */
      readonly isUndecided?: boolean;
      /** How many lines the checker has passed over, as the kernel's own. */
      readonly otherLines?: number;
    }
  | { readonly kind: "failed"; readonly problem: Problem }
  | { readonly kind: "skipped"; readonly reason: string };

export interface TestResult {
  readonly test: TestCase;
  readonly verdict: Verdict;
  readonly output: string;
  readonly milliseconds: number;
  readonly brokenRules?: readonly BrokenRule[];
  /** These two are as in a `TestRun`. */
  readonly warnings?: readonly string[];
  readonly leftovers?: string;
}

export function failed(message: string, more: Omit<Problem, "message"> = {}): Verdict {
  return { kind: "failed", problem: { message, ...more } };
}

/** The file that stands for a test in a list. */
export function fileOf({ source, checker, expected, acceptInto }: TestCase): string {
  return source ?? checker ?? expected ?? acceptInto;
}
