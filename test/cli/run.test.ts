import { spawn } from "node:child_process";
import { once } from "node:events";
import { describe, expect, test } from "vitest";
import { command, pintoscope, tempFolder } from "../support/cli";

const header = `#include "tests/threads/tests.h"\n`;
const hello = `${header}void test_hello (void) { msg ("hi"); }\n`;
const two = `${header}void test_one_a (void) { msg ("1"); }\nvoid second (void) { msg ("2"); }\n`;
const run = (files, ...args) => pintoscope(["run", ...args], { cwd: tempFolder(files) });

test("standard output is the console, and the summary names the scheduler and the sleep", () => {
  expect(run({ "my dir/hello.c": hello }, "my dir/hello.c")).toEqual({
    status: 0,
    stdout: "(hello) begin\n(hello) hi\n(hello) end\n",
    stderr: "hello finished at tick 0 (round-robin scheduler, yielding sleep)\n",
  });
});

test("an entry is a function or a test's name", () => {
  expect(run({ "two.c": two }, "two.c", "--entry", "one-a").stdout).toContain("(one-a) 1");
  expect(run({ "two.c": two }, "two.c", "--entry", "test_one_a").stdout).toContain("(one-a) 1");
  expect(run({ "two.c": two }, "two.c", "--entry=second").stdout).toContain("(second) 2");
});

test("a comment sets defaults, and flags win", () => {
  const files = {
    "a/t.c": `// pintoscope: --scheduler=mlfqs --sleep yield -I "my inc" -DN=1 --sources more.c\n#include "m.h"\nint main (void) { return N + M + more (); }`,
    "a/my inc/m.h": "#define M 10\nint more (void);",
    "a/more.c": "int more (void) { return 100; }",
  };
  expect(run(files, "a/t.c")).toMatchObject({
    status: 111,
    stderr: expect.stringContaining("mlfqs scheduler, yielding sleep"),
  });
  expect(run(files, "a/t.c", "--sleep", "block", "-D", "N=2")).toMatchObject({
    status: 112,
    stderr: expect.stringContaining("mlfqs scheduler, blocking sleep"),
  });
});

const tree = {
  "src/threads/thread.c": "void thread_yield (void) {}",
  "src/threads/thread.h": "#error the tree's own header",
  "src/tests/threads/extra.h": "#define EXTRA 5",
  "src/tests/threads/t.c": `#include "threads/thread.h"\n#include "tests/threads/extra.h"\nint main (void) { return EXTRA; }`,
};

test("in a Pintos tree, Pintos's headers are ours and the others are the tree's", () => {
  expect(run(tree, "src/tests/threads/t.c")).toMatchObject({
    status: 5,
    stderr: expect.stringContaining("reference kernel"),
  });
});

describe("one clear message and status 2 for", () => {
  test.each([
    ["a missing file", {}, ["gone.c"], "pintoscope: gone.c: no such file"],
    ["a folder", { "d/a.c": "" }, ["d"], "pintoscope: d is a folder, not a file"],
    ["a device", {}, ["/dev/zero"], "it is not an ordinary file"],
    ["an empty file", { "e.c": "" }, ["e.c"], "pintoscope: e.c is empty: it needs a function `void test_e (void)`"],
    ["a syntax error", { "s.c": "int main (void) { return 1 }" }, ["s.c"], "s.c:1:28: error: expected ';'"],
    ["an unknown flag", { "h.c": hello }, ["h.c", "--max-tick", "4"], "unknown option '--max-tick'"],
    [
      "a bad number",
      { "h.c": hello },
      ["h.c", "--time-slice", "4x"],
      `--time-slice must be a whole number from 1 to 1,000,000, not "4x"`,
    ],
    ["a bad choice", { "h.c": hello }, ["h.c", "--sleep", "spin"], `--sleep must be one of yield, block, not "spin"`],
    [
      "a bad comment",
      { "h.c": `\n// pintoscope: --strict-kil\n${hello}` },
      ["h.c"],
      "h.c:2: in the pintoscope comment, unknown flag --strict-kil; did you mean '--strict-kill'?",
    ],
    [
      "a wrong entry",
      { "two.c": two },
      ["two.c", "--entry", "secnd"],
      "no function or test 'secnd'; did you mean 'second'?",
    ],
    ["several entries", { "two.c": two }, ["two.c"], "two.c has 2 tests: one-a, second"],
    ["a kernel's source in its tree", tree, ["src/threads/thread.c"], "thread.c is part of a kernel"],
    [
      "a kernel's source by itself",
      { "signal.c": "int sigprocmask (int how) { return how; }" },
      ["signal.c"],
      "part of a kernel",
    ],
  ])("%s", (_, files, args, message) => {
    const { status, stdout, stderr } = run(files, ...args);
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr).toContain(message);
    expect(stderr.trimEnd().split("\n").length).toBeLessThanOrEqual(3);
  });
});

describe("a program that prints for ever ends quietly at", () => {
  test.each([
    ["a closed pipe", (child) => child.stdout.destroy(), 0],
    ["Ctrl-C", (child) => child.kill("SIGINT"), 130],
  ])("%s", async (_, stop, status) => {
    const cwd = tempFolder({ "t.c": `${header}void test_t (void) { for (;;) msg ("y"); }` });
    const child = spawn(process.execPath, [command, "run", "t.c"], { cwd });
    let errors = "";
    child.stderr.on("data", (chunk) => (errors += chunk));
    await once(child.stdout, "data");
    stop(child);
    expect([(await once(child, "close"))[0], errors]).toEqual([status, ""]);
  });
});
