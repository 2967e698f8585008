import fs from "node:fs";
import headers from "bundled:include";
import { describe, expect, test } from "vitest";
import { KERNEL_CALL_NAMES } from "../../src/kernel/calls";
import { API, findName } from "../../src/language/api";
import { callAt, documentationOf, definitionAt } from "../../src/language/lookup";
import { SIGNAL_RULES } from "../../src/language/signal-rules";
import { draftAt, inTest } from "./support";

describe("the API that is read from the headers", () => {
  test("has every public call of the kernel", () => {
    const calls = [...KERNEL_CALL_NAMES].filter((name) => !name.startsWith("__"));
    expect(calls.filter((name) => findName(name)?.kind !== "function")).toEqual([]);
  });

  test("places each entry on its name", () => {
    const textAt = ({ header, point, name }) =>
      headers[header].split("\n")[point.line - 1].substr(point.column - 1, name.length);
    expect(API.filter((entry) => entry.name === "" || textAt(entry) !== entry.name)).toEqual([]);
  });

  test.each([
    ["kill", "function", "int kill (tid_t tid, int sig)", ["tid_t tid", "int sig"]],
    ["thread_exit", "function", "void thread_exit (void)", []],
    ["printf", "function", "int printf (const char *format, ...)", ["const char *format", "..."]],
    ["msg", "function", "void msg (const char *format, ...)", ["const char *format", "..."]],
    ["list_entry", "macro", "#define list_entry(ELEM, STRUCT, MEMBER)", ["ELEM", "STRUCT", "MEMBER"]],
    ["SIG_KILL", "constant", "#define SIG_KILL 4", undefined],
    ["PAL_ZERO", "constant", "PAL_ZERO = 2", undefined],
    ["thread_func", "type", "typedef void thread_func (void *aux)", undefined],
    ["thread_mlfqs", "variable", "extern bool thread_mlfqs", undefined],
  ])("reads %s", (name, kind, declaration, parameters) => {
    expect(findName(name)).toMatchObject({ kind, declaration, parameters });
  });

  test("keeps a parameter that points to a function whole", () => {
    expect(findName("qsort").parameters[3]).toBe("int (*compare) (const void *a, const void *b)");
  });

  test("gives a signal its rules, and cites only rules that exist", () => {
    expect(documentationOf(findName("SIG_KILL"))).toMatch(
      /cannot be masked[^]*- A blocked thread[^]*threads\/signal.h/,
    );
    expect([...SIGNAL_RULES.keys()].filter((name) => !findName(name))).toEqual([]);
    const manual = fs.readFileSync("docs/signals.md", "utf8");
    const cited = [...SIGNAL_RULES.values()].join().match(/\b[TSMD]\d\b/g);
    expect(cited.filter((rule) => !manual.includes(`**${rule}**`))).toEqual([]);
  });
});

describe("the name under the cursor", () => {
  const meaning = async (source) => {
    const found = await definitionAt(...draftAt(source));
    return found?.kind === "own" ? `line ${found.place.line}` : found?.entry.declaration;
  };

  test.each([
    ["a call", inTest("ki‸ll (3, SIG_KILL);"), "int kill (tid_t tid, int sig)"],
    ["a call whose header is missing", inTest("timer_sleep‸ (1);"), "void timer_sleep (int64_t ticks)"],
    ["a call among errors", inTest("int = ;\n‸pass (); }}"), "void pass (void)"],
    ["a call after an open comment's end", inTest("‸pass (); /* "), "void pass (void)"],
    ["a tag", inTest("struct lo‸ck lock;"), "struct lock"],
    ["a member of the PCB", inTest("thread_current ()->ma‸sk;"), "sigset_t mask"],
    ["a member of the user's", inTest("struct { int pass; } s; s.pa‸ss;"), undefined],
    ["a local that hides a call", inTest("int pass = 0;\npa‸ss++;"), "line 6"],
    ["a call after the block that hid it", inTest("{ int pass; }\n‸pass ();"), "void pass (void)"],
    ["the user's own function", inTest("so‸rt ();", "static void sort (void) {}\n"), "line 5"],
    ["a word in a comment", inTest("/* ki‸ll */"), undefined],
    ["a word in a string", inTest('msg ("\\" ki‸ll");'), undefined],
  ])("is found for %s", async (_, source, expected) => {
    expect(await meaning(source)).toBe(expected);
  });
});

describe("the call around the cursor", () => {
  test.each([
    ["kill (‸", "kill 0"],
    ["kill (thread_tid (), ‸", "kill 1"],
    ["kill (thread_tid (‸), 1)", "thread_tid 0"],
    ['thread_create ("a, (b", /* , */ (1 + ‸', "thread_create 1"],
    ["kill (a[1, ‸", "kill 0"],
    ["malloc (sizeof (‸", "malloc 0"],
    ['msg ("%d %d", 1,\r\n ‸', "msg 1"],
    ["kill (1, 2)‸", undefined],
    ["if (‸", undefined],
  ])("%j is %s", async (body, expected) => {
    const call = await callAt(...draftAt(inTest(body)));
    expect(call && `${call.entry.name} ${call.index}`).toBe(expected);
  });
});
