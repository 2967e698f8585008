import { describe, expect, test } from "vitest";
import { messages, report, translateText } from "./helpers";

describe("layout", () => {
  test("is gcc's, with notes", async () => {
    expect(await report("int total;\nchar total;")).toBe(`\
t.c:2:6: error: conflicting types for 'total'; have 'char'
    2 | char total;
      |      ^~~~~
t.c:1:5: note: it was declared here with type 'int'
    1 | int total;
      |     ^~~~~`);
  });

  test("the caret allows for tabs and wide characters", async () => {
    expect(await report("\tint a = /* 한글 */\tbad;")).toBe(`\
t.c:1:19: error: 'bad' undeclared
    1 |         int a = /* 한글 */      bad;
      |                                 ^~~`);
  });

  test("a long line is cut around the caret", async () => {
    const [, source, caret] = (await report(`int a = ${"1 + ".repeat(99)}bad${" + 1".repeat(99)};`)).split("\n");
    expect(source).toMatch(/^ {4}1 \| \.\.\..{120}\.\.\.$/);
    expect(caret.indexOf("^~~")).toBe(source.indexOf("bad"));
  });

  test("control characters are spelled out", async () => {
    expect(await report("#error \x1b[2J")).toBe(`\
t.c:1:2: error: #error <U+001B>[2J
    1 | #error <U+001B>[2J
      |  ^~~~~`);
  });

  test("a missing semicolon is shown where it belongs", async () => {
    expect(await report("int a = 1\n\nint b;")).toBe(`\
t.c:1:10: error: expected ';' before 'int'
    1 | int a = 1
      |          ^`);
  });

  test("a macro's body has the place of its use, and an argument its own", async () => {
    const { diagnostics } = await translateText("#define M(x) x + inside\nint a = M (1);\nint b = M (\\\n  outside);");
    expect(diagnostics.map(({ place }) => [place.line, place.column])).toEqual([
      [2, 9],
      [4, 3],
    ]);
  });
});

describe("recovery", () => {
  test("each faulty statement is reported once, and nothing else", async () => {
    const text = `
      struct point { int x; coord y; int z; };
      int table[] = { 1, missing };
      widget make (int size) { return size; }
      int f (struct point *p) {
        gadget g = make (p->y + p->z);
        g.size = sizeof table;
        for (int i = 0; i < limit; i++) { p->x++; }
        if (p->x +) p->x = 1; else p->x = 2;
        do { p->x = 1 1; } while (p->w);
        p->x = 3
        return limit + p;
      }
      int g (void) { return f (); }`;
    expect(await messages(text)).toEqual([
      "error: unknown type name 'coord'",
      "error: 'missing' undeclared",
      "error: unknown type name 'widget'",
      "error: unknown type name 'gadget'",
      "error: 'limit' undeclared",
      "error: expected an expression before ')'",
      "error: expected ';' before '1'",
      "error: 'struct point' has no member named 'w'",
      "error: expected ';' before 'return'",
      "error: too few arguments to 'f'",
    ]);
  });

  test("a missing brace is one error", async () => {
    expect(await messages("void f (int a) {\n if (a) {\n a++;\n}\nvoid g (void) {}\nvoid h (void) {}")).toEqual([
      "error: nested functions are not supported; is a '}' missing before 'g'?",
    ]);
  });
});

describe("advice", () => {
  test.each([
    ["int counter; int f (void) { return countr; }", "'countr' undeclared; did you mean 'counter'?"],
    ["#define LIMIT 3\nint a = limit;", "'limit' undeclared; did you mean 'LIMIT'?"],
    ['void f (void) { printf (""); }', "note: 'printf' is declared in <stdio.h>; add '#include <stdio.h>'"],
    ["bool b;", "note: 'bool' is declared in <stdbool.h>"],
    ["int64_t t;", "note: 'int64_t' is declared in <stdint.h>"],
    ["int p = PRI_MAX;", `note: 'PRI_MAX' is declared in "threads/thread.h"`],
    ["int p = INTR_OFF;", `note: 'INTR_OFF' is declared in "threads/interrupt.h"`],
    ["struct lock l;", `note: it is defined in "threads/synch.h"`],
    ['#include "threads/synch.h"\nstruct semaphor s;', "note: 'semaphor' has no definition; did you mean 'semaphore'?"],
    ['#include "threads/sync.h"', "cannot find the header 'threads/sync.h'; did you mean 'threads/synch.h'?"],
    [
      '#include "userprog/process.h"',
      "user programs, file systems, virtual memory and other devices are not simulated",
    ],
    ['#include "threads/fixed-point.h"', "if it is your kernel's own, add your tree's src folder"],
    ['#include "mine.h"', "neither beside this file nor in an include path (-I)"],
  ])("%j", async (text, advice) => expect(await report(text)).toContain(advice));

  test("a field of one student's struct thread is explained as that", async () => {
    const text = await report('#include "threads/thread.h"\nint f (struct thread *t) { return t->wakeup_tick; }');
    expect(text).toContain("error: 'struct thread' has no member named 'wakeup_tick'");
    expect(text).toContain("whose PCB has no such field; 'wakeup_tick' belongs to one kernel's own threads/thread.h");
    expect(text).toMatch(/the fields of 'struct thread' here are tid, status, name/);
  });
});
