import { expect, test } from "vitest";
import { memoryHost } from "../../../src/common/memory-host";
import { findCauses } from "../../../src/marking/check/causes";
import { digestOf } from "../../../src/marking/check/stock/digest";
import { recogniseChecker, rejectionBy, STOCK_CHECKS } from "../../../src/marking/check/stock/recognise";
import { asMachineOutput } from "../../../src/marking/check/perl";
import { filesOf, MISTAKES } from "../../board/mistakes";
import { pintoscope, tempFolder } from "../../support/cli";

test("check on a tree's own kernel groups the failures by cause, and runs only what make check would", () => {
  const files = Object.fromEntries(filesOf(MISTAKES.find(({ name }) => name === "thread_create does not yield")));
  const list = "tests/threads/Make.tests";
  files[list] +=
    "tests/threads_TESTS = tests/threads/alarm-lengths tests/threads/priority-create tests/threads/priority-nested\n";
  const { status, stdout, stderr } = pintoscope(["check", ".", "--kernel", "own"], { cwd: tempFolder(files) });
  expect(stdout).toMatch(/FAIL priority-create .*\n {2}first broken rule: P2/);
  expect(stdout).toMatch(/skip alarm-order .*Make.tests leaves it out[^]*\n1 passed, 2 failed\n$/);
  expect(stderr).toMatch(/Cause 1 of 1 fails 2 tests: priority-create, priority-nested\nwarning P2[^]*Mend this first/);
  expect(status).toBe(1);
});

test("a kernel that does not compile is reported once", () => {
  const files = Object.fromEntries(
    filesOf({ name: "", edits: [{ file: "threads/synch.c", find: "value++", replace: "oops++" }] }),
  );
  const { status, stdout, stderr } = pintoscope(["check", ".", "--kernel", "own"], { cwd: tempFolder(files) });
  expect({ status, stdout, errors: stderr.match(/error:/g).length }).toEqual({ status: 2, stdout: "", errors: 1 });
});

test("a rule that passing tests break too is not taken for the cause, and K rules are mended first", () => {
  const result = (name, kind, ...rules) => ({
    test: { name },
    verdict: { kind },
    brokenRules: rules.map((rule) => ({ rule, message: rule, place: { path: "thread.c", line: 1 } })),
  });
  const { ofFailures, unexplained } = findCauses([
    result("a", "passed", "K5"),
    result("b", "failed", "K5", "P4"),
    result("c", "failed", "K5", "P4"),
    result("d", "failed", "K1"),
    result("e", "failed"),
  ]);
  expect(ofFailures.map(({ broken, tests }) => `${broken.rule} ${tests.length}`)).toEqual(["K1 1", "P4 2"]);
  expect(unexplained).toEqual([{ name: "e" }]);
});

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index));
const loadAt = (second) =>
  second < 60 ? 60 * (1 - (59 / 60) ** (second + 1)) : loadAt(59) * (59 / 60) ** (second - 59);
const loads = (error) =>
  lines(90, (n) => `After ${2 * n} seconds, load average=${(loadAt(2 * n) + error).toFixed(2)}.`);
const shares = (...ticks) => ticks.map((count, thread) => `Thread ${thread} received ${count} ticks.`);
const turns = (order) => `iteration: ${order.join(" ")}`;
const THREADS = lines(16, (n) => n);

test.each([
  ["alarm-single", lines(5, (n) => `product=${10 * n + 10}`), [10, 30, 20, 40, 50].map((n) => `product=${n}`)],
  ["priority-fifo", lines(16, () => turns(THREADS)), lines(16, (n) => turns(n === 9 ? THREADS.toReversed() : THREADS))],
  ["mlfqs-load-60", loads(3.4), loads(3.6)],
  ["mlfqs-fair-2", shares(1550, 1450), shares(1551, 1449)],
  ["mlfqs-nice-2", shares(1904, 1096), shares(1500, 1500)],
])("our rule for the stock checker of %s tells right from wrong", (name, right, wrong) => {
  const rejection = (printed) => rejectionBy(STOCK_CHECKS[name], asMachineOutput(name, printed.join("\n")).split("\n"));
  expect([rejection(right), rejection(wrong)]).toEqual([undefined, expect.any(String)]);
});

test("a checker is recognised by its code and that of its modules, whatever their comments and line ends", async () => {
  const [checker, module, library] = ["use tests::threads::m;\nrun (1);\n", "sub run {}\n", "sub pass {}\n"];
  const known = {
    editions: new Map([[digestOf(library), {}]]),
    modules: new Map([[digestOf(module), "m.pm"]]),
    checkers: new Map([[digestOf(checker), () => undefined]]),
  };
  const isKnown = async (text, moduleText, libraryText) => {
    const host = memoryHost(
      new Map([
        ["/t/tests/threads/m.pm", moduleText],
        ["/t/tests/tests.pm", libraryText],
      ]),
    );
    return (await recogniseChecker(host, "/t/tests/threads/any.ck", text, known)) !== undefined;
  };
  expect(await isKnown(`# mine\n${checker}`, module.replace("\n", "\r\n"), library)).toBe(true);
  expect(await isKnown(checker.replace("1", "2"), module, library)).toBe(false);
  expect(await isKnown(checker, `${module}exit;\n`, library)).toBe(false);
  expect(await isKnown(checker, module, `${library}exit;\n`)).toBe(false);
});
