import headers from "bundled:include";
import { describe, expect, test } from "vitest";
import { listExamples, placeExample } from "../../src/language/examples";
import { isPintosFile, isPintosProgram } from "../../src/language/pintos-files";
import { findTests } from "../../src/language/test-functions";
import { memoryHost } from "../support/run";
import { KERNEL, inTest } from "./support";

describe("a Pintos program", () => {
  test.each([
    ["a test", inTest("")],
    ["a file that has only its first include", '#include "threads/thread.h"\n'],
    ["a file with a relative include", '# include "../../threads/synch.h"\r\n'],
    ["a file with our options", "// pintoscope: --seed 1\nint main (void) {}"],
    [
      "a file that has its headers from another",
      '#include "all.h"\nvoid f () { thread_create ("a", PRI_DEFAULT, g, 0); }',
    ],
    ["a test with a header that we lack", inTest("", '#include "threads/switch.h"\n#include <unistd.h>\n')],
  ])("is %s", (_, text) => expect(isPintosProgram(text)).toBe(true));

  test.each([
    ["ordinary C", "#include <stdio.h>\n#include <signal.h>\nvoid test_it (void) { kill (1, SIGKILL); }"],
    ["another project's threads", '#include "mythreads/thread.h"\n'],
    ["a hosted program with a header of the same name", '#include <pthread.h>\n#include "threads/thread.h"\n'],
    ["an include in a comment", '/*\n#include "threads/thread.h"\n*/'],
    ["a user program's test", '#include <syscall.h>\n#include "tests/lib.h"\nvoid test_main (void) {}'],
    ["a kernel's source", '#include "threads/synch.h"\nvoid\nlock_init (struct lock *lock)\n{\n}'],
    ["a kernel's driver", '#include "devices/kbd.h"\n#include "threads/interrupt.h"\nvoid kbd_init (void) {}'],
    ["a kernel's test harness", '#include "tests/threads/tests.h"\nvoid pass (void) {}'],
  ])("is not %s", (_, text) => expect(isPintosProgram(text)).toBe(false));

  test("does not lie in a kernel's own folders", async () => {
    const host = memoryHost({ "/k/src/threads/thread.c": "" });
    expect(await isPintosFile(host, "/k/src/threads/fixed-point.h", KERNEL)).toBe(false);
    expect(await isPintosFile(host, "/k/src/tests/threads/helper.c", KERNEL)).toBe(true);
  });
});

describe("a project that has headers with the names of Pintos's", () => {
  const BLINK = '#include "devices/timer.h"\nint main (void) { timer_sleep (5); led_toggle (); }';
  const OWN_TIMER = "void timer_start (int channel);\nvoid timer_sleep (int ms);";
  const isPintos = (text, files) => isPintosFile(memoryHost(files), "/fw/app/main.c", text);

  test.each([
    "/fw/app/devices/timer.h",
    "/fw/devices/timer.h",
    "/fw/include/devices/timer.h",
    "/fw/src/devices/timer.h",
  ])("is left alone if %s is its own", async (path) =>
    expect(await isPintos(BLINK, { [path]: OWN_TIMER })).toBe(false),
  );

  test("is left alone if it has its own threads, also with a function named like a test", async () => {
    const text = '#include "threads/thread.h"\nvoid test_spawn (void) { rt_spawn (); }';
    expect(await isPintos(text, { "/fw/threads/thread.h": "void rt_spawn (void);", "/fw/threads/thread.c": "" })).toBe(
      false,
    );
  });

  test("is left alone if its header is out of sight, and it calls nothing of Pintos's timer", async () => {
    expect(await isPintos(BLINK.replace("timer_sleep", "timer_start"), {})).toBe(false);
  });

  test("is Pintos if the header is a copy of Pintos's, if there is no such header, or if the file says so", async () => {
    expect(await isPintos(BLINK, { "/fw/devices/timer.h": headers["devices/timer.h"] })).toBe(true);
    expect(await isPintos(BLINK, {})).toBe(true);
    expect(await isPintos(`// pintoscope:\n${BLINK}`, { "/fw/devices/timer.h": OWN_TIMER })).toBe(true);
  });
});

describe("the functions with lenses", () => {
  const tests = async (text, files = {}) =>
    (await findTests(memoryHost({ "/p/t.c": text, ...files }), "/p/t.c", text)).map(
      ({ name, line }) => `${name}:${line}`,
    );

  test("are the public tests, also among errors and with CRLF", async () => {
    const text =
      "void\r\ntest_a (void)\r\n{ oops\r\n}\r\nstatic void test_b (void) {}\r\n// void test_c (void) {}\r\nint main () {}";
    expect(await tests(text)).toEqual(["test_a:2", "main:7"]);
  });

  test("may have any name, unless they serve other code", async () => {
    const text = `${KERNEL}void one (void) {}\nvoid demo () { one (); }\nvoid bank_init (void) {}`;
    const files = { "/p/bank.h": "void bank_init (void);", "/p/tests.h": "void demo (void);", "/p/copy.c": text };
    expect(await tests(text, files)).toEqual(["one:5", "demo:6"]);
    expect(await tests(inTest("step ();", "void step (void) {}\n"))).toEqual(["test_t:6"]);
  });

  test("are none in a helper file", async () => {
    expect(await tests('#include "threads/synch.h"\nvoid bank_init (void) {}')).toEqual([]);
  });
});

describe("an example", () => {
  test("has a summary, a name of its own and a test", async () => {
    const examples = listExamples();
    expect(examples[0].name).toMatch(/^sig-/);
    expect(new Set(examples.map(({ name }) => name)).size).toBe(examples.length);
    for (const { name, summary, text } of examples) {
      expect(summary, name).toMatch(/^\w.*\.$/);
      expect(isPintosProgram(text), name).toBe(true);
      expect(await findTests(memoryHost({}), `/p/${name}.c`, text), name).not.toEqual([]);
    }
  });

  test("never takes the place of another file or folder, and is not copied twice", async () => {
    const example = { name: "a", text: "new" };
    const files = { "/p/a.c": "mine", "/p/a-2.c/x": "" };
    expect(await placeExample(memoryHost(files), "/p", example)).toEqual({ path: "/p/a-3.c", exists: false });
    expect(await placeExample(memoryHost({ "/p/a.c": "new" }), "/p", example)).toEqual({
      path: "/p/a.c",
      exists: true,
    });
  });
});
