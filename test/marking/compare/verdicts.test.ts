import { describe, expect, test } from "vitest";
import { Reference } from "../../../src/marking/compare/readings";
import { loadSource } from "../../support/run";
import { compareAll, compareOne, referenceOf } from "./helpers";
import { WORDINGS, bootLines, onRealMachine, printedBy, reword } from "./kernels";

const referenceFrom = async (source) => new Reference(await loadSource(`#include "all.h"\n${source}`));

async function verdictOf(name, change) {
  const reference = await referenceOf(name);
  return compareOne(reference, change(printedBy(reference.setup)));
}

describe("a right kernel passes", () => {
  const NAMES = ["chld-count", "cpu-waiting", "delivery-order", "kill-family", "mask-pending", "user-merge"];
  test.each(Object.keys(WORDINGS))("with its handlers' lines worded %s", async (wording) => {
    for (const name of NAMES) {
      const result = await verdictOf(name, (printed) => onRealMachine(name, reword(printed, WORDINGS[wording])));
      expect(result.report).toBe(`pass: ${name}`);
    }
  });

  test.each([
    "children created 2, alive 1",
    "2 children created, 1 still alive",
    "Thread 1 created 2 children and 1 of them is alive",
    "total=2 alive=1 dead=1",
    "2 created, 1 alive, 1 dead",
    "alive/total: 1/2",
    "CHLD 2 1",
  ])("with SIG_CHLD as %j, but not with another count", async (line) => {
    const withLine = (text) => (printed) => printed.replace(/SIG_CHLD.*/, text);
    expect((await verdictOf("chld-count", withLine(line))).verdict).toBe("pass");
    expect(await verdictOf("chld-count", withLine(line.replace("2", "6")))).toMatchObject({
      verdict: "fail",
      rule: "S5",
    });
  });

  test("with threads by name, with remarks on refusals, and with a word from SIG_UNBLOCK", async () => {
    const byName = (printed) => printed.replace(/SIG_USER.*/, "c signalled main");
    const remarks = (printed) => printed.replace(/^.*: -1$/gm, "kill: invalid request\n$&");
    const talkative = (printed) => printed.replace("sent\n", "sent\nthread 3 unblocked by 1\n");
    expect((await verdictOf("user-merge", byName)).verdict).toBe("pass");
    expect((await verdictOf("kill-family", remarks)).verdict).toBe("pass");
    expect((await verdictOf("unblock-order", talkative)).verdict).toBe("pass");
  });

  test.each([
    ["lines for debugging", (printed) => printed.replaceAll("\n", "\nin schedule\nqueueing signal 3 for 1\n")],
    ["handlers that use msg", (printed) => printed.replace(/^SIG_/gm, "(kill-family) SIG_")],
    ["trailing spaces", (printed) => printed.replaceAll("\n", "  \n")],
  ])("with %s", async (_, change) => {
    expect((await verdictOf("kill-family", change)).report).toBe("pass: kill-family");
  });

  test("when a handler prints in the middle of a line of the test", async () => {
    const reference = await referenceFrom(`static void quit (void *aux) {}
      void test_t (void) { thread_create ("q", 31, quit, 0); printf ("one "); thread_yield (); printf ("two\\n"); }`);
    expect((await compareOne(reference, reword(printedBy(reference.setup), WORDINGS.plain))).verdict).toBe("pass");
  });
});

describe("a handler's line fails", () => {
  test.each([
    ["chld-count", "created 2, alive 1", "created 2, alive 2", "S5"],
    ["chld-count", "created 2, alive 1", "created 1, alive 2", "S5"],
    ["chld-count", /SIG_CHLD.*/, "a child has died", "S5"],
    ["cpu-waiting", "of 10 ticks", "of 30 ticks", "S6"],
    ["user-basic", /SIG_USER from (.*) to (.*)/, "SIG_USER from $2 to $1", "D2"],
    ["user-basic", /SIG_USER.*/, "SIG_USER", "D2"],
    ["user-basic", /SIG_USER from .*\((\d)\) to .*\((\d)\)/, "thread $1 received SIG_USER from $2", "D2"],
    ["chld-count", "alive 1", "alive -1", "S5"],
    ["kill-blocked", /SIG_KILL from.*/, "error: cannot kill a blocked thread", "D2"],
  ])("in %s with %s as %j", async (name, right, wrong, rule) => {
    expect(await verdictOf(name, (printed) => printed.replace(right, wrong))).toMatchObject({ verdict: "fail", rule });
  });
});

describe("another reading", () => {
  const under = async (name, options) => {
    const reference = await referenceOf(name);
    return [reference, printedBy(reference.setup, { options })];
  };

  test("is a kill that refuses SIG_USER, but not one that refuses a grandchild", async () => {
    const { report } = await compareOne(...(await under("kill-refusals", { strictKill: true })));
    expect(report).toMatch(/^another reading[^]*--strict-kill/);
    const grandchild = await under("signal-kill-grandchild", { killScope: "children" });
    expect(await compareOne(...grandchild)).toMatchObject({ verdict: "fail", rule: "S1" });
  });

  test.each([
    [
      { inheritSignals: true },
      "--inherit-signals",
      `static void show (void *aux) { sigset_t s; sigprocmask (SIG_BLOCK, 0, &s); msg ("%d", s); }
       void test_t (void) { sigset_t s = 9; sigprocmask (SIG_BLOCK, &s, 0); thread_create ("c", 31, show, 0); thread_yield (); }`,
    ],
    ...["unmask", "send"].map((dropIgnored) => [
      { dropIgnored },
      `--drop-ignored ${dropIgnored}`,
      `static void quit (void *aux) {}
       void test_t (void) { sigset_t s = 1; signal (SIG_CHLD, SIG_IGN); sigprocmask (SIG_BLOCK, &s, 0);
         thread_create ("c", 31, quit, 0); thread_yield (); sigset_t p; sigpending (&p); msg ("%d", p);
         sigprocmask (SIG_UNBLOCK, &s, 0); signal (SIG_CHLD, SIG_DFL); thread_yield (); }`,
    ]),
    [
      { sleep: "block" },
      "--sleep block",
      `static void nap (void *aux) { timer_sleep (50); msg ("woke"); }
       void test_t (void) { tid_t t = thread_create ("c", 31, nap, 0); thread_yield (); kill (t, SIG_UNBLOCK); timer_sleep (5); }`,
    ],
    [
      { defaultLifetime: 10 },
      "--default-lifetime 10",
      `static void spin (void *aux) { for (;;) thread_yield (); }
       void test_t (void) { thread_create ("c", 31, spin, 0); timer_sleep (20); }`,
    ],
    [
      { stepsPerTick: 200 },
      "--steps-per-tick",
      `static void talk (void *aux) { msg ("child"); sema_down (aux); }
       void test_t (void) { struct semaphore s; sema_init (&s, 0); thread_create ("c", 31, talk, &s);
         for (int i = 0; i < 1000; i++) barrier (); msg ("main"); thread_yield (); }`,
    ],
  ])("is found for %j", async (options, flags, source) => {
    const reference = await referenceFrom(source);
    const { verdict, report } = await compareOne(reference, printedBy(reference.setup, { options }));
    expect(verdict).toBe("another reading");
    expect(report).toContain(flags);
  });

  test("must fit all of a kernel's outputs", async () => {
    const strict = await under("kill-refusals", { strictKill: true });
    const [usual, refusing] = await compareAll(await under("user-basic", {}), strict);
    expect(usual.verdict).toBe("pass");
    expect(refusing.verdict).toBe("fail");
    expect(refusing.report).toContain("alone it would fit --strict-kill");
  });

  test("explains a silent output once another shows that kill refuses", async () => {
    const silent = await under("user-merge", { strictKill: true });
    expect((await compareOne(...silent)).verdict).toBe("fail");
    const both = await compareAll(silent, await under("kill-refusals", { strictKill: true }));
    expect(both.map(({ verdict }) => verdict)).toEqual(["another reading", "another reading"]);
  });
});

describe("a run that does not finish", () => {
  const upTo = (text) => (printed) => bootLines("kill-family") + printed.slice(0, printed.indexOf(text));
  const PANIC =
    "Kernel PANIC at ../../threads/thread.c:270 in thread_current(): assertion `t->status == THREAD_RUNNING' failed.\n";
  const SHUTDOWN = "Call stack: 0xc0027f4b.\nTimer: 22 ticks\nPowering off...\n";

  test("is a panic, with the section on that assertion", async () => {
    const { verdict, report } = await verdictOf(
      "kill-family",
      (printed) => upTo("SIG_KILL from")(printed) + PANIC + SHUTDOWN,
    );
    expect(verdict).toBe("panic");
    expect(report).toContain("out.txt:16: the kernel said: Kernel PANIC");
    expect(report).toContain("#thread_current--inside-schedule-");
  });

  test("is a panic if the machine reboots, or panics while it boots", async () => {
    const again = (printed) =>
      upTo("SIG_KILL from")(printed) + bootLines("kill-family").split("\n").slice(2).join("\n");
    expect((await verdictOf("kill-family", again)).verdict).toBe("panic");
    expect((await verdictOf("kill-family", () => `Pintos booting with 4,096 kB RAM...\n${PANIC}`)).verdict).toBe(
      "panic",
    );
  });

  test("is a failure if the test itself fails", async () => {
    const failure = "(kill-family) FAIL: no\nKernel PANIC at ../../tests/threads/tests.c:93 in fail(): test failed\n";
    expect(
      (await verdictOf("kill-family", (printed) => upTo("SIG_KILL from")(printed) + failure + SHUTDOWN)).verdict,
    ).toBe("fail");
  });

  test("is a hang or cut off, wherever it stops", async () => {
    const reference = await referenceOf("kill-family");
    const whole = bootLines("kill-family") + printedBy(reference.setup);
    for (let length = 0; length < whole.length - 1; length += 7) {
      expect((await compareOne(reference, whole.slice(0, length))).verdict, whole.slice(0, length)).toBe(
        "hang or cut off",
      );
    }
    const timedOut = (printed) => `${upTo("SIG_KILL from")(printed)}\nTIMEOUT after 61 seconds of wall-clock time\n`;
    expect((await verdictOf("kill-family", timedOut)).verdict).toBe("hang or cut off");
  });
});

describe("undecided", () => {
  test("is an output of a test that depends on timing, which no timing gives", async () => {
    const reference = await referenceFrom(
      `void test_t (void) { int n = 0; while (timer_ticks () < 2) n++; msg ("%d rounds", n); }`,
    );
    const { verdict, report } = await compareOne(reference, "(t) begin\n(t) 77777 rounds\n(t) end\n");
    expect(verdict).toBe("undecided");
    expect(report).toContain("depends on timing");
  });

  test("is any output of a test that faults on the reference", async () => {
    const reference = await referenceFrom("void test_t (void) { *(int *) 0 = 1; }");
    expect((await compareOne(reference, "(t) begin\n")).verdict).toBe("undecided");
  });
});
