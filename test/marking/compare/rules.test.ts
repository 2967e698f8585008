import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { GUIDE, RULES } from "../../../src/marking/compare/rules";
import { suiteTests, suiteFiles } from "../../../src/marking/suites";
import { root } from "../../support/cli";
import { compareOne, referenceOf } from "./helpers";
import { WORDINGS, WRONG_KERNELS, onRealMachine, printedBy, reword } from "./kernels";
import { ROUNDS } from "../../support/rounds";

describe("a wrong kernel gets the rule that it breaks", () => {
  let turn = 0;
  test.each([
    ["loses a masked signal", "signal-mask-pending", "M3"],
    ["loses a masked signal", "mask-pending", "M3"],
    ["pays masks no heed", "mask-pending", "M3"],
    ["pays masks no heed", "signal-mask-unblock", "M3"],
    ["pays masks no heed", "mask-sets", "M2"],
    ["pays SIG_IGN no heed", "signal-ignore-drops", "M5"],
    ["does not merge", "user-merge", "S4"],
    ["does not merge", "delivery-order", "S4"],
    ["keeps the first sender", "user-merge", "S4"],
    ["counts one death for each SIG_CHLD", "chld-count", "S4"],
    ["does not check ancestry", "kill-family", "S1"],
    ["delivers inside kill", "user-basic", "D2"],
    ["delivers inside kill", "kill-family", "D2"],
    ["delivers inside kill", "kill-blocked", "D4"],
    ["delivers inside kill", "unblock-order", "D1"],
    ["loses SIG_UNBLOCK", "unblock-order", "D1"],
    ["never sends SIG_CHLD", "kill-family", "S5"],
    ["lets a mask hold SIG_KILL off", "kill-unstoppable", "M1"],
    ["counts running time only", "cpu-waiting", "S6"],
  ])("one that %s, on %s: %s", async (kernel, name, rule) => {
    const reference = await referenceOf(name);
    const printed = printedBy(reference.setup, { tamper: WRONG_KERNELS[kernel]() });
    const texts = [printed, ...Object.values(WORDINGS).map((wording) => reword(printed, wording))];
    // A short round gives each case the next wording in turn.
    for (const text of ROUNDS > 1 ? texts : [texts[turn++ % texts.length]]) {
      expect(await compareOne(reference, onRealMachine(name, text)), text).toMatchObject({ verdict: "fail", rule });
    }
  });

  test.each(["user-basic", "user-merge", "chld-count", "kill-family", "cpu-running", "mask-pending"])(
    "one with empty handlers, on %s: D2",
    async (name) => {
      const reference = await referenceOf(name);
      const printed = printedBy(reference.setup, { options: { signalMessages: false } });
      const result = await compareOne(reference, onRealMachine(name, printed));
      expect(result).toMatchObject({ verdict: "fail", rule: "D2" });
      expect(result.report).toContain("they are empty");
    },
  );
});

test("the report says where, what the reference did, the rule and the page", async () => {
  const reference = await referenceOf("user-merge");
  const printed = printedBy(reference.setup, { tamper: WRONG_KERNELS["keeps the first sender"]() });
  const { report } = await compareOne(reference, printed);
  expect(report).toContain("out.txt:2: the line of the handler of SIG_USER does not have the right numbers");
  expect(report).toContain("output:    SIG_USER from a (3) to main (1)");
  expect(report).toMatch(/tick 0: c \(5\) sent SIG_USER to main \(1\) at user-merge.c:\d+: one is pending already/);
  expect(report).toContain("rule S4 (the assignment's)");
  expect(report).toContain("docs/implementing-signals.md#merging");
});

describe("a departure from a choice of ours is undecided", () => {
  test.each([
    ["kill-refusals", "self: -1", "self: 0", "S1"],
    ["kill-refusals", "idle: -1", "idle: 0", "S1"],
    ["chld-count", "created 2, alive 1", "created 3, alive 2", "T2"],
  ])("%s with %s as %s", async (name, ours, theirs, rule) => {
    const reference = await referenceOf(name);
    const printed = printedBy(reference.setup).replace(ours, theirs);
    expect(await compareOne(reference, printed)).toMatchObject({ verdict: "undecided", rule });
  });

  test("but not one from the assignment in the same test", async () => {
    const reference = await referenceOf("kill-refusals");
    const printed = printedBy(reference.setup).replace("SIG_CPU: -1", "SIG_CPU: 0");
    expect(await compareOne(reference, printed)).toMatchObject({ verdict: "fail", rule: "S1" });
  });
});

describe("the table of rules", () => {
  const guide = fs.readFileSync(root + GUIDE, "utf8");
  const anchors = [...guide.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

  test("has the rules of the manual", () => {
    const manual = fs.readFileSync(`${root}docs/signals.md`, "utf8");
    expect(Object.keys(RULES).sort()).toEqual([...new Set(manual.match(/\b[TSMD]\d\b/g))].sort());
  });

  test("points to headings of the guide, as reports and the suite's checkers do", () => {
    const report = fs.readFileSync(`${root}src/marking/compare/report.ts`, "utf8");
    const ofPanics = [...report.matchAll(/\/, "([\w-]+)"\]/g)].map(([, section]) => section);
    const ofSuite = suiteTests().map((name) => /check_signals \("\w+", "(.*)"/.exec(suiteFiles()[`${name}.ck`])[1]);
    expect(ofPanics).not.toEqual([]);
    const sections = [...Object.values(RULES).map(({ section }) => section), ...ofPanics, ...ofSuite];
    expect(sections.filter((section) => !anchors.includes(section))).toEqual([]);
  });

  test("marks no rule of the suite as our choice", () => {
    const rules = suiteTests().map((name) => /check_signals \("(\w+)"/.exec(suiteFiles()[`${name}.ck`])[1]);
    expect(rules.filter((rule) => RULES[rule].origin === "ours")).toEqual([]);
  });
});
