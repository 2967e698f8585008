import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { explore } from "../../../src/explore/explore";
import { perlRunner } from "../../../src/host/node/perl";
import { suiteTests, suiteFiles } from "../../../src/marking/suites";
import { pintoscope, root, tempFolder } from "../../support/cli";
import { referenceOf } from "./helpers";
import { WORDINGS, WRONG_KERNELS, onRealMachine, printedBy, reword } from "./kernels";

function runChecker(name, printed) {
  const checker = { checkerPath: `${root}suite/${name}.ck`, checkerText: suiteFiles()[`${name}.ck`] };
  return perlRunner()({ ...checker, testName: name, output: onRealMachine(name, printed) });
}

test("the suite for project 1 is exported by a flag, and passes on the reference", () => {
  const cwd = tempFolder();
  expect(pintoscope(["suite", ".", "--threads"], { cwd }).stderr).toContain("thread-README.md");
  expect(pintoscope(["check", "."], { cwd }).stdout).toContain(`\n${suiteTests("thread").length} passed, 0 failed`);
  const makefile = fs.readFileSync(`${cwd}/Make.tests.threads.add`, "utf8");
  expect(makefile).toContain("tests/threads/mlfqs-bounds.output: KERNELFLAGS += -mlfqs");
});

test("the tests run on the reference also when signal-calls.h has been adapted", () => {
  const cwd = tempFolder({ ...suiteFiles(), "signal-calls.h": "#define call_kill(TID, SIG) my_kill (TID, SIG)" });
  expect(pintoscope(["check", "signal-kill-child.c"], { cwd }).status).toBe(0);
});

test("the exported suite passes check, also where kill refuses SIG_USER", () => {
  const cwd = tempFolder();
  expect(pintoscope(["suite", "out/suite"], { cwd }).status).toBe(0);
  const { status, stdout } = pintoscope(["check", "out", "--strict-kill"], { cwd });
  expect(stdout.split("\n").at(-2)).toBe(`${suiteTests().length} passed, 0 failed`);
  expect(status).toBe(0);
  const read = (name) => fs.readFileSync(`${cwd}/out/suite/${name}`, "utf8");
  expect(read("tests.c.add")).toContain('{"signal-kill-child", test_signal_kill_child},');
  expect(read("tests.h.add")).toContain("extern test_func test_signal_kill_child;");
  expect(read("Make.tests.add")).toContain("tests/threads_SRC += tests/threads/signal-kill-child.c");
  expect(read("implementing-signals.md")).toContain("## Masked signals stay pending");
});

test("exporting keeps a header that a student has adapted, unless forced", () => {
  const cwd = tempFolder({ "signal-calls.h": "mine" });
  expect(pintoscope(["suite", "."], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("signal-calls.h"),
  });
  expect(fs.readdirSync(cwd)).toEqual(["signal-calls.h"]);
  expect(pintoscope(["suite", ".", "--force"], { cwd }).status).toBe(0);
  expect(pintoscope(["suite", "."], { cwd }).status).toBe(0);
});

test("only the headers name the assignment's calls", () => {
  const CALL = /(?<![\w"] ?)\b(signal|kill|setlifetime|sig[a-z]+) \(/;
  const others = Object.entries(suiteFiles()).filter(
    ([name]) => /\.[ch]$/.test(name) && !/^signal-(calls|harness).h$/.test(name),
  );
  expect(others.filter(([, text]) => CALL.test(text)).map(([name]) => name)).toEqual([]);
  expect(suiteFiles()["signal-calls.h"]).not.toMatch(/sigpending|sigismember/);
});

describe.each(suiteTests())("%s", (name) => {
  test("prints the same under every timing and reading", async () => {
    const { setup } = await referenceOf(name);
    const usual = printedBy(setup, { options: { stepsPerTick: 200 } });
    const variants = [
      ...[1, 3, 20].map((stepsPerTick, seed) => ({ stepsPerTick, seed, timeSlice: 2 + (seed % 3) })),
      { stepsPerTick: 200, sleep: "block", inheritSignals: true, defaultLifetime: 100 },
      { stepsPerTick: 200, scheduler: "priority" },
    ];
    for (const options of variants) {
      expect(printedBy(setup, { options: { maxTicks: 10_000, ...options } }), JSON.stringify(options)).toBe(usual);
    }
    const search = await explore(setup, { sameOutput: true, budget: 0.03 });
    expect(search.kind, search.report.title).toBe("no-bug");
  });
});

test.each([
  ["loses a masked signal", "signal-mask-pending", "masked-signals-stay-pending"],
  ["loses SIG_UNBLOCK", "signal-unblock-wakes", "sig_unblock"],
  ["lets a mask hold SIG_KILL off", "signal-kill-masked", "sets-and-masks"],
  ["counts running time only", "signal-cpu-waiting", "lifetimes"],
  ["has no lifetimes", "signal-cpu-running", "lifetimes"],
  ["does not merge", "signal-user-merge", "merging"],
  ["does not merge", "signal-chld-merge", "merging"],
  ["keeps the first sender", "signal-user-merge", "merging"],
  ["counts one death for each SIG_CHLD", "signal-chld-merge", "merging"],
  ["does not check ancestry", "signal-kill-stranger", "sending-with-kill"],
  ["delivers inside kill", "signal-deliver-later", "running-handlers"],
  ["pays masks no heed", "signal-mask-holds", "masked-signals-stay-pending"],
  ["pays SIG_IGN no heed", "signal-ignore-drops", "ignoring"],
])("a kernel that %s fails %s, and is sent to %s", async (kernel, name, section) => {
  const printed = printedBy((await referenceOf(name)).setup, { tamper: WRONG_KERNELS[kernel]() });
  for (const text of [printed, reword(printed, WORDINGS.plain)]) {
    const message = expect.stringContaining(`implementing-signals.md#${section}`);
    expect(await runChecker(name, text), text).toEqual({ kind: "failed", message });
  }
});
