import { describe, expect, it } from "vitest";
import { loadOnKernel, outcomeOf, testWith } from "../support/own-kernel";
import { threadC } from "./mistakes/variant";

const run = (body, before, options, more) => outcomeOf(loadOnKernel(testWith(body, before), options, more));

describe("how a run on the board ends", () => {
  it("powers off after the test, with the whole console as its output", async () => {
    const { status, output, report } = await run('msg ("hello");');
    expect([status, report]).toEqual([0, undefined]);
    expect(output).toMatch(/^Pintos booting [^]*\(t\) hello\n\(t\) end\n[^]*Powering off...\n$/);
  });

  it.each([
    [
      "a failed assertion",
      "ASSERT (1 == 2);",
      "",
      /^panic at tick 0: assertion .1 == 2. failed, in test_t\n.*main \(1\) at t.c:3/,
    ],
    ["fail", 'fail ("got %d", 7);', "", /^test failed at tick 0: got 7\n.*t.c:3/],
    [
      "a null pointer",
      "struct thread *t = NULL; t->priority = 1;",
      "",
      /^page fault at tick 0: main \(1\) wrote to address 0x000000\w\w at t.c:3[^]*null pointer/,
    ],
    ["a write to a constant", '*(char *) "text" = 0;', "", /^page fault .* which is read-only, at t.c:3/],
    [
      "a wild call",
      "((void (*) (void)) 0xcccccccc) ();",
      "",
      /^page fault .* called address 0xcccccccc.* at t.c:3[^]*freed memory/,
    ],
    ["a division by zero", 'int zero = 0; msg ("%d", 1 / zero);', "", /^divide error .* divided by zero at t.c:3/],
    ["unknown assembly", 'asm ("rdrand %eax");', "", /^unsupported code .* reached .*rdrand.* at t.c:3/],
    ["a halt with interrupts off", 'asm ("cli; hlt");', "", /^hang at tick 0: main \(1\) halted .* at t.c:3.*K9/],
    [
      "a loop with interrupts off",
      "intr_disable (); for (;;);",
      "",
      /^hang at tick 0: main \(1\) loops for ever at t.c:3, with interrupts off \(rule K9\)/,
    ],
    [
      "a loop with interrupts on",
      "for (;;);",
      "",
      /^hang at tick \d+: t has not ended after 60 seconds.*TIMEOUT[^]*main \(1\) .*t.c:3/,
    ],
    [
      "a sleep that is longer than the time limit",
      "timer_sleep (7000);",
      "",
      /TIMEOUT[^]*main \(1\) is not due to wake before the time runs out\nhint: .*Make.tests/,
    ],
    ["a recursion without end", "down ();", "static void down (void) { down (); }", /\(rule K6\)/],
    ["a write over all of memory", "for (int *p = (int *) 0xc0100000; ; p++) *p = -1;", "", /^(page|triple) fault/],
    [
      "a write over the kernel's data",
      "for (int *p = &mark; ; p--) *p = -1;",
      "static int mark;",
      /^(page fault|triple fault|panic)/,
    ],
  ])("reports %s", async (_name, body, before, expected) => {
    const { status, report } = await run(body, before);
    expect([status, report]).toEqual([1, expect.stringMatching(expected)]);
  });

  it.each([
    ["  frames->to_switch_entry.eip = switch_entry;\n", "", /to idle \(2\), whose first stack frame was not set up/],
    [
      "      signal_add_child (t);\n",
      "      signal_add_child (t);\n      idle_thread->stack -= 64;\n",
      /to idle \(2\), whose saved stack pointer/,
    ],
  ])("says why a switch cannot go on: %#", async (find, replace, expected) => {
    const body = 'thread_create ("t", PRI_DEFAULT, nothing, NULL); timer_sleep (2);';
    const variant = { name: "bad switch", edits: [threadC(find, replace)] };
    const { report } = await outcomeOf(
      loadOnKernel(testWith(body, "static void nothing (void *aux) {}"), {}, { variant }),
    );
    expect(report).toMatch(expected);
  });

  it("ends a deadlock at once, and says what each thread waits for", async () => {
    const other = "static struct lock a, b; static void other (void *aux) { lock_acquire (&b); lock_acquire (&a); }";
    const body =
      'lock_init (&a); lock_init (&b); lock_acquire (&a); thread_create ("other", 40, other, 0); lock_acquire (&b);';
    const { report } = await run(body, other);
    expect(report).toMatch(/^hang at tick 0: no thread will ever run again \(rule K9\)/);
    expect(report).toMatch(/main \(1\) +waits for lock b at t.c:3, held by other \(3\)/);
    expect(report).toContain("take a and b in the same order");
  });

  it("does not take a wait that a handler will end for a hang", async () => {
    const tick = threadC("  if (thread_mlfqs)\n    mlfqs_tick ();", "  extern void on_tick (void);\n  on_tick ();");
    const before = "static struct semaphore late; void on_tick (void) { if (timer_ticks () == 700) sema_up (&late); }";
    const variant = { name: "calls the test at each tick", edits: [tick] };
    const { status, output } = await run(
      'sema_init (&late, 0); sema_down (&late); msg ("%d", (int) timer_ticks ());',
      before,
      {},
      { variant },
    );
    expect([status, output]).toEqual([0, expect.stringContaining("(t) 700\n")]);
  });

  it("stops a kernel that prints for ever after 1 MB", async () => {
    const flood = 'intr_disable (); for (;;) asm volatile ("outb %b0, %w1" : : "a" (120), "Nd" (0x3f8));';
    const { status, output, report } = await run(flood);
    expect([status, output.length >> 20, report]).toEqual([3, 1, expect.stringContaining("limit of 1 MB of output")]);
  });

  it("ends normally at a limit of ticks that the user has set", async () => {
    expect(await run("for (;;);", "", { maxTicks: 20 })).toMatchObject({ status: 0, report: undefined });
  });
});
