import { describe, expect, test } from "vitest";
import { listExamples, placeExample } from "../../src/language/examples";
import { findTests, isPintosFile, isPintosProgram } from "../../src/language/roles";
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
