import { describe, expect, test } from "vitest";
import { MOST_OBJECTS } from "../../../src/debugger/inspect/objects";
import { MOST_DEAD_THREADS } from "../../../src/debugger/inspect/threads";
import { isDelivery, watch } from "./support";

describe("threads", () => {
  test("at a delivery: the fixed fields, the pick and the reasons", async () => {
    const run = await watch(`
      static void worker (void *aux) {
        sigset_t set = 1 << SIG_USER;
        sigprocmask (SIG_BLOCK, &set, NULL);
        for (;;) thread_yield ();
      }
      void test_t (void) {
        tid_t tid = thread_create ("worker", PRI_DEFAULT, worker, NULL);
        thread_yield ();
        kill (tid, SIG_USER);
        kill (tid, SIG_KILL);
        thread_yield ();
      }`);
    const pending = [
      { signal: "SIG_USER", sender: 1, reason: "SIG_USER from main (1) waits: worker (3) has it masked (M3)." },
      { signal: "SIG_KILL", sender: 1, sentAt: { path: "/p/t.c", line: 12 } },
    ];
    expect(run.until(isDelivery)).toMatchObject({
      tick: 0,
      running: 1,
      picked: 3,
      threads: [
        { tid: 1, name: "main", status: "ready", parent: 0, mask: 0, pending: [] },
        { tid: 2, name: "idle", status: "blocked", parent: 0 },
        { tid: 3, name: "worker", status: "ready", parent: 1, mask: 8, pending, pcb: { masked: ["SIG_USER"] } },
      ],
    });
    const end = run.until();
    expect(end.threads[2]).toMatchObject({ status: "dying", parent: 1, pending: [] });
    expect(end.threads[2].activity).toBe("was ended by SIG_KILL from main (1) at tick 0");
    expect(end.threads[0].pcb).toMatchObject({ childrenCreated: 1, childrenAlive: 0 });
    expect(end.ending).toEqual({ text: "t finished at tick 0", isFault: false });
  });

  test("only the latest of the dead are listed", async () => {
    const run = await watch(`
      static void brief (void *aux) {}
      void test_t (void) {
        for (int i = 0; i < ${MOST_DEAD_THREADS + 5}; i++) {
          thread_create ("brief", PRI_DEFAULT, brief, NULL);
          thread_yield ();
        }
      }`);
    const { threads, deadLeftOut } = run.until();
    expect(deadLeftOut).toBe(5);
    expect(threads.slice(0, 3).map(({ tid }) => tid)).toEqual([1, 2, 8]);
  });
});

describe("the scheduler", () => {
  test("the queue in order, sleepers, donations and the last switch", async () => {
    const source = `
      static struct lock lock;
      static void donor (void *aux) { lock_acquire (&lock); }
      static void sleeper (void *ticks) { timer_sleep ((int) ticks); }
      static void nothing (void *aux) {}
      void test_t (void) {
        lock_init (&lock);
        lock_acquire (&lock);
        thread_create ("late", 50, sleeper, (void *) 9);
        thread_create ("soon", 50, sleeper, (void *) 5);
        thread_create ("low", 10, nothing, NULL);
        thread_create ("middle", 20, nothing, NULL);
        thread_create ("donor", 40, donor, NULL);
        msg ("look");
      }`;
    const { scheduler } = (await watch(source, { scheduler: "priority" })).untilOutput("look");
    expect(scheduler).toMatchObject({
      sliceLeft: 4,
      ready: [6, 5],
      sleepers: [
        { tid: 4, until: 5 },
        { tid: 3, until: 9 },
      ],
      donations: [{ from: 7, to: 1, priority: 40, lock: "lock" }],
      lastSwitch: { text: "to main (1): donor (7) blocked at t.c:4" },
    });
  });

  test("the figures of mlfqs are real numbers", async () => {
    const source = `void test_t (void) { while (timer_ticks () < 101); msg ("look"); }`;
    const { scheduler, threads } = (await watch(source, { scheduler: "mlfqs" })).untilOutput("look");
    expect(scheduler.loadAverage).toBeCloseTo(1 / 60, 3);
    expect(threads[0].pcb.recentCpu).toBeCloseTo(100 / 31 + 1, 1);
  });
});

describe("semaphores, locks and conditions", () => {
  const names = ({ objects }) => objects.map(({ name }) => name);

  test("each has its C name, value, holder and waiters", async () => {
    const run = await watch(`
      static struct { int n; struct lock lock; } shared;
      static struct semaphore forks[3];
      static void waiter (void *aux) { lock_acquire (&shared.lock); }
      void test_t (void) {
        lock_init (&shared.lock);
        sema_init (&forks[2], 7);
        lock_acquire (&shared.lock);
        thread_create ("waiter", PRI_DEFAULT, waiter, NULL);
        thread_yield ();
        msg ("look");
      }`);
    expect(run.untilOutput("look").objects).toMatchObject([
      { kind: "lock", name: "shared.lock", holder: { tid: 1, since: { line: 9 } }, waiters: [3] },
      { kind: "semaphore", name: "forks[2]", value: 7, waiters: [] },
    ]);
  });

  test("those in freed memory, returned frames and dead stacks are gone", async () => {
    const run = await watch(`
      static void in_frame (void) { struct lock local; lock_init (&local); msg ("frame"); }
      static void on_top (void) { int unset[40]; msg ("covered"); }
      static void worker (void *aux) { struct condition own; cond_init (&own); msg ("stack"); }
      void test_t (void) {
        struct semaphore *heap = malloc (sizeof *heap);
        sema_init (heap, 0);
        in_frame ();
        on_top ();
        free (heap);
        thread_create ("worker", PRI_DEFAULT, worker, NULL);
        thread_yield ();
        msg ("none");
      }`);
    expect(names(run.untilOutput("frame"))).toEqual(["*heap", "local"]);
    expect(names(run.untilOutput("covered"))).toEqual(["*heap"]);
    expect(names(run.untilOutput("stack"))).toEqual(["own"]);
    expect(names(run.untilOutput("none"))).toEqual([]);
  });

  test("of too many, one that is waited on is still listed", async () => {
    const run = await watch(`
      static struct semaphore many[${MOST_OBJECTS + 10}];
      void test_t (void) {
        for (int i = 0; i < ${MOST_OBJECTS + 10}; i++) sema_init (&many[i], 0);
        sema_down (&many[${MOST_OBJECTS + 9}]);
      }`);
    const { objects, objectsLeftOut, ending } = run.until();
    expect(objects[0]).toMatchObject({ name: `many[${MOST_OBJECTS + 9}]`, waiters: [1] });
    expect(objectsLeftOut).toBe(10);
    expect(ending.isFault).toBe(true);
  });
});

test("lists that the program has overwritten are reported as damaged", async () => {
  const run = await watch(`
    static struct semaphore sema;
    static struct thread *spinner;
    static void waiter (void *aux) { sema_down (&sema); }
    static void spin (void *aux) { spinner = thread_current (); for (;;) thread_yield (); }
    void test_t (void) {
      sema_init (&sema, 0);
      thread_create ("waiter", PRI_DEFAULT, waiter, NULL);
      thread_create ("spinner", PRI_DEFAULT, spin, NULL);
      thread_yield ();
      memset (&sema.waiters, 0x55, sizeof sema.waiters);
      memset (&spinner->elem, 0x55, sizeof spinner->elem);
      msg ("look");
      thread_yield ();
    }`);
  for (const { scheduler, objects, threads } of [run.untilOutput("look"), run.until()]) {
    expect(scheduler.ready).toBeUndefined();
    expect(objects.map(({ name, waiters }) => [name, waiters])).toEqual([["sema", undefined]]);
    expect(threads).toHaveLength(4);
  }
});
