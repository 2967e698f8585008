import { describe, expect, test } from "vitest";
import { diagnose } from "../../src/language/diagnose";
import { fixesFor } from "../../src/language/fixes";
import { KERNEL, applyEdit, draftAt, inTest } from "./support";

const diagnoseText = (text, files, options) => diagnose(draftAt(text, files, options)[0]);

async function errors(text, files, options) {
  const found = await diagnoseText(text, files, options);
  return found.map(({ severity, place, message }) => `${place?.file.path}:${place?.line}: ${severity}: ${message}`);
}

describe("errors as you type", () => {
  test("lie in the included file that has them", async () => {
    expect(await errors(inTest("", '#include "bank.h"\n'), { "/p/bank.h": "\nmoney m;" })).toEqual([
      "/p/bank.h:2: error: unknown type name 'money'",
    ]);
  });

  test("make one error of a misspelt call", async () => {
    expect(await errors(inTest("thread_yeild ();"))).toEqual([
      "/p/t.c:6: error: undefined reference to 'thread_yeild'; did you mean 'thread_yield'?",
    ]);
  });

  test("say how to name the file that a test lacks, and accept it", async () => {
    const text = inTest("deposit ();", "void deposit (void);\n");
    const files = { "/p/bank.c": "void deposit (void) {}" };
    expect((await diagnoseText(text, files))[0].notes[0].message).toContain("--sources");
    expect(await errors(`// pintoscope: --sources bank.c\n${text}`, files)).toEqual([]);
    expect(await errors(text, files, { sources: ["/p/bank.c"] })).toEqual([]);
  });

  test("leave out the link errors of a file that is only part of a program, until it is run", async () => {
    const text = `${KERNEL}extern struct lock guard;\nvoid bank_init (void) { lock_init (&guard); }`;
    expect(await errors(text)).toEqual([]);
    expect(await diagnose(draftAt(text)[0], true)).toMatchObject([{ message: "undefined reference to 'guard'" }]);
  });

  test.each([
    ["// pintoscope: --max-tick 5", "unknown flag --max-tick"],
    ["  /* pintoscope: --scheduler fair */", "--scheduler must be one of"],
    ["// pintoscope: --sources gone.c", "/p/gone.c: no such file"],
    ["// pintoscope: --entry nothing", "has no function or test 'nothing'"],
  ])("mark %j at its line", async (comment, message) => {
    const found = await diagnoseText(inTest("", `${comment}\r\n`));
    expect(found).toMatchObject([{ place: { line: 5 }, message: expect.stringContaining(message) }]);
  });
});

describe("a quick fix", () => {
  async function fixed(text) {
    const [{ message, notes, place }] = await diagnoseText(text);
    const start = text.split("\n", place.line - 1).reduce((sum, line) => sum + line.length + 1, place.column - 1);
    const whole = [message, ...notes.map((note) => note.message)].join("\n");
    return fixesFor(text, whole, { start, end: start + place.length }).map(({ edit }) => applyEdit(text, edit));
  }

  test.each([
    ["kill (3, SIG_KIL);", "kill (3, SIG_KILL);"],
    ["thread_yeild ();", "thread_yield ();"],
    ['mgs ("a");', 'msg ("a");'],
    ["semaphore done;", "struct semaphore done;"],
    ["thread_current ().tid;", "thread_current ()->tid;"],
    ["thread_current ()->parnet;", "thread_current ()->parent;"],
    ['#include "threads/sinch.h"', '#include "threads/synch.h"'],
    ["#inclde <list.h>", "#include <list.h>"],
    ["// pintoscope: --seed 1 --max-tick 5", "// pintoscope: --seed 1 --max-ticks 5"],
  ])("changes %j", async (wrong, right) => {
    expect(await fixed(inTest(wrong))).toEqual([inTest(right)]);
  });

  test("adds a missing header", async () => {
    expect(await fixed(inTest("timer_sleep (1);"))).toEqual([
      inTest("timer_sleep (1);", '#include "devices/timer.h"\n'),
    ]);
  });

  test.each([
    ["a macro whose body has the mistake", inTest("kill (3, SIG);", "#define SIG SIG_KIL\n")],
    ["a comment with a misspelt entry", inTest("", "// pintoscope: --entry test_tt\n")],
  ])("does not replace %s", async (_, text) => {
    expect(await fixed(text)).toEqual([]);
  });
});
