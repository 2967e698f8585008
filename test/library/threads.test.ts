// Where the library meets threads, and the macros that NDEBUG changes.
import { expect, test } from "vitest";
import { runProgram } from "../support/run";

test("thread_foreach visits every live thread, oldest first", async () => {
  const { output } = await runProgram(`#include "all.h"
    static void rest (void *aux) {}
    static void show (struct thread *thread, void *format) { printf (format, thread->name, thread->tid); }
    int main (void) {
      signal (SIG_CHLD, SIG_IGN);
      thread_create ("dead", PRI_DEFAULT, rest, NULL);
      thread_yield ();
      thread_create ("ready", PRI_DEFAULT, rest, NULL);
      intr_disable ();
      thread_foreach (show, "%s %d;");
      intr_enable ();
    }`);
  expect(output).toBe("main 1;idle 2;ready 4;");
});

test("sema_self_test runs to its end", async () => {
  const source = '#include "all.h"\nint main (void) { sema_self_test (); }';
  expect((await runProgram(source, { signalMessages: false })).output).toBe("Testing semaphores...done.\n");
});

test.each([
  ["mlfqs", 1],
  ["priority", 0],
])("under %s, thread_mlfqs is %d", async (scheduler, value) => {
  const source = '#include "all.h"\nint main (void) { printf ("%d", thread_mlfqs); }';
  expect((await runProgram(source, { scheduler })).output).toBe(`${value}`);
});

/** Two threads each do `work` for 16 values of `n`, with a switch every few steps. */
async function race(work, result, seed) {
  const source = `#include "all.h"
    #include <bitmap.h>
    struct list list = LIST_INITIALIZER (list);
    struct list_elem elems[32];
    struct bitmap *bits;
    struct semaphore done;
    static void half (void *first) { for (int n = (int) first; n < 32; n += 2) ${work}; sema_up (&done); }
    int main (void) {
      bits = bitmap_create (32);
      sema_init (&done, 0);
      thread_create ("even", PRI_DEFAULT, half, (void *) 0);
      thread_create ("odd", PRI_DEFAULT, half, (void *) 1);
      sema_down (&done);
      sema_down (&done);
      printf ("%zu", ${result});
    }`;
  return (await runProgram(source, { seed, stepsPerTick: 5, timeSlice: 1, signalMessages: false })).output;
}

test("a list call can be preempted, but a change to one bit cannot", async () => {
  const seeds = [1, 2, 3, 4];
  const sizes = await Promise.all(
    seeds.map((seed) => race("list_push_back (&list, &elems[n])", "list_size (&list)", seed)),
  );
  const counts = await Promise.all(
    seeds.map((seed) => race("bitmap_mark (bits, n)", "bitmap_count (bits, 0, 32, true)", seed)),
  );
  expect(Math.min(...sizes.filter(Boolean).map(Number))).toBeLessThan(32);
  expect(counts).toEqual(["32", "32", "32", "32"]);
});

test("sorting 5,000 elements fits in a thread's 4 kB stack", async () => {
  const { output } = await runProgram(`#include "all.h"
    struct list list = LIST_INITIALIZER (list);
    struct list_elem elems[5000];
    static bool less (const struct list_elem *a, const struct list_elem *b, void *aux) { char spare[2048]; return a < b; }
    void test_t (void) {
      for (int i = 0; i < 5000; i++)
        list_push_back (&list, &elems[i * 7 % 5000]);
      list_sort (&list, less, NULL);
      msg ("%td", list_back (&list) - list_front (&list));
    }`);
  expect(output).toContain("(t) 4999\n(t) end");
});

test("NDEBUG turns ASSERT and assert off from the next inclusion on", async () => {
  const { output } = await runProgram(`#include <assert.h>
    #include <stdio.h>
    int on (int n) { ASSERT (++n); assert (++n); return n; }
    #define NDEBUG
    #include <assert.h>
    int off (int n) { ASSERT (++n); assert (++n); return n; }
    int main (void) { printf ("%d %d", on (0), off (0)); }`);
  expect(output).toBe("2 0");
});
