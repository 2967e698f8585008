import { describe, expect, test } from "vitest";
import { quiet, runTest } from "../kernel/support";

/** Each case is [name, functions, body, what the report must say, options]. */
function reports(cases) {
  test.each(cases)("%s", async (_, functions, body, phrases, options = {}) => {
    const { status, report } = await runTest(functions, `${body} // @here`, { ...quiet, ...options });
    for (const phrase of phrases) expect(report).toContain(phrase);
    expect(status).toBe(1);
  });
}

const crossed = `THREAD (cross) {\n lock_acquire (&other); // @held\n lock_acquire (&lock); // @wants\n}`;
const closeCycle = `lock_acquire (&lock); // @first\n SPAWN (cross); thread_yield (); lock_acquire (&other);`;

describe("deadlock", () => {
  test("a lock cycle reads as the manual shows it", async () => {
    expect((await runTest(crossed, `${closeCycle} // @here`)).report).toBe(
      `deadlock at tick 0: no thread can run
  main (1)   waits for lock other at @here, held by cross (3) since @held
  cross (3)  waits for lock lock at @wants, held by main (1) since @first
hint: take lock and other in the same order in every thread`,
    );
  });

  test("a cycle is only a warning while kill could break it", async () => {
    const { warnings, report } = await runTest(crossed, `kill (SPAWN (quit), SIG_USER); ${closeCycle}`);
    expect(warnings).toEqual([expect.stringContaining("a lock cycle has closed")]);
    expect(report).toContain("hint: take lock and other in the same order");
  });

  reports([
    ["a cycle while others run", crossed, `SPAWN (spin); ${closeCycle}`, ["deadlock at tick 0", "can never run again"]],
    [
      "a holder that has returned",
      `THREAD (holder) { lock_acquire (&lock); }`,
      `SPAWN (holder); thread_yield (); lock_acquire (&lock);`,
      ["holder (3) returned from its function at tick 0, and lock lock stayed held", "hint: release lock"],
    ],
    [
      "a cond_signal that came too early",
      "",
      `lock_acquire (&lock); cond_signal (&cond, &lock); // @signal\n cond_wait (&cond, &lock);`,
      ["waits on condition cond at @here", "signalled condition cond at @signal too early"],
    ],
    [
      "a SIG_UNBLOCK that came too early",
      `THREAD (late) { BLOCK (); sema_up (&sema); }`,
      `kill (SPAWN (late), SIG_UNBLOCK); // @kill\n sema_down (&sema);`,
      ["SIG_UNBLOCK from main (1), sent at @kill, came too early"],
    ],
    [
      "a SIG_KILL that waits for a blocked thread",
      `THREAD (waiter) { sema_down (&sema); // @wait\n}`,
      `SPAWN (waiter); thread_yield (); kill (3, SIG_KILL); BLOCK ();`,
      [
        "SIG_KILL from main (1) waits: waiter (3) is blocked on semaphore sema since @wait, and a blocked thread is never picked",
      ],
    ],
    [
      "a wake-up spent on a killed thread (D7)",
      `THREAD (waiter) { sema_down (&sema); }`,
      `SPAWN (waiter); SPAWN (waiter); thread_yield (); kill (3, SIG_KILL); sema_up (&sema); BLOCK ();`,
      ["a wake-up of semaphore sema was spent on waiter (3), which was ended by SIG_KILL"],
    ],
  ]);

  test.each([
    ["forks[2]", "static struct semaphore forks[5];", ""],
    ["table.seats[1].fork", "static struct { int n; struct { char c; struct semaphore fork; } seats[3]; } table;", ""],
    ["mine", "", "struct semaphore mine;"],
    ["gates[3]", "", "int n = 4; struct semaphore gates[n];"],
    ["pool->free", "struct pool { int n; struct semaphore free; };", "struct pool *pool = malloc (sizeof *pool);"],
    ["many[7]", "static struct semaphore *many;", "many = calloc (9, sizeof *many);"],
  ])("names the semaphore %s", async (name, globals, locals) => {
    const { report } = await runTest(globals, `${locals}\n sema_init (&${name}, 0); sema_down (&${name});`);
    expect(report).toContain(`waits on semaphore ${name} at`);
  });
});

describe("preconditions", () => {
  reports([
    [
      "a lock taken twice",
      "",
      `lock_acquire (&lock); // @first\n lock_acquire (&lock);`,
      ["already holds, at @here", "since @first"],
    ],
    [
      "a lock released by another",
      `THREAD (thief) { lock_release (&lock); // @theft\n}`,
      `SPAWN (thief); lock_acquire (&lock); thread_yield ();`,
      [
        "thief (3) called lock_release with lock lock, which it does not hold, at @theft",
        "main (1) holds it since @here",
      ],
    ],
    ["cond_wait without the lock", "", `cond_wait (&cond, &lock);`, ["cond_wait", "nobody has acquired it", "@here"]],
    [
      "cond_broadcast without the lock",
      "",
      `cond_broadcast (&cond, &lock);`,
      ["acquire the lock before cond_broadcast"],
    ],
    [
      "a sleep with interrupts off",
      "",
      `intr_disable (); // @off\n timer_sleep (1);`,
      ["timer_sleep with interrupts off at @here", "@off"],
    ],
    [
      "thread_foreach with interrupts on",
      "",
      `thread_foreach ((void *) quit, NULL);`,
      ["thread_foreach with interrupts on at @here"],
    ],
    [
      "unblocking a running thread",
      "",
      `thread_unblock (thread_current ());`,
      ["main (1), which is not blocked, at @here"],
    ],
    ["unblocking a tid", "", `thread_unblock ((void *) SPAWN (quit));`, ["no struct thread *", "not a tid"]],
    ["a priority out of range", "", `SPAWN_AT (quit, 64);`, ["thread_create the priority 64 at @here", "from 0 to 63"]],
    ["a nice value out of range", "", `thread_set_nice (-21);`, ["the nice -21"]],
    ["no function", "", `thread_create ("x", 31, NULL, NULL);`, ["a null function at @here"]],
    ["ASSERT", "", `ASSERT (1 + 1 == 3);`, ["ASSERT (1 + 1 == 3) false at @here"]],
    ["PANIC", "", `PANIC ("%d left", 3);`, [`PANIC with "3 left" at @here`]],
    ["fail", "", `fail ("got %s", "it");`, [`fail with "got it" at @here`]],
    ["an empty list", "", `struct list l; list_init (&l); list_pop_front (&l);`, ["list_pop_front", "empty", "@here"]],
    [
      "interrupts off for ever",
      "",
      `intr_disable (); // @off\n for (;;);`,
      ["interrupts stay off", "@off", "@here"],
      { maxTicks: 9 },
    ],
  ]);
});

describe("memory", () => {
  const remember = `static struct thread *pcb; static int *local; THREAD (brief) { int n = 1; pcb = thread_current (); local = &n; }`;
  const waiter = `static struct thread *pcb; THREAD (waiter) { pcb = thread_current (); sema_down (&sema); }`;
  reports([
    [
      "an uninitialised semaphore",
      "static struct semaphore raw;",
      `sema_up (&raw);`,
      ["semaphore raw at @here", "sema_init"],
    ],
    ["an uninitialised lock", "", `struct lock raw; lock_acquire (&raw);`, ["lock raw at @here", "lock_init"]],
    ["a copied lock", "", `struct lock copy = lock; lock_acquire (&copy);`, ["lock copy", "a copy"]],
    [
      "an uninitialised list",
      "static struct list raw; static struct list_elem e;",
      `list_push_back (&raw, &e);`,
      ["list raw at @here"],
    ],
    ["a null semaphore", "", `sema_down (NULL);`, ["null pointer", "sema_down", "@here"]],
    ["a wild pointer", "", `*(int *) 0x12345678 = 1;`, ["wild pointer", "0x12345678", "@here"]],
    ["a null function", "", `void (*f) (void) = NULL; f ();`, ["null function pointer at @here"]],
    [
      "a heap overrun",
      "",
      `int *p = malloc (8); // @malloc\n p[2] = 1;`,
      ["past the end of a heap block at @here", "8 bytes", "@malloc"],
    ],
    ["an overrun by strlcpy", "", `strlcpy (malloc (2), "long", 9);`, ["heap overrun", "strlcpy"]],
    ["an array overrun", "static int a[4];", `for (int i = 0; i <= 4; i++) a[i] = i;`, ["index 4 of a at @here"]],
    [
      "a double free",
      "",
      `void *p = malloc (4);\n free (p); // @free\n free (p);`,
      ["double free", "@here", "freed by main (1) at @free"],
    ],
    ["a free of a local", "", `int n; free (&n);`, ["the address of n", "@here"]],
    [
      "a use after realloc",
      "",
      `int *p = malloc (4); realloc (p, 99); // @moved\n *p = 1;`,
      ["use after free", "@moved"],
    ],
    [
      "a dead thread's PCB",
      remember,
      `SPAWN (brief); thread_yield (); msg ("%d", pcb->tid);`,
      ["PCB (struct thread) of dead thread brief (3) at @here"],
    ],
    [
      "a dead thread's stack",
      remember,
      `SPAWN (brief); thread_yield (); *local = 2;`,
      ["the stack of dead thread brief (3) at @here"],
    ],
    [
      "unblocking the dead",
      remember,
      `SPAWN (brief); thread_yield (); thread_unblock (pcb);`,
      ["dead thread brief (3) at @here"],
    ],
    ["a write to the PCB", "", `thread_current ()->priority = 9;`, ["the field priority", "thread_set_priority"]],
    ["a write to a literal", "", `char *s = "text"; s[0] = 0;`, ["string literal", "@here"]],
    ["division by zero", "", `int zero = 0; msg ("%d", 1 / zero);`, ["division by zero", "@here"]],
    [
      "recursion",
      `static int down (int n) { return down (n + 1) + 1; }`,
      `down (0);`,
      ["stack overflow", "recursion: down is", "@here"],
    ],
    [
      "an element on two lists",
      "static struct list a, b; static struct { int n; struct list_elem elem; } item;",
      `list_init (&a); list_init (&b); list_push_back (&a, &item.elem); list_push_front (&b, &item.elem);`,
      ["put item.elem on a list at @here", "still on the list a"],
    ],
    [
      "a yield while elem is on the program's list",
      "static struct list mine;",
      `list_init (&mine); list_push_back (&mine, &thread_current ()->elem); thread_yield ();`,
      ["element on two lists", "still on the list mine"],
    ],
    [
      "thread_unblock of a waiter",
      waiter,
      `SPAWN (waiter); thread_yield (); thread_unblock (pcb);`,
      ["semaphore sema", "ready list"],
    ],
    [
      "a ready thread taken off the ready list",
      waiter,
      `SPAWN (waiter); thread_yield (); sema_up (&sema); list_remove (&pcb->elem); BLOCK ();`,
      ["corrupt list", "the ready list"],
    ],
    [
      "a stranger among the waiters",
      "static struct list_elem e;",
      `list_push_back (&sema.waiters, &e); sema_up (&sema);`,
      ["the list of waiters of semaphore sema"],
    ],
  ]);
});

describe("no false alarm", () => {
  test.each([
    [
      "a wait queue of the program's own",
      `static struct list mine; THREAD (waiter) { intr_disable (); list_push_back (&mine, &thread_current ()->elem); thread_block (); }`,
      `list_init (&mine); SPAWN (waiter); thread_yield (); thread_unblock (list_entry (list_pop_front (&mine), struct thread, elem)); thread_yield ();`,
    ],
    [
      "an element of a list that is gone",
      `static struct list_elem e; static struct list kept; static void use (void) { char pad[300]; struct list l; list_init (&l); list_push_back (&l, &e); }`,
      `use (); list_init (&kept); list_push_back (&kept, &e);`,
    ],
    [
      "a lock that nobody wants, held at the end",
      `THREAD (holder) { lock_acquire (&lock); }`,
      `SPAWN (holder); thread_yield ();`,
    ],
    [
      "a free lock that is initialised anew",
      "",
      `lock_acquire (&lock); lock_release (&lock); lock_init (&lock); lock_acquire (&lock); lock_release (&lock);`,
    ],
  ])("%s", async (_, functions, body) => {
    expect(await runTest(functions, body)).toMatchObject({ report: undefined, warnings: [] });
  });
});

test("a thread that ends holding a lock which another wants gets a warning", async () => {
  const functions = `THREAD (holder) {\n lock_acquire (&lock); // @taken\n thread_yield (); } THREAD (next) {\n lock_acquire (&lock); // @wants\n}`;
  const { warnings, status } = await runTest(functions, `SPAWN (holder); SPAWN (next); timer_sleep (1);`);
  expect(warnings).toEqual([
    expect.stringMatching(/holder \(3\) returned .* lock lock, taken at @taken[^]*next \(4\) .* at @wants/),
  ]);
  expect(status).toBe(0);
});

test("a thread's name stays text in a report", async () => {
  const { report } = await runTest(
    `THREAD (bad) { fail ("\\a"); }`,
    `thread_create ("a\\n\\033[2Jé", 31, bad, NULL); thread_yield ();`,
  );
  expect(report).toContain(String.raw`a\n\x1b[2Jé (3) called fail with "\x07"`);
});
