import { expect, test } from "vitest";
import { exportRun } from "../../../src/timeline/trace/export";
import { loadSource } from "../../support/run";
import { testOf, traceOf } from "./support";

const tell = async (body, worker, options) => {
  const before = `static struct semaphore s; static struct lock l; static void run (void *aux) { ${worker} }`;
  const start = 'sema_init (&s, 0); lock_init (&l); tid_t w = thread_create ("w", 31, run, 0); thread_yield ();';
  return (await traceOf("explain", testOf(`${start} ${body}`, before), options)).trimEnd().split("\n");
};

test("a run is told in order with its console", async () => {
  expect(await tell("kill (w, SIG_USER); thread_yield ();", 'msg ("hello"); thread_yield ();')).toEqual([
    "| (t) begin",
    "tick 0: main (1) created w (3) at t.c:3",
    "tick 0: w (3) runs next: main (1) yielded at t.c:3",
    "| (t) hello",
    "tick 0: main (1) runs next: w (3) yielded at t.c:2",
    "tick 0: main (1) sent SIG_USER to w (3) at t.c:3",
    "tick 0: SIG_USER from main (1) to w (3) is delivered: USR_handler runs",
    "| SIG_USER from main (1) to w (3)",
    "tick 0: w (3) runs next: main (1) yielded at t.c:3",
    "tick 0: w (3) returned from its function",
    expect.stringMatching(/^tick 0: .*SIG_CHLD/),
    "tick 0: SIG_CHLD from w (3) to main (1) is delivered: CHLD_handler runs",
    "| SIG_CHLD from w (3) to main (1): children created 1, alive 0",
    "tick 0: main (1) runs next: w (3) ended",
    "| (t) end",
    "t finished at tick 0 (round-robin scheduler, yielding sleep)",
  ]);
});

test.each([
  ["D4", "a signal to a blocked thread", "kill (w, SIG_KILL);", "sema_down (&s);", /w \(3\) is blocked on semaphore s/],
  [
    "D4",
    "a thread that blocks with a signal pending",
    "",
    "setlifetime (0); while (timer_ticks () < 1); sema_down (&s);",
    /SIG_CPU from the kernel waits/,
  ],
  ["D5", "SIG_UNBLOCK to a waiter", "kill (w, SIG_UNBLOCK); thread_yield ();", "sema_down (&s);", /grants it nothing/],
  ["D6", "SIG_UNBLOCK to a yielding sleeper", "kill (w, SIG_UNBLOCK); thread_yield ();", "timer_sleep (9);", /nothing/],
  ["D6", "SIG_KILL to a yielding sleeper", "kill (w, SIG_KILL); thread_yield ();", "timer_sleep (9);", /until tick 9/],
  ["D6", "a sleep cut short", "kill (w, SIG_UNBLOCK); thread_yield ();", "timer_sleep (9);", /cuts short/, "block"],
  ["D7", "a killed holder", "kill (w, SIG_KILL); thread_yield ();", "lock_acquire (&l); thread_yield ();", /lock l/],
])("%s is explained for %s", async (rule, _, body, worker, words, sleep) => {
  const lines = (await tell(body, worker, { sleep: sleep ?? "yield" })).filter((line) => /\(D[4-7]\)/.test(line));
  expect(lines).toEqual([expect.stringContaining(`(${rule})`)]);
  expect(lines[0]).toMatch(words);
});

test("a long yielding sleep is one line, and the switch that ends it another", async () => {
  const lines = await tell("timer_sleep (1000);", "for (;;);");
  const end = lines.indexOf("| (t) end");
  expect(lines.slice(end - 2, end)).toEqual([
    expect.stringMatching(/^ticks 8-1000: the CPU changes hands 498 times while main \(1\) sleeps by yielding/),
    "tick 1004: main (1) runs next: w (3) used up its slice at t.c:2",
  ]);
  expect(end).toBeLessThan(10);
});

test("a sleeper's looks at the clock do not come between the lines that another thread prints", async () => {
  const lines = await tell("timer_sleep (50);", 'for (int i = 0; i < 9; i++) { thread_yield (); msg ("%d", i); }');
  const first = lines.indexOf("| (t) 0");
  expect(lines.slice(first, first + 9)).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8].map((i) => `| (t) ${i}`));
});

test("threads that yield to one another without end are told once", async () => {
  const lines = await tell("for (;;) thread_yield ();", "for (;;) thread_yield ();", { maxTicks: 20 });
  expect(lines.length).toBeLessThan(12);
  expect(lines.at(-2)).toMatch(/^ticks 0-\d+: the CPU changes hands [\d,]+ times as main \(1\) and w \(3\) take turns/);
});

test("an export stops soon after its limit, and a cancelled one gives nothing", async () => {
  const setup = await loadSource(testOf('for (;;) msg ("more");'));
  const request = { setup, format: "explain", limit: 10_000, isCancelled: () => false };
  const { text, isCut } = await exportRun(request);
  expect(isCut).toBe(true);
  expect(text.length).toBeLessThan(2 ** 20);
  expect(await exportRun({ ...request, limit: Infinity, isCancelled: () => true })).toBeUndefined();
});
