// Each kind of race in a wrong and a right form. A plain run passes both.
import { describe, expect, test } from "vitest";
import { runProgram } from "../support/run";
import { exploreSource, program, replay } from "./support";

const twice = (body) => [body, body];
const locked = (body) => `lock_acquire (&l); ${body} lock_release (&l);`;
const atomic = (body) => `enum intr_level old = intr_disable (); ${body} intr_set_level (old);`;
/** The right form holds a lock around what each of two threads does. */
const lockable = (body, rest) => ({
  ...rest,
  wrong: { threads: twice(body) },
  right: { threads: twice(locked(body)) },
});

const KINDS = {
  "an update through a pointer": lockable("int *p = &x; *p += 1;", { check: "ASSERT (x == 2);" }),
  "an update of an array": lockable("a[y]++;", { globals: "int a[3];", check: "ASSERT (a[0] == 2);" }),
  "an update of 64 bits": lockable("w += 1LL << 33;", { globals: "int64_t w;", check: "ASSERT (w == 1LL << 34);" }),
  "an update on the heap": lockable("p->n++;", {
    globals: "struct box { int pad, n; } *p;",
    init: "p = calloc (1, sizeof *p);",
    check: "ASSERT (p->n == 2);",
  }),
  "an update of main's local": lockable("++*p;", {
    globals: "int *p;",
    init: "int n = 0; p = &n;",
    check: "ASSERT (n == 2);",
  }),
  "a copy of a struct": {
    globals: "struct { unsigned a : 1, b : 1; } f;",
    check: "ASSERT (f.a && f.b);",
    wrong: { threads: ["typeof (f) g = f; g.a = 1; f = g;", "f.b = 1;"] },
    right: { threads: [atomic("typeof (f) g = f; g.a = 1; f = g;"), atomic("f.b = 1;")] },
  },
  "neighbouring bit-fields": {
    globals: "struct { unsigned a : 1, b : 1; } f;",
    check: "ASSERT (f.a && f.b);",
    wrong: { threads: ["f.a = 1;", "f.b = 1;"] },
    right: { threads: [atomic("f.a = 1;"), atomic("f.b = 1;")] },
  },
  "the halves of a 64-bit value": {
    globals: "int64_t big = 0xffffffff, seen;",
    check: "ASSERT (seen == 0xffffffff || seen == 0x100000000);",
    wrong: { threads: ["big = 0x100000000;", "seen = big;"] },
    right: { threads: [atomic("big = 0x100000000;"), atomic("seen = big;")] },
  },
  "check, then act": lockable("if (x >= 10) x -= 10; ASSERT (x >= 0);", { init: "x = 10;" }),
  "a double free": lockable("if (p) { free (p); p = 0; }", { globals: "int *p;", init: "p = malloc (4);" }),
  "a list": lockable("list_push_back (&q, malloc (8));", {
    globals: "struct list q;",
    init: "list_init (&q);",
    check: "ASSERT (list_size (&q) == 2);",
  }),
  "a string call": lockable('if (!strcmp (b, "")) { strlcpy (b, "mine", 8); x = x + 1; }', {
    globals: "char b[8];",
    check: "ASSERT (x == 1);",
  }),
  "a call through a pointer": {
    globals: "void (*up) (struct semaphore *) = sema_up;",
    main: "sema_down (&s); ASSERT (sema_try_down (&s) || y);",
    wrong: { threads: ["void (*f) (struct semaphore *) = up; f (&s); f (&s);"] },
    right: { threads: [atomic("up (&s); up (&s);")] },
  },
  "a home-made lock": {
    check: "ASSERT (x == 2);",
    wrong: { threads: twice("while (y); y = 1; x++; y = 0;") },
    right: {
      globals: "int wants[2];",
      threads: [0, 1].map(
        (i) => `wants[${i}] = 1; y = ${1 - i}; while (wants[${1 - i}] && y != ${i}); x++; wants[${i}] = 0;`,
      ),
    },
  },
  "a flag that is raised too soon": {
    main: "while (!y) thread_yield (); ASSERT (x == 1);",
    wrong: { threads: ["y = 1; x = 1;"] },
    right: { threads: ["x = 1; y = 1;"] },
  },
  "a spin that counts": {
    main: "unsigned spins = 0; while (!y) spins++; ASSERT (x == 1);",
    wrong: { threads: ["y = 1; x = 1;"] },
    right: { threads: ["x = 1; y = 1;"] },
    preemptions: 1,
  },
  "a test that ends in a loop": lockable("x++;", { check: "ASSERT (x == 2); while (1);" }),
  "a test that reads the clock, and ends in a loop": lockable("x++;", {
    check: 'ASSERT (x == 2); msg ("%lld", timer_ticks ()); while (1);',
    preemptions: 2,
  }),
  "a local that does not outlive its user": {
    globals: "int *p;",
    main: "sema_down (&s); x = *p;",
    wrong: { threads: ["int n = 1; p = &n; sema_up (&s); thread_yield ();"] },
    right: { threads: ["int n = 1; p = &n; sema_up (&s); while (!x) thread_yield ();"] },
  },
  "a sleep in place of a wait": {
    threads: ["x = 1; sema_up (&s);"],
    wrong: { main: "timer_sleep (2); ASSERT (x == 1);" },
    right: { main: "timer_sleep (2); sema_down (&s); ASSERT (x == 1);" },
  },
  "a sleeper of higher priority": {
    options: { scheduler: "priority" },
    priorities: ["PRI_DEFAULT + 1"],
    threads: ["timer_sleep (1); x++;"],
    check: "ASSERT (x == 2);",
    wrong: { main: "x++;" },
    right: { main: atomic("x++;") },
  },
  "priorities as a lock": {
    options: { scheduler: "priority" },
    threads: twice("x++;"),
    check: "ASSERT (x == 2);",
    wrong: {},
    right: { priorities: ["PRI_DEFAULT - 1", "PRI_DEFAULT - 2"] },
  },
  "an update under mlfqs": lockable("x++;", {
    options: { scheduler: "mlfqs" },
    check: "ASSERT (x == 2);",
    preemptions: 2,
  }),
  "two looks at the clock": {
    wrong: { main: "int64_t t = timer_ticks (); ASSERT (timer_ticks () == t);" },
    right: { main: atomic("int64_t t = timer_ticks (); ASSERT (timer_ticks () == t);") },
  },
  "a lifetime that ends inside a lock": {
    main: `timer_sleep (20); ${locked("")} exit (0);`,
    globals: "void exit (int);",
    wrong: { threads: [`setlifetime (2); ${locked("x++;")}`] },
    right: {
      threads: [
        `setlifetime (2); sigset_t all; sigfillset (&all); sigprocmask (SIG_BLOCK, &all, 0); ${locked("x++;")}`,
      ],
    },
  },
  "a wait for a count that was lost": lockable("x++;", { main: "while (x != 2) timer_sleep (1);", isHang: true }),
};

describe.each(Object.entries(KINDS))("%s", (_, { wrong, right, options, preemptions, isHang, ...shared }) => {
  test("wrong: a bug is found, and its schedule replays it", async () => {
    const source = program({ ...shared, ...wrong });
    expect((await runProgram(source, { ...options, maxTicks: 200 })).status).toBe(0);
    const { kind, report, schedule } = await exploreSource(source, {}, options);
    expect(kind).toBe("bug");
    const replayed = await replay(source, schedule);
    if (isHang) expect([report.split(":")[0], replayed.status]).toEqual(["hang", 3]);
    else expect([replayed.report, replayed.status]).toEqual([report, 1]);
  });

  test("right: nothing is found", async () => {
    const { kind, coverage } = await exploreSource(program({ ...shared, ...right }), { preemptions }, options);
    expect(kind).toBe("no-bug");
    expect(coverage).toMatchObject(preemptions ? { preemptions } : { isExhaustive: true });
  });
});
