import { describe, expect, test } from "vitest";
import { exploreSource, program, replay } from "./support";

const LOST_UPDATE = { threads: ["x++;", "x++;"] };

describe("the counterexample", () => {
  test("has no preemption if the plain run fails", async () => {
    const { story, schedule } = await exploreSource(program({ check: "ASSERT (x);" }));
    expect(story).toBe("bug found in t: a plain run shows it, with no extra tick");
    expect(schedule.ticks).toEqual([]);
  });

  test("has the fewest preemptions, and a lower bound finds nothing and says so", async () => {
    const source = program({ threads: Array(3).fill("x++; ASSERT (x < 3); x--;") });
    expect((await exploreSource(source)).schedule.ticks).toHaveLength(2);
    const { report } = await exploreSource(source, { preemptions: 1 });
    expect(report).toContain("no bug found in t: covered all schedules with up to 1 preemption\n");
  });

  test("is shortened when a random schedule has found it", async () => {
    const seats = [0, 1, 2, 3];
    const dine = (i) => `lock_acquire (&f[${i}]); lock_acquire (&f[${(i + 1) % 4}]);`;
    const leave = (i) => `lock_release (&f[${i}]); lock_release (&f[${(i + 1) % 4}]);`;
    const source = program({
      globals: "struct lock f[4];",
      init: "for (int i = 0; i < 4; i++) lock_init (&f[i]);",
      threads: seats.map((i) => dine(i) + leave(i)),
    });
    const { report, schedule } = await exploreSource(source, { preemptions: 0, random: true });
    expect(schedule.ticks).toHaveLength(3);
    expect((await replay(source, schedule)).report).toBe(report);
  });

  test("is found, and told shortly, in a long run", async () => {
    const count = "for (int i = 0; i < 300000; i++) x++;";
    const source = program({ threads: [count, count], check: "ASSERT (x == 600000);" });
    const { story, report, schedule } = await exploreSource(source);
    expect(story.split("\n").length).toBeLessThan(10);
    expect((await replay(source, schedule)).report).toBe(report);
  });

  test("keeps a thread's name on its line", async () => {
    const source = program({ ...LOST_UPDATE, check: "ASSERT (x == 2);" }).replace('"a"', '"\\033[2J\\n"');
    expect((await exploreSource(source)).story).toContain("  \\x1b[2J\\n (3) was preempted at t.c:3");
  });
});

describe("time", () => {
  const sleepAsWait = (ticks) => program({ threads: ["x = 1;"], main: `timer_sleep (${ticks}); ASSERT (x);` });

  test("a bug that needs the extra ticks to be noticed says so", async () => {
    expect((await exploreSource(sleepAsWait(8))).story).toContain("The test can notice the 8 ticks that this adds");
  });

  test("a test may assume that a few statements take less than two slices, unless the stall is raised", async () => {
    const { kind, report } = await exploreSource(sleepAsWait(9));
    expect(kind).toBe("no-bug");
    expect(report).toContain("covered all schedules, within limits");
    expect(report).toContain("schedules in which the program would notice more than 8 extra ticks were left out");
    expect((await exploreSource(sleepAsWait(9), { stall: 12 })).kind).toBe("bug");
  });

  test("a long sleep does not limit the preemptions of other threads", async () => {
    const source = program({ threads: Array(4).fill("y = ++x; ASSERT (x < 4); x--;"), main: "timer_sleep (100);" });
    const { story, schedule } = await exploreSource(source, { preemptions: 0, random: true }, { sleep: "block" });
    expect(schedule.ticks.length).toBeGreaterThanOrEqual(3);
    expect(story).not.toContain("can notice");
  });
});

describe("runs that do not end", () => {
  test("a loop that even ticks keep going, but a preemption could end, is no hang", async () => {
    const holder = "while (!y) { lock_acquire (&l); thread_yield (); lock_release (&l); }";
    const taker = "while (!lock_try_acquire (&l)) thread_yield (); y = 1; lock_release (&l);";
    expect((await exploreSource(program({ threads: [taker, holder] }))).kind).toBe("no-bug");
  });

  test("a loop that reads the clock through a pointer does not repeat itself", async () => {
    const check = "int64_t (*now) (void) = timer_ticks; while (now () < 30); ASSERT (x == 2);";
    expect((await exploreSource(program({ ...LOST_UPDATE, check }))).report).toMatch(/^assertion failed at tick 30/);
  });

  test("a loop with interrupts off replays as a fault", async () => {
    const source = program({ ...LOST_UPDATE, check: "intr_disable (); while (x != 2);" });
    const { report, schedule } = await exploreSource(source);
    expect(report).toMatch(/^interrupts stay off/);
    expect((await replay(source, schedule)).report).toBe(report);
  });

  test("the account says that the plain run never ends", async () => {
    const { report } = await exploreSource(program({ threads: ["x++;"], check: "while (1);" }));
    expect(report).toMatch(/covered all schedules\n[^]*the plain run never ends/);
  });

  test("the account says that runs were given up", async () => {
    const source = program({ threads: ["x++;"], check: "for (;;) y++;" });
    const { report } = await exploreSource(source, { preemptions: 1 }, { maxTicks: 20 });
    expect(report).toMatch(/, within limits\n[^]*runs that had not ended were given up/);
  });
});

describe("a different output", () => {
  const source = program({ ...LOST_UPDATE, check: 'msg ("x is %d", x);' });

  test("is no bug unless asked for", async () => {
    expect((await exploreSource(source)).kind).toBe("no-bug");
  });

  test("is shown beside the plain run's, and replays", async () => {
    const { report, schedule } = await exploreSource(source, { sameOutput: true });
    expect(report).toBe("different output at line 2\n  plain run      (t) x is 2\n  this schedule  (t) x is 1");
    expect((await replay(source, schedule)).output).toContain("x is 1");
  });

  test.each([
    ["stops short", 'if (x == 2) puts ("two");', "this schedule  (no more output)"],
    ["goes on", 'if (x == 1) puts ("one");', "plain run      (no more output)"],
    ["has another exit status", "return x;", "different exit status than in the plain run: main returned 1"],
  ])("is one that %s", async (_, check, expected) => {
    const main = program({ ...LOST_UPDATE, check }).replace("void test_t", "int main");
    expect((await exploreSource(main, { sameOutput: true })).report).toContain(expected);
  });

  test("is not found where every schedule prints the same", async () => {
    const same = program({ threads: ['msg ("hello");', 'msg ("hello");'] });
    expect((await exploreSource(same, { sameOutput: true })).report).toContain("covered all schedules\n");
  });
});
