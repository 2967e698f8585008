// One test, at least, for each numbered rule of docs/signals.md.
import { describe, expect, test } from "vitest";
import { loadSource, recordEvents } from "../support/run";
import { linesOf, quiet, runTest } from "./support";

describe.each(["round-robin", "priority", "mlfqs"])("under %s", (scheduler) => {
  const lines = (functions, body, options = {}) => linesOf(functions, body, { scheduler, ...options });

  test("T1: main is 1, created threads count up from 3, and no tid is used twice", async () => {
    const body = `int a = SPAWN (quit); thread_yield (); msg ("%d %d %d", thread_tid (), a, SPAWN (quit));`;
    expect(await lines("", body, quiet)).toEqual(["1 3 4"]);
  });

  test("T2: the parent is the creator, and idle is nobody's child and gets no signal", async () => {
    const functions = `THREAD (leaf) { msg ("%d", thread_current ()->parent); } THREAD (middle) { SPAWN (leaf); }`;
    const body = `msg ("%d %d %d", thread_current ()->parent, thread_current ()->children_created, kill (2, SIG_USER));
      SPAWN (middle); timer_sleep (2);`;
    expect(await lines(functions, body, quiet)).toEqual(["0 0 -1", "3"]);
  });

  test("T3: a grandchild stays a descendant after its parent ends", async () => {
    const body = `SPAWN (middle); thread_yield (); msg ("%d", kill (4, SIG_KILL));`;
    expect(await lines(`THREAD (middle) { SPAWN (spin); }`, body, quiet)).toEqual(["0"]);
  });

  const heir = `THREAD (heir) { sigset_t mask; sigprocmask (0, NULL, &mask);
    msg ("%d %d %d", mask, signal (SIG_USER, SIG_DFL), PENDING ()); timer_sleep (9); msg ("alive"); }`;
  const bequeath = `MASK (SIG_SETMASK, 3); signal (SIG_USER, SIG_IGN); setlifetime (2); SPAWN (heir); timer_sleep (12);`;

  test("T4: a new thread has an empty mask, default dispositions, nothing pending and no lifetime", async () => {
    expect(await lines(heir, bequeath)).toEqual(["0 0 0", "alive"]);
  });

  test("inheritSignals gives a child its parent's mask and dispositions", async () => {
    expect(await lines(heir, bequeath, { inheritSignals: true })).toEqual(["3 1 0", "alive"]);
  });

  test("S2: kill accepts SIG_USER, unless strictKill is set", async () => {
    const body = `msg ("%d", kill (SPAWN (spin), SIG_USER));`;
    expect(await lines("", body)).toEqual(["0"]);
    expect(await lines("", body, { strictKill: true })).toEqual(["-1"]);
  });

  test("S3: kill never switches, and returns 0 when the signal is merged, masked or ignored", async () => {
    const deaf = `THREAD (deaf) { MASK (SIG_BLOCK, 1 << SIG_USER); signal (SIG_UNBLOCK, SIG_IGN); thread_yield (); msg ("ran"); }`;
    const body = `SPAWN (deaf); thread_yield (); msg ("%d %d %d", kill (3, SIG_USER), kill (3, SIG_USER), kill (3, SIG_UNBLOCK));`;
    expect(await lines(deaf, body)).toEqual(["0 0 0"]);
  });

  test("S4: a merged signal keeps its place and takes the newer sender", async () => {
    const functions = `THREAD (a) { kill (1, SIG_USER); } THREAD (b) { kill (1, SIG_USER); BLOCK (); }`;
    expect(await lines(functions, `SPAWN (a); SPAWN (b); thread_yield ();`)).toEqual([
      "SIG_USER from b (4) to main (1)",
      "SIG_CHLD from a (3) to main (1): children created 2, alive 1",
    ]);
  });

  test("S5: a parent that lives gets SIG_CHLD, however the child ends", async () => {
    const functions = `THREAD (leave) { thread_exit (); } THREAD (middle) { SPAWN (quit); }`;
    const body = `SPAWN (leave); thread_yield (); kill (SPAWN (spin), SIG_KILL); thread_yield (); SPAWN (middle); timer_sleep (2);`;
    expect(await lines(functions, body)).toEqual([
      "SIG_CHLD from leave (3) to main (1): children created 1, alive 0",
      "SIG_KILL from main (1) to spin (4): terminated",
      "SIG_CHLD from spin (4) to main (1): children created 2, alive 0",
      "SIG_CHLD from middle (5) to main (1): children created 3, alive 0",
    ]);
  });

  test("S6: SIG_CPU comes once, at the first tick at which age exceeds the lifetime", async () => {
    const mortal = `THREAD (mortal) { MASK (SIG_BLOCK, 1 << SIG_CPU); timer_sleep (3); setlifetime (5);
      while (!PENDING ()) continue;
      msg ("at %d", NOW); signal (SIG_CPU, SIG_IGN); timer_sleep (9); msg ("again: %d", PENDING ()); }`;
    expect(await lines(mortal, `timer_sleep (10); SPAWN (mortal); timer_sleep (30);`, quiet)).toEqual([
      "at 16",
      "again: 0",
    ]);
  });

  test("S6: a negative lifetime lifts the limit, but withdraws no pending SIG_CPU", async () => {
    expect(await lines("", `setlifetime (2); setlifetime (-1); timer_sleep (9); msg ("alive");`)).toEqual(["alive"]);
    const body = `MASK (SIG_BLOCK, 2); setlifetime (2); timer_sleep (9); setlifetime (-1); MASK (SIG_UNBLOCK, 2); thread_yield ();`;
    expect(await lines("", body)).toEqual([
      "SIG_CPU from kernel to main (1): lifetime of 2 ticks exceeded, terminated",
    ]);
  });

  test("M3: a masked signal stays pending until the dispatch after it is unmasked", async () => {
    const body = `MASK (SIG_BLOCK, 1); SPAWN (quit); timer_sleep (5); MASK (SIG_UNBLOCK, 1); msg ("unmasked"); thread_yield ();`;
    expect(await lines("", body)).toEqual([
      "unmasked",
      "SIG_CHLD from quit (3) to main (1): children created 1, alive 0",
    ]);
  });

  test("M5: an ignored signal is dropped when raised or, if it is masked, at delivery if it is still ignored", async () => {
    const start = `signal (SIG_CHLD, SIG_IGN); MASK (SIG_BLOCK, 1); SPAWN (quit); thread_yield (); msg ("%d", PENDING ());`;
    const finish = `MASK (SIG_UNBLOCK, 1); thread_yield (); MASK (SIG_BLOCK, 1); msg ("%d", PENDING ());`;
    expect(await lines("", start + finish)).toEqual(["1", "0"]);
    expect(await lines("", `${start} signal (SIG_CHLD, SIG_IGN); msg ("%d", PENDING ());`)).toEqual(["1", "0"]);
    expect(await lines("", `${start} signal (SIG_CHLD, SIG_DFL); ${finish}`)).toEqual([
      "1",
      "SIG_CHLD from quit (3) to main (1): children created 1, alive 0",
      "0",
    ]);
  });

  test("D1: every SIG_UNBLOCK is delivered at the next dispatch, oldest first, and the pick stands", async () => {
    const functions = `THREAD (a) { BLOCK (); msg ("a"); } THREAD (b) { BLOCK (); msg ("b"); }`;
    const body = `SPAWN (a); SPAWN (b); thread_yield (); kill (4, SIG_UNBLOCK); kill (3, SIG_UNBLOCK);
      thread_yield (); msg ("main"); thread_yield ();`;
    expect(await lines(functions, body, quiet)).toEqual(["main", "b", "a"]);
  });

  test("D2, D3: the picked thread's signals come oldest first, and none after a fatal one", async () => {
    const body = `SPAWN (spin); SPAWN (spin); kill (3, SIG_USER); kill (3, SIG_KILL); kill (4, SIG_KILL); kill (4, SIG_USER); thread_yield ();`;
    expect(await lines("", body)).toEqual([
      "SIG_USER from main (1) to spin (3)",
      "SIG_KILL from main (1) to spin (3): terminated",
      "SIG_KILL from main (1) to spin (4): terminated",
      "SIG_CHLD from spin (4) to main (1): children created 2, alive 0",
    ]);
  });

  test("D4: SIG_KILL waits until something wakes a blocked thread", async () => {
    const body = `signal (SIG_CHLD, SIG_IGN); SPAWN (waiter); thread_yield (); kill (3, SIG_KILL); timer_sleep (20);
      msg ("waking it"); sema_up (&sema); thread_yield ();`;
    expect(await lines(`THREAD (waiter) { sema_down (&sema); msg ("ran"); }`, body)).toEqual([
      "waking it",
      "SIG_KILL from main (1) to waiter (3): terminated",
    ]);
  });

  test("D5: SIG_UNBLOCK sends a lock's waiter to the back, but a condition's waiter keeps its place", async () => {
    const functions = `THREAD (taker) { lock_acquire (&lock); msg ("%d", thread_tid ()); lock_release (&lock); }
      THREAD (waiter) { lock_acquire (&lock); cond_wait (&cond, &lock); msg ("%d", thread_tid ()); lock_release (&lock); }`;
    const disturb = (name) =>
      `SPAWN (${name}); SPAWN (${name}); thread_yield (); kill (3, SIG_UNBLOCK); timer_sleep (2);`;
    const options = { ...quiet, scheduler };
    const onLock = await runTest(
      functions,
      `lock_acquire (&lock); ${disturb("taker")} lock_release (&lock); timer_sleep (2);`,
      options,
    );
    expect(onLock).toMatchObject({
      lines: ["4", "3"],
      warnings: [expect.stringMatching(/taker \(3\).*lock lock.*D5/)],
    });
    const signalOne = `lock_acquire (&lock); cond_signal (&cond, &lock); lock_release (&lock); timer_sleep (2);`;
    const onCondition = await runTest(functions, disturb("waiter") + signalOne, options);
    expect(onCondition).toMatchObject({ lines: ["3"], warnings: [expect.stringContaining("keeps its place")] });
  });

  test("D6: SIG_UNBLOCK cuts a blocking sleep short, and does nothing to a yielding one", async () => {
    const sleeper = `THREAD (sleeper) { timer_sleep (20); msg (NOW < 20 ? "early" : "on time"); }`;
    const body = `SPAWN (sleeper); timer_sleep (5); kill (3, SIG_UNBLOCK); timer_sleep (30);`;
    expect(await lines(sleeper, body, { ...quiet, sleep: "block" })).toEqual(["early"]);
    expect(await lines(sleeper, body, { ...quiet, sleep: "yield" })).toEqual(["on time"]);
  });

  test("D7: a thread that a signal ends keeps its locks, wastes its wake-up, and leaves a condition's list", async () => {
    const functions = `THREAD (holder) { lock_acquire (&other); sema_down (&sema); } THREAD (next) { sema_down (&sema); msg ("woken"); }
      THREAD (waiter) { lock_acquire (&lock); cond_wait (&cond, &lock); }`;
    const body = `SPAWN (holder); SPAWN (next); SPAWN (waiter); thread_yield ();
      kill (3, SIG_KILL); sema_up (&sema); kill (5, SIG_KILL); kill (5, SIG_UNBLOCK); timer_sleep (3);
      msg ("%d %u %zu", lock_try_acquire (&other), sema.value, list_size (&cond.waiters));`;
    const { lines, warnings } = await runTest(functions, body, { ...quiet, scheduler });
    expect(lines).toEqual(["0 1 0"]);
    expect(warnings.filter((warning) => warning.includes("D7"))).toEqual([
      expect.stringContaining("after semaphore sema had woken it"),
      expect.stringContaining("while it held lock other"),
    ]);
  });
});

test("S1: each refusal returns -1, sends nothing, and is an event with its reason", async () => {
  const source = `#include "all.h"
    static void quit (void *aux) { kill (1, SIG_KILL); }
    void test_t (void) {
      signal (SIG_CHLD, SIG_IGN); thread_create ("quit", 31, quit, NULL);
      int sum = kill (3, 5) + kill (3, SIG_CHLD) + kill (3, SIG_CPU) + kill (9, SIG_USER) + kill (2, SIG_USER) + kill (1, SIG_USER);
      thread_yield (); ASSERT (sum + kill (3, SIG_USER) == -7);
    }`;
  const { events, simulation } = recordEvents(await loadSource(source));
  expect(simulation.ending.kind).toBe("returned");
  expect(events.filter(({ kind }) => kind === "signal-delivery")).toEqual([]);
  expect(events.filter(({ kind }) => kind === "signal-refused").map(({ reason }) => reason)).toEqual([
    "no-such-signal",
    "kernel-only",
    "kernel-only",
    "unknown-target",
    "idle-target",
    "self",
    "not-a-descendant",
    "dead-target",
  ]);
});

test("M1: a mask has four bits, only a set's low byte is read, and SIG_KILL has no bit", async () => {
  const body = `int8_t bytes[2] = { -1, 0x55 }; sigset_t set, full; sigfillset (&full);
    sigprocmask (SIG_BLOCK, (sigset_t *) bytes, NULL); sigprocmask (0, NULL, &set); msg ("%d %d", set, full);
    sigemptyset (&set); int added = sigaddset (&set, SIG_KILL), deleted = sigdelset (&full, SIG_KILL);
    msg ("%d %d %d %d", added, deleted, set, full);
    sigprocmask (SIG_SETMASK, malloc (1), NULL);`;
  expect(await linesOf("", body)).toEqual(["15 15", "0 0 0 15"]);
});

test("M2: the set calls and sigprocmask refuse bad arguments, and old may be set", async () => {
  const body = `sigset_t set = 5, old = 77;
    msg ("%d %d %d %d %d", sigfillset (NULL), sigaddset (&set, 5), sigdelset (NULL, 1), sigismember (&set, -1), sigpending (NULL));
    int result = sigprocmask (9, &set, &old); msg ("%d %d", result, old);
    sigprocmask (SIG_BLOCK, &set, &set); sigprocmask (9, NULL, &old); msg ("%d %d", set, old);`;
  expect(await linesOf("", body)).toEqual(["-1 -1 -1 -1 -1", "-1 77", "0 5"]);
});

test("M4: signal returns the previous disposition, or SIG_ERR", async () => {
  const body = `int first = signal (SIG_USER, SIG_IGN);
    msg ("%d %d %d %d", first, signal (SIG_KILL, SIG_DFL), signal (5, SIG_IGN), signal (SIG_USER, 2));
    msg ("%d", Signal (SIG_USR, SIG_DFL));`;
  expect(await linesOf("", body)).toEqual(["0 -1 -1 -1", "1"]);
});

test("D1: under priorities, a thread that SIG_UNBLOCK readies preempts the pick at once", async () => {
  const body = `SPAWN_AT (high, 40); kill (3, SIG_UNBLOCK); msg ("sent"); thread_yield (); msg ("main");`;
  const lines = await linesOf(`THREAD (high) { BLOCK (); msg ("high"); }`, body, { ...quiet, scheduler: "priority" });
  expect(lines).toEqual(["sent", "high", "main"]);
});

test("D5: SIG_UNBLOCK ends a waiter's donation until it waits again", async () => {
  const source = `#include "all.h"
    static struct lock lock;
    static void high (void *aux) { lock_acquire (&lock); }
    void test_t (void) { lock_init (&lock); lock_acquire (&lock); kill (thread_create ("high", 40, high, NULL), SIG_UNBLOCK); thread_yield (); }`;
  const { events } = recordEvents(await loadSource(source, { scheduler: "priority" }));
  expect(events.filter(({ kind }) => kind === "priority").map(({ priority }) => priority)).toEqual([40, 31, 40]);
});

test("killScope children refuses SIG_KILL to a grandchild", async () => {
  const body = `SPAWN (middle); thread_yield (); msg ("%d %d", kill (3, SIG_KILL), kill (4, SIG_KILL));`;
  expect(await linesOf(`THREAD (middle) { SPAWN (spin); BLOCK (); }`, body, { killScope: "children" })).toEqual([
    "0 -1",
  ]);
});

test("defaultLifetime limits each created thread, and not main", async () => {
  expect(
    await linesOf("", `signal (SIG_CHLD, SIG_IGN); SPAWN (spin); timer_sleep (20); msg ("alive");`, {
      defaultLifetime: 3,
    }),
  ).toEqual(["SIG_CPU from kernel to spin (3): lifetime of 3 ticks exceeded, terminated", "alive"]);
});
