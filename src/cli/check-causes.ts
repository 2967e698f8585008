/** The part of `check`'s closing summary that says why tests failed, and what to mend first. */

import { count, plainText, shortList } from "../common/text";
import { findCauses, type RuleGroup } from "../marking/check/causes";
import { fileOf, type TestCase, type TestResult } from "../marking/check/test-case";
import { showPath, withNearPaths } from "./terminal";

const MOST_NAMES = 8;
/** With more tests than this that leave threads behind, one line stands for all. */
const MOST_LEFTOVERS = 3;

/** No lines if no test broke a rule. */
export function causeLines(results: readonly TestResult[]): string[] {
  const { ofFailures, unexplained, ofPasses } = findCauses(results);
  const paragraphs = ofFailures.map((group, index) =>
    paragraph(`Cause ${index + 1} of ${ofFailures.length} fails ${listOf(group.tests)}`, group),
  );
  if (ofFailures.length > 0 && unexplained.length > 0) {
    paragraphs.push([`No broken rule explains the failure of ${listOf(unexplained)}`]);
  }
  const told = new Set(ofFailures.map(({ broken }) => broken.message));
  for (const group of ofPasses) {
    const title = `Rule ${group.broken.rule} is broken in ${listOf(group.tests, "passing test")}`;
    paragraphs.push(told.has(group.broken.message) ? [title] : paragraph(title, group));
  }
  const [first] = ofFailures;
  const test = first?.tests[0];
  if (first && test) {
    const { rule, place } = first.broken;
    const where = place ? ` at ${showPath(place.path)}:${place.line}` : "";
    const order = ofFailures.length > 1 ? "Mend cause 1 first, as the others may follow from it" : "Mend this first";
    paragraphs.push([
      `${order}: rule ${rule}${where}. To see it happen, debug ${test.name} in ${showPath(fileOf(test))}.`,
    ]);
  }
  return paragraphs.length === 0 ? [] : [...paragraphs.flatMap((lines) => ["", ...lines.map(plainText)]), ""];
}

/** The warnings that name no rule, each once with the tests that got it, and what the tests left behind. */
export function warningLines(results: readonly TestResult[]): string[] {
  const testsByWarning = new Map<string, TestCase[]>();
  for (const { test, warnings = [] } of results) {
    for (const warning of warnings) testsByWarning.set(warning, [...(testsByWarning.get(warning) ?? []), test]);
  }
  const paragraphs = [...testsByWarning].map(([warning, tests]) => `In ${listOf(tests)}\n${withNearPaths(warning)}`);
  const untidy = results.filter(({ leftovers }) => leftovers !== undefined);
  if (untidy.length > MOST_LEFTOVERS) {
    const tests = listOf(untidy.map(({ test }) => test));
    paragraphs.push(`note: threads were still alive, or signals undelivered, at the end of ${tests}. run names them.`);
  } else paragraphs.push(...untidy.flatMap(({ leftovers }) => leftovers ?? []));
  return paragraphs.flatMap((text) => ["", ...text.split("\n").map(plainText)]);
}

function paragraph(title: string, { broken }: RuleGroup): string[] {
  return [title, ...broken.message.split("\n")];
}

function listOf(tests: readonly TestCase[], noun = "test"): string {
  return `${count(tests.length, noun)}: ${shortList(tests, MOST_NAMES, ({ name }) => name)}`;
}
