/** Groups the failed tests of a kernel by their cause, and puts the causes in the order in which to mend them. */

import type { BrokenRule, TestCase, TestResult } from "./test-case";

/** One rule that was broken at one line, and the tests that broke it there. */
export interface RuleGroup {
  /** As the first of the tests broke it. */
  readonly broken: BrokenRule;
  readonly tests: readonly TestCase[];
}

export interface Causes {
  /** Each failed test is in at most one of these. The first is the one to mend first. */
  readonly ofFailures: readonly RuleGroup[];
  /** The failed tests that broke no rule. */
  readonly unexplained: readonly TestCase[];
  /** What passing tests broke. A test may be in several. */
  readonly ofPasses: readonly RuleGroup[];
}

/**
 * The first letters of the rules' ids. A broken K rule can make anything else go wrong; the others follow the order in
 * which the parts of a kernel build on each other: sleep, priorities, mlfqs, and then signals.
 */
const FAMILIES = "KAPQSMD";

interface Breach {
  readonly test: TestCase;
  readonly broken: BrokenRule;
}

export function findCauses(results: readonly TestResult[]): Causes {
  const inPasses = breachesInPasses(results);
  const failures = results.filter(({ verdict }) => verdict.kind === "failed");
  const survived = new Set(inPasses.map(keyOf));
  const inFailures = failures.flatMap((result) => likeliestBreach(result, survived) ?? []);
  const isSurvived = (group: RuleGroup): number =>
    Number(group.tests.some((test) => survived.has(keyOf({ test, broken: group.broken }))));
  return {
    ofFailures: group(inFailures).sort((a, b) => isSurvived(a) - isSurvived(b)),
    unexplained: failures.filter(({ brokenRules }) => !brokenRules?.length).map(({ test }) => test),
    ofPasses: group(inPasses),
  };
}

/** The result, with the cause of its failure chosen in the light of what the passing tests broke. */
export function withLikeliestCause(result: TestResult, all: readonly TestResult[]): TestResult {
  const { verdict } = result;
  if (verdict.kind !== "failed") return result;
  const survived = new Set(breachesInPasses(all).map(keyOf));
  const breach = likeliestBreach(result, survived);
  const cause = breach && { ...breach.broken, isSurvived: survived.has(keyOf(breach)) };
  return { ...result, verdict: { ...verdict, problem: { ...verdict.problem, cause } } };
}

function breachesInPasses(results: readonly TestResult[]): Breach[] {
  return results.filter(({ verdict }) => verdict.kind === "passed").flatMap(breachesOf);
}

function breachesOf({ test, brokenRules = [] }: TestResult): Breach[] {
  return brokenRules.map((broken) => ({ test, broken }));
}

/** A rule that passing tests break too is the less likely cause, so a later one is preferred to it. */
function likeliestBreach(result: TestResult, survived: ReadonlySet<string>): Breach | undefined {
  const all = breachesOf(result);
  return all.find((breach) => !survived.has(keyOf(breach))) ?? all[0];
}

/** A line in the test's own file differs from test to test, and so does not tell two causes apart. */
function keyOf({ test, broken: { rule, place } }: Breach): string {
  return place && place.path !== test.source ? `${rule} ${place.path}:${place.line}` : rule;
}

function group(breaches: readonly Breach[]): RuleGroup[] {
  const groups = new Map<string, { broken: BrokenRule; tests: TestCase[] }>();
  for (const breach of breaches) {
    const found = groups.get(keyOf(breach)) ?? { broken: breach.broken, tests: [] };
    if (!found.tests.includes(breach.test)) found.tests.push(breach.test);
    groups.set(keyOf(breach), found);
  }
  return [...groups.values()].sort((a, b) => rankOf(a) - rankOf(b) || b.tests.length - a.tests.length);
}

/** Within a family a later rule builds on an earlier one, as donation (P4) does on the pick (P1). K rules do not. */
function rankOf({ broken: { rule } }: RuleGroup): number {
  const family = FAMILIES.indexOf(rule.charAt(0));
  if (family === 0) return 0;
  return (family < 0 ? FAMILIES.length : family) * 100 + (Number.parseInt(rule.slice(1)) || 0);
}
