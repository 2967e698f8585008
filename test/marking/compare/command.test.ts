import fs from "node:fs";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { pintoscope, root, tempFolder } from "../../support/cli";
import { referenceOf } from "./helpers";
import { WORDINGS, WRONG_KERNELS, onRealMachine, printedBy, reword } from "./kernels";

const FAMILY = `${root}test/conformance/signals/kill-family.c`;

async function outputOf(name, how) {
  return onRealMachine(name, reword(printedBy((await referenceOf(name)).setup, how), WORDINGS.plain));
}

test("compare takes an output as a terminal or PowerShell saves it", async () => {
  const text = (await outputOf("kill-family")).replaceAll("\n", "\r\n");
  const cwd = tempFolder({
    crlf: text,
    twice: text.replaceAll("\r", "\r\r"),
    "utf16.txt": Buffer.from(`\ufeff${text}`, "utf16le"),
  });
  for (const file of ["crlf", "twice", "utf16.txt"]) {
    expect(pintoscope(["compare", FAMILY, file], { cwd })).toEqual({
      status: 0,
      stdout: "pass: kill-family\n",
      stderr: "",
    });
  }
});

test("compare exits with 1 on a failure, and with 2 on a wrong call", async () => {
  const cwd = tempFolder({
    "empty.txt": await outputOf("kill-family", { options: { signalMessages: false } }),
    "other.txt": await outputOf("user-merge"),
    "broken.c": "void test_broken (void) { oops }",
    "broken.txt": "(broken) begin\n",
    "mine.c": "// pintoscope: --kernel own\nvoid test_mine (void) {}",
    "mine.txt": "(mine) begin\n(mine) end\n",
  });
  const compare = (...args) => pintoscope(["compare", ...args], { cwd });
  expect(compare(FAMILY, "empty.txt")).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^fail: [^]*rule D2/),
  });
  expect(compare("mine.c", "mine.txt")).toMatchObject({ status: 0, stdout: "pass: mine\n" });
  for (const [args, message] of [
    [[FAMILY, "empty.txt", "--kernel", "own"], "use check --kernel own"],
    [[FAMILY, "other.txt"], "holds no output of kill-family"],
    [[FAMILY, "absent.txt"], "no such file"],
    [["empty.txt", FAMILY], "is a C file"],
    [["broken.c", "broken.txt"], "broken.c:1"],
  ]) {
    expect(compare(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  }
});

test("a class gets a row for each student, however their files are laid out", async () => {
  const tests = ["signal-mask-pending", "signal-user-message"];
  const [mask, user] = await Promise.all(tests.map((name) => outputOf(name)));
  const cwd = tempFolder({
    ...Object.fromEntries(
      [...tests.map((name) => `${name}.c`), "signal-calls.h", "signal-harness.h"].map((file) => [
        `tests/${file}`,
        fs.readFileSync(`${root}suite/${file}`),
      ]),
    ),
    "class/=1+1/build/tests/threads/signal-mask-pending.output": mask,
    "class/=1+1/build/tests/threads/signal-mask-pending.result": "PASS\n",
    "class/007.log": mask + user,
    'class/Roy, "Zoë"/signal-mask-pending.txt': await outputOf(tests[0], {
      tamper: WRONG_KERNELS["loses a masked signal"](),
    }),
    'class/Roy, "Zoë"/signal-user-message.txt': "",
    "class/strict-signal-mask-pending.output": mask,
    "class/strict-signal-user-message.output": await outputOf(tests[1], { options: { strictKill: true } }),
  });
  const { status, stdout } = pintoscope(["compare", "tests", "class", "--csv", "marks.csv"], { cwd });
  expect(status).toBe(1);
  expect(stdout).toMatch(/^007 +pass +pass$/m);
  expect(fs.readFileSync(`${cwd}/marks.csv`, "utf8").split("\n")).toEqual([
    "\ufeffstudent,signal-mask-pending,signal-user-message,reading",
    "'=1+1,pass,no output,",
    "'007,pass,pass,",
    '"Roy, ""Zoë""",fail (M3),hang or cut off,',
    "strict,pass,another reading,strict-kill",
    "",
  ]);
});

test("without tests, an output is one of the suite", async () => {
  const cwd = tempFolder({ "x.output": await outputOf("signal-kill-child") });
  expect(pintoscope(["compare", "x.output"], { cwd })).toMatchObject({
    status: 0,
    stdout: "pass: signal-kill-child\n",
  });
});

const OUTPUTS = `${root}test/marking/compare/outputs`;

test.each([
  ["roles-swapped.output", 1, /^fail[^]*thread 7 sent it to thread 5/],
  ["negative-count.output", 1, /^fail/],
  ["counts-swapped.output", 1, /^fail/],
  ["handler-uses-msg.output", 0, /^pass: signal-chld-count\n$/],
  ["debug-lines.output", 0, /^pass.*\n.*more lines, as for debugging/],
  ["children-only.output", 1, /^fail[^]*rule S1/],
  ["children-only.output --kill-scope children", 0, /^pass/],
  ["wrong-lifetime.output", 1, /^fail[^]*rule S6/],
  ["priority-loan.c right.output", 0, /^pass/],
  [
    "priority-loan.c no-donation.output",
    1,
    /raised main \(1\) to 40, because eager \(3\) waits for lock pen: look at lock_acq/,
  ],
  ["priority-loan.c panic.output", 1, /thread_yield ran in an interrupt handler: look at sema_up[^]*--kernel own/],
])("compare %s", (line, status, text) => {
  const result = pintoscope(["compare", ...line.split(" ")], { cwd: OUTPUTS });
  expect(result).toMatchObject({ status, stdout: expect.stringMatching(text) });
});

test("in a class, an archive is read, a broken one gets a row, and two outputs that disagree are undecided", () => {
  const [right, wrong] = ["handler-uses-msg", "counts-swapped"].map((name) =>
    fs.readFileSync(`${OUTPUTS}/${name}.output`),
  );
  const cwd = tempFolder({
    "class/carol.zip": zipSync({ "build/signal-chld-count.output": right }),
    "class/dave.zip": "not an archive",
    "class/erin/a.output": right,
    "class/erin/b.output": wrong,
  });
  const { stderr } = pintoscope(["compare", "class", "--csv", "marks.csv"], { cwd });
  expect(stderr).toMatch(/cannot read dave.zip[^]*erin has two outputs of signal-chld-count/);
  const rows = fs.readFileSync(`${cwd}/marks.csv`, "utf8").trim().split("\n").slice(1);
  expect(rows.map((row) => row.split(",", 2).join())).toEqual(["carol,pass", "dave,no output", "erin,undecided"]);
});
