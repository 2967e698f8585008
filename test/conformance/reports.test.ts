// Each file's header says what is expected of it. These go through the built command, as a user's would.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { pintoscope, root, tempFolder } from "../support/cli";

const cwd = path.join(root, "test/conformance/reports");
const run = (line, options = { cwd }) => {
  const { status, stdout, stderr } = pintoscope(line.split(" "), options);
  return { status, text: stdout + stderr };
};

const NEVER_RAN = /3 threads were alive, and had never run[^]*--finish-threads/;

/** The command, its exit status, and what it must print. */
const CASES = [
  ["run aux-in-returned-frame.c", 0, /warning K5 [^]*\bv\b[^]*\bstart\b/],
  ["explore bit-field-race.c", 1, /preempted[^]*ASSERT \(f.a && f.b\) false/],
  ["run empty-max.c", 0, /warning K4 .* the end of the empty list jobs/],
  ["run fixed-overflow.c", 0, /warning K10 .*fixed-overflow.c:12[^]*int64_t/],
  ["run float-constant.c", 0, /PASS[^]*finished at tick 200/],
  ["run format.c", 0, /warning: format '%d' expects a 32-bit integer[^]*warning: format '%d' expects a matching/],
  ["run ignored-priorities.c", 0, /round-robin scheduler ignores priorities\nhint: add --scheduler priority/],
  ["run init-again.c", 1, /warning K3 .*lock_init .* door again, while it is held by guest \(3\)/],
  ["run narrow-set.c", 0, /\(narrow-set\) 7\n/],
  ["run next-after-move.c", 1, /list_next .* leaves the list nappers for the ready list[^]*e = list_remove \(e\)/],
  ["run own-field.c", 2, /-D creator=parent/],
  ["run own-field.c -D creator=parent", 2, /reference kernel, which has no 'live_threads'.*--kernel own/],
  [
    "run own-handler.c",
    0,
    /refused a function[^]*uses s before[^]*never delivered: SIG_UNBLOCK.*\n.*delivered: SIG_USER/,
  ],
  ["run priority-wrong-entry.c", 0, /in a struct ticket, not in a struct thread/],
  ["explore priority-wrong-entry.c --budget 0.3", 0, /in a struct ticket[^]*is not clean: it has 1 warning/],
  ["explore race-in-status.c", 1, /main \(1\) was preempted[^]*main returned 1/],
  ["run read-one-past.c", 0, /just past the end of marks, which has 8 elements/],
  ["run scheduler-variable.c", 0, /PASS[^]*priority scheduler/],
  [
    "run sleep-undeclared.c",
    3,
    /limit of[^]*argument 1 goes as 'int' where 'int64_t' is read\nhint: include the header/,
  ],
  ["run takes-arguments.c", 2, /takes arguments.*--entry "test_takes_arguments\(COOKS, PANS\)"/],
  ["run takes-arguments.c --entry test_takes_arguments(2,3)", 0, /2\D+3/],
  ["run unset-local.c", 0, /warning K5 .*\bsum\b/],
  ["run unset-local.c --strict", 1, /with --strict, a warning is a failure/],
  ["run unset-local.c --strict --explain", 1, /with --strict/],
  ["explore unset-local.c --strict", 1, /is not clean/],
  ["run workers-never-run.c", 0, NEVER_RAN],
  ["check workers-never-run.c", 2, NEVER_RAN],
  ["explore workers-never-run.c --budget 0.3", 0, NEVER_RAN],
  ["run workers-never-run.c --finish-threads", 1, /deadlock.*\n.*rider \(4\) +waits on semaphore seats/],
  ["run wrong-member.c", 0, /the element is by_owner, not by_time/],
  ["run listed-name/sums.c --entry lone-sum", 0, /^\(lone-sum\) begin/],
  ["check macro-tests", 1, /it does not compile\n.*crowd.c:\d+:\d+: error/],
  ["run two-files/ferry-test.c", 2, /ferry.c, beside this file, defines 'ferry_open'/],
  ["run two-files/ferry.c", 2, /ferry.c holds no test/],
];

it.each(CASES)("%s", (line, status, text) => {
  expect(run(line)).toEqual({ status, text: expect.stringMatching(text) });
});

it("the element past an initialised table is not 0, as in a real kernel", () => {
  const source = `static short zeroed[2], table[2] = { 1, 2 };
    static int past (short *p) { return p[2]; }
    int main (void) { return 2 * (past (zeroed) == 0) + (past (table) != 0); }`;
  expect(run("run a.c", { cwd: tempFolder({ "a.c": source }) }).status).toBe(3);
});

describe("a warning", () => {
  const read = (name) => fs.readFileSync(path.join(cwd, name), "utf8");

  it("fails a check only with --strict", () => {
    const options = { cwd: tempFolder({ "wrong-member.c": read("wrong-member.c") }) };
    expect(run("check . --accept", options)).toEqual({ status: 0, text: expect.stringMatching(/Rule K4 is broken/) });
    expect(run("check . --strict", options)).toEqual({ status: 1, text: expect.stringMatching(/^FAIL[^]*by_owner/) });
  });

  it("of ignored priorities is not given to a user who chose round-robin", () => {
    expect(run("run ignored-priorities.c --scheduler round-robin").text).not.toContain("ignores priorities");
  });

  it("that only a rare schedule shows is saved, and replays", () => {
    const source = `#include "threads/thread.h"
      #include "threads/synch.h"
      static int big = 1, result; static struct semaphore done;
      static void other (void *aux) { result = big * 2; sema_up (&done); }
      void test_rare (void) { sema_init (&done, 0); thread_create ("other", 31, other, 0); big = 2000000000; big = 1; sema_down (&done); }`;
    const options = { cwd: tempFolder({ "rare.c": source }) };
    expect(run("run rare.c --strict", options).status).toBe(0);
    expect(run("explore rare.c --save s.json", options).text).toMatch(/warning K10[^]*not in a plain run/);
    expect(run("run rare.c --schedule s.json", options).text).toMatch(/warning K10/);
  });
});

it("with --finish-threads, main's status and the end line wait for the threads", () => {
  const source = (entry) => `#include "tests/threads/tests.h"
    #include "threads/thread.h"
    static void late (void *aux) { msg ("late"); }
    ${entry}`;
  const start = 'thread_create ("late", 31, late, 0);';
  const files = {
    "a.c": source(`void test_a (void) { ${start} }`),
    "b.c": source(`int main () { ${start} return 5; }`),
  };
  const options = { cwd: tempFolder(files) };
  expect(run("run a.c --finish-threads", options).text).toMatch(/^\(a\) begin\n\(a\) late\n\(a\) end\na finished/);
  expect(run("run b.c --finish-threads", options)).toEqual({ status: 5, text: expect.stringContaining("late") });
});
