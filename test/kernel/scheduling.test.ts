import { describe, expect, test } from "vitest";
import { loadSource, recordEvents, runProgram } from "../support/run";
import { linesOf, quiet, runTest } from "./support";

describe("round-robin", () => {
  test("ignores priorities, and preempts after each slice", async () => {
    const hog = `THREAD (hog) { for (int last = -9; NOW < 16; last = NOW) if (NOW > last + 1) msg ("%d at %d", thread_tid (), NOW); }`;
    const body = `SPAWN_AT (hog, 0); SPAWN_AT (hog, 63); timer_sleep (20);`;
    const options = { ...quiet, sleep: "block" };
    expect((await linesOf(hog, body, options)).slice(0, 2)).toEqual(["3 at 0", "4 at 4"]);
    expect((await linesOf(hog, body, { ...options, timeSlice: 7 })).slice(0, 2)).toEqual(["3 at 0", "4 at 7"]);
  });

  test("a yielding sleep costs a switch or two a tick", async () => {
    const source = `#include "all.h"
      static void nap (void *aux) { timer_sleep (100); }
      void test_t (void) { thread_create ("nap", 31, nap, NULL); nap (NULL); }`;
    const { events, simulation } = recordEvents(await loadSource(source));
    expect(simulation.target.state.tick).toBe(100);
    expect(events.filter(({ kind }) => kind === "switch").length).toBeLessThan(210);
  });
});

describe("priority", () => {
  const lines = (functions, body) => linesOf(functions, body, { ...quiet, scheduler: "priority" });
  const say = `msg ("%s", thread_name ());`;

  test("a higher thread preempts when it is created or woken, and when the running one lowers itself", async () => {
    const functions = `THREAD (high) { ${say} sema_down (&sema); ${say} } THREAD (low) { ${say} }`;
    const body = `SPAWN_AT (low, 20); SPAWN_AT (high, 40); ${say} sema_up (&sema); ${say} thread_set_priority (10); ${say}`;
    expect(await lines(functions, body)).toEqual(["high", "main", "high", "main", "low", "main"]);
  });

  test.each([
    ["semaphore", "", "sema_down (&sema);", "for (int i = 0; i < 4; i++) sema_up (&sema);"],
    ["lock", "lock_acquire (&lock);", "lock_acquire (&lock); lock_release (&lock);", "lock_release (&lock);"],
    [
      "condition",
      "",
      "lock_acquire (&lock); cond_wait (&cond, &lock); lock_release (&lock);",
      "for (int i = 0; i < 4; i++) { lock_acquire (&lock); cond_signal (&cond, &lock); lock_release (&lock); }",
    ],
    ["sleep", "", "timer_sleep (10 - NOW);", "timer_sleep (9);"],
  ])("waiters leave a %s by priority, and equals in turn", async (_, before, wait, wake) => {
    const body = `${before} int priorities[] = { 35, 50, 35, 40 };
      for (int i = 0; i < 4; i++) { SPAWN_AT (waiter, priorities[i]); timer_sleep (1); } ${wake}`;
    expect(await lines(`THREAD (waiter) { ${wait} msg ("%d", thread_tid ()); }`, body)).toEqual(["4", "6", "3", "5"]);
  });

  const show = `msg ("%s %d", thread_name (), thread_get_priority ());`;

  test("donation nests", async () => {
    const functions = `THREAD (middle) { lock_acquire (&other); lock_acquire (&lock); ${show} lock_release (&other); ${show} lock_release (&lock); }
      THREAD (high) { lock_acquire (&other); ${show} lock_release (&other); }`;
    const body = `lock_acquire (&lock); SPAWN_AT (middle, 35); ${show} SPAWN_AT (high, 45); ${show} lock_release (&lock); ${show}`;
    expect(await lines(functions, body)).toEqual([
      "main 35",
      "main 45",
      "middle 45",
      "high 45",
      "middle 35",
      "main 31",
    ]);
  });

  test("each of several donations ends with its own lock, and outlasts thread_set_priority", async () => {
    const functions = `THREAD (a) { lock_acquire (&lock); lock_release (&lock); } THREAD (b) { lock_acquire (&other); lock_release (&other); }`;
    const body = `lock_acquire (&lock); lock_acquire (&other); SPAWN_AT (a, 35); SPAWN_AT (b, 45); thread_set_priority (5); ${show}
      lock_release (&other); ${show} lock_release (&lock); ${show}`;
    expect(await lines(functions, body)).toEqual(["main 45", "main 35", "main 5"]);
  });
});

describe("mlfqs", () => {
  const lines = (functions, body) => linesOf(functions, body, { ...quiet, scheduler: "mlfqs", stepsPerTick: 50 });

  test("load_avg, recent_cpu and priority follow the manual's formulas", async () => {
    let load = 0;
    let recent = 0;
    for (let second = 0; second < 30; second++) {
      load = (59 / 60) * load + 1 / 60;
      recent = ((2 * load) / (2 * load + 1)) * (recent + 100) + 3;
    }
    const body = `thread_set_nice (3); thread_set_priority (0); while (NOW < 3000) continue;
      msg ("%d %d %d %d", thread_get_load_avg (), thread_get_recent_cpu (), thread_get_priority (), thread_mlfqs);`;
    const [loadAverage, recentCpu, priority, flag] = (await lines("", body))[0].split(" ").map(Number);
    expect(loadAverage).toBe(Math.round(load * 100));
    expect(Math.abs(recentCpu / 100 - recent)).toBeLessThan(0.5);
    expect([priority, flag]).toEqual([Math.floor(63 - recent / 4 - 6), 1]);
  });

  test("a nicer thread gets less of the CPU, and skipped idle ticks decay load_avg as others do", async () => {
    const hog = `static int turns[2]; static void hog (void *nice) { thread_set_nice ((int) nice); while (NOW < 1000) turns[nice != 0]++; }`;
    const body = `thread_create ("a", 0, hog, 0); thread_create ("b", 0, hog, (void *) 10); timer_sleep (1050);
      msg ("%d", turns[0] > 2 * turns[1] && turns[1] > 0);
      int before = thread_get_load_avg (); timer_sleep (4100); msg ("%d", (2 * thread_get_load_avg () - before) / 2);`;
    expect(await lines(hog, body)).toEqual(["1", "0"]);
  });
});

describe("time", () => {
  test.each([
    ["alarm_x", "priority", "block"],
    ["priority_x", "priority", "block"],
    ["mlfqs_x", "mlfqs", "block"],
    ["other", "round-robin", "yield"],
  ])("auto runs test_%s under %s", async (name, scheduler, sleep) => {
    expect((await loadSource(`void test_${name} (void) {}`)).config).toMatchObject({ scheduler, sleep });
  });

  test("with interrupts off one tick is held and the rest are lost", async () => {
    const body = `intr_disable (); for (int i = 0; i < 9000; i++) continue; msg ("%d", NOW); intr_enable (); msg ("%d", NOW);`;
    expect(await linesOf("", body)).toEqual(["0", "1"]);
  });

  test("sleeps in other units round down to ticks, and a delay uses the CPU", async () => {
    const body = `timer_msleep (59); msg ("%d", NOW); timer_usleep (20000); timer_sleep (0); timer_sleep (-4); msg ("%d", NOW);
      timer_mdelay (35); msg ("%d", NOW); timer_nsleep (1); thread_print_stats ();`;
    expect(await linesOf("", body, { sleep: "block" })).toEqual([
      "5",
      "7",
      "10",
      "Thread: 7 idle ticks, 3 kernel ticks, 0 user ticks",
    ]);
  });

  test("a sleep past 32 bits takes one step for each tick, all at once", async () => {
    const { simulation } = recordEvents(
      await loadSource(
        `#include "all.h"\nvoid test_t (void) { timer_sleep (5000000000); ASSERT (timer_elapsed (1) == 4999999999); }`,
        {
          sleep: "block",
          maxTicks: 1e10,
        },
      ),
    );
    expect(simulation.ending.kind).toBe("returned");
  });

  test("a seed moves the ticks, also into counter++, and the same seed gives the same run", async () => {
    const add = `static int counter; THREAD (add) { for (int i = 0; i < 2000; i++) counter++; sema_up (&sema); }`;
    const body = `SPAWN (add); SPAWN (add); sema_down (&sema); sema_down (&sema); msg ("%d", counter);`;
    const total = async (options) => (await linesOf(add, body, { ...quiet, stepsPerTick: 20, ...options }))[0];
    expect(await total({})).toBe("4000");
    expect(await total({ seed: 1 })).not.toBe("4000");
    expect(await total({ seed: 1 })).toBe(await total({ seed: 1 }));
    expect(await total({ seed: 2 })).not.toBe(await total({ seed: 1 }));
  });
});

describe("endings", () => {
  test("if main dies early the run goes on, its stack stays valid, and no end line is printed", async () => {
    const body = `int shared = 7; thread_create ("a name that is too long", 31, reader, &shared); thread_exit ();`;
    const { output, status } = await runTest(
      `static void reader (void *aux) { msg ("%s %d", thread_name (), *(int *) aux); }`,
      body,
    );
    expect({ output, status }).toEqual({ output: "(t) begin\n(t) a name that is  7\n", status: 0 });
  });

  test("a limit that the user set is a normal ending; the default one says what each thread was doing", async () => {
    const waiter = `THREAD (waiter) {\n sema_down (&sema); // @wait\n}`;
    const body = `SPAWN (waiter);\n while (1); // @spin`;
    expect(await runTest(waiter, body, { maxTicks: 10 })).toMatchObject({ status: 0, report: undefined });
    const { status, report } = await runTest(waiter, body, { stepsPerTick: 5 });
    expect(status).toBe(3);
    expect(report).toContain("main (1)    is running at @spin\n  waiter (3)  waits on semaphore sema at @wait");
  });

  test("main prints no begin or end, has a large stack, and gives the exit status", async () => {
    const source = `#include <stdio.h>\nint main (void) { char big[500000]; big[0] = 'x'; putchar (big[0]); return 7; }`;
    expect(await runProgram(source)).toMatchObject({ output: "x", status: 7 });
    expect((await runProgram(source, { stackSize: 4096 })).report).toContain("stack overflow");
  });
});
