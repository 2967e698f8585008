import { describe, expect, it } from "vitest";
import { runProgram } from "../support/run";

const program = (body, above = "") => `#include "all.h"\n${above}\nvoid test_t (void) { ${body} }`;
const SUM = "static int sum (const int *p, int n) { int s = 0; while (n-- > 0) s |= *p++; return s; }";

const MISTAKES = {
  "a local that was never set": [
    program("int sum; for (int i = 0; i < 3; i++) sum += i;"),
    /^warning K5 .* a read at t.c:3 uses sum before it has been given a value/,
  ],
  "a local that only one branch sets": [
    program('int best; if (thread_tid () == 9) best = 1; msg ("%d", best);'),
    /uses best before/,
  ],
  "a member that was never set, read through a pointer": [
    program(
      "struct job j; j.id = 1; show (&j);",
      'struct job { int id, weight; }; static void show (struct job *j) { msg ("%d", j->weight); }',
    ),
    /a read at t.c:2 uses j.weight before/,
  ],
  "a block from malloc that was never written": [
    program('int *p = malloc (8); p[0] = 1; msg ("%d", p[1]);'),
    /uses offset 4 of a block from malloc[^]*allocated by main \(1\) at t.c:3/,
  ],
  "a signal set that was never emptied": [
    program("sigset_t set; sigaddset (&set, SIG_CPU);"),
    /sigaddset at t.c:3 uses set before/,
  ],
  "a pointer into a returned frame": [
    program(
      "start (); thread_yield ();",
      'static void w (void *aux) { msg ("%d", *(int *) aux); } static void start (void) { int v = 1; thread_create ("w", 31, w, &v); }',
    ),
    /uses v, a local of start, after start has returned/,
  ],
  "a pointer past a local array": [
    program("int marks[2] = { 1, 2 }; sum (marks, 3);", SUM),
    /read just past the end of marks, which has 2 elements/,
  ],
  "a read of one element past a static array": [
    program("sum (marks, 9);", `static int marks[8]; ${SUM}`),
    /read just past the end of marks, which has 8 elements/,
  ],
  "a product that overflows": [
    program('int one = 1 << 14, load = 20 * one; msg ("%d", load * one);'),
    /^warning K10 .* 327680 \* 16384 does not fit in 32 bits[^]*should be 5368709120, and is 1073741824[^]*int64_t/,
  ],
  "a sum that overflows 64 bits": [
    program("int64_t big = INT64_MAX; big++;"),
    /9223372036854775807 \+ 1 does not fit in 64/,
  ],
};

const RIGHT = {
  "arguments where a returned function had its locals": program(
    "fill (); print ();",
    'static void fill (void) { char text[200]; memset (text, 0, 200); } static void print (void) { char t[9]; memset (t, 0, 9); msg ("%d %lld", 1, 2ll); }',
  ),
  "a local that every branch sets": program('int x; if (thread_tid () == 1) x = 1; else x = 2; msg ("%d", x);'),
  "a local that a callee sets": program('char text[8]; snprintf (text, 8, "a"); msg ("%s", text);'),
  "a copy of a partly written struct": program('struct { int a, b; } x, y; x.a = 1; y = x; msg ("%d", y.a);'),
  "calloc and realloc": program('int *p = calloc (1, 4); p = realloc (p, 8); msg ("%d", *p);'),
  "a lock that only the kernel writes": program(
    "struct lock *l = malloc (sizeof *l); lock_init (l); ASSERT (!l->holder && list_empty (&l->semaphore.waiters));",
  ),
  "unsigned arithmetic that wraps": program('unsigned u = -1; u *= u + 7; msg ("%u", u);'),
  "the largest results that fit": program("int i = INT32_MAX - 1; int64_t l = INT64_MIN + 1; i++; l--;"),
};

describe("the checks of values", () => {
  it.each(Object.entries(MISTAKES))("warn once of %s", async (_, [source, expected]) => {
    const { warnings, status } = await runProgram(source);
    expect(warnings).toEqual([expect.stringMatching(expected)]);
    expect(status).toBe(0);
  });

  it.each(Object.entries(RIGHT))("say nothing of %s", async (_, source) => {
    expect(await runProgram(source)).toMatchObject({ warnings: [], status: 0 });
  });

  it("end the run at a write past a static array, and name the array", async () => {
    const { report } = await runProgram(program("int *p = marks; p[8] = 1;", "static int marks[8];"));
    expect(report).toMatch(/^array overrun .* wrote just past the end of marks, which has 8 elements/);
  });
});
