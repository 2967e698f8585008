import { expect, test } from "vitest";
import { runProgram } from "../support/run";
import { linesOf } from "./support";

const LP64 = { dataModel: "lp64" };

test("a test in an x86-64 tree has 64-bit longs and pointers", async () => {
  const source = `#include "all.h"
    void test_t (void) { long a = 1, b = -2, big = 1L << 40; msg ("%ld %ld %ld %zu", a, b, big, sizeof &a); }`;
  const tree = { "/p/threads/thread.c": "", "/p/include/threads/thread.h": "" };
  expect((await runProgram(source, {}, tree)).output).toContain("(t) 1 -2 1099511627776 8\n");
});

test("pointers that the kernel makes lie at 0x8004000000", async () => {
  const body = `struct lock l; lock_init (&l); lock_acquire (&l); char text[] = "a b", *rest; strtok_r (text, " ", &rest);
    void *(*allocate) (size_t) = malloc;
    void *all[] = { thread_current (), l.holder, l.semaphore.waiters.head.next, allocate (1), rest, strchr (text, 'a') };
    for (int i = 0; i < 6; i++) ASSERT ((uintptr_t) all[i] >> 26 == 0x8004000000 >> 26);
    lock_release (&l);
    msg ("%p %p", l.holder, malloc (1L << 32));`;
  expect(await linesOf("", body, LP64)).toEqual(["0 0"]);
});

test("a thread's argument keeps all 64 bits", async () => {
  const worker = `static void worker (void *aux) { msg ("%p", aux); }`;
  const body = `thread_create ("w", 31, worker, (void *) 0x123456789abc); thread_yield ();`;
  expect(await linesOf(worker, body, { ...LP64, signalMessages: false })).toEqual(["0x123456789abc"]);
});

test("malloc returns a whole pointer even without its declaration, as with gcc", async () => {
  const source = "int main (void) { int *p = malloc (4); *p = 7; return *p; }";
  expect((await runProgram(source, LP64)).status).toBe(7);
});

test("a pointer that has been through an int leads nowhere", async () => {
  const source = `#include "all.h"\nstatic int x; void test_t (void) { int cut = (int) &x; *(int *) cut = 1; }`;
  expect((await runProgram(source, LP64)).report).toMatch(/^wild pointer/);
});
