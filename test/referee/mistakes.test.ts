import fs from "node:fs";
import { describe, expect, it } from "vitest";
import { formatReport } from "../../src/explain/report";
import { explore } from "../../src/explore/explore";
import { RULE_IDS } from "../../src/referee/rule-ids";
import { buildProgram } from "../../src/run/build";
import { load, setUp } from "../../src/run/load";
import { applySchedule } from "../../src/run/schedule";
import { hostWith, KERNEL, leadsToFault, MISTAKES, RACES, RIGHT_VARIANTS, testPath } from "../board/mistakes";
import { synchC, threadC, timerC } from "../board/mistakes/variant";
import { root } from "../support/cli";
import { loadOnKernel, outcomeOf, overlaidHost, testWith } from "../support/own-kernel";
import { ROUNDS } from "../support/rounds";

const loadFaulty = (variant, options = {}, files = {}) =>
  load(overlaidHost(files, variant), testPath(variant.test), { kernel: KERNEL, ...options });
const named = (name) => MISTAKES.find((mistake) => mistake.name === name);

describe("the first thing said of a faulty kernel names the rule, and leads to the mistake", () => {
  it.each(MISTAKES)("$rule: $name", async (mistake) => {
    const { warnings, report } = await outcomeOf(loadFaulty(mistake));
    const first = warnings[0] ?? report ?? "nothing";
    const [, warned, reported] = /^(?:warning (\w+)|.*\(rule (\w+)\))/.exec(first) ?? [];
    expect([mistake.rule, mistake.orRule ?? mistake.rule], first).toContain(warned ?? reported);
    expect(leadsToFault(mistake, first), first).toBe(true);
  });
});

describe("a right kernel gets no warning", () => {
  it.each(RIGHT_VARIANTS)("$name", async (variant) => {
    const build = await buildProgram(hostWith(variant), `${KERNEL}/threads/thread.c`, { kernel: "own" });
    const all = [...build.image.tests.listed.keys()];
    // A short round gives each variant another quarter of the tests.
    const chosen = all.filter((_, index) => ROUNDS > 1 || (index + RIGHT_VARIANTS.indexOf(variant)) % 4 === 0);
    for (const [index, entry] of chosen.entries()) {
      for (let seed = 0; seed < ROUNDS; seed++) {
        const { warnings, report } = await outcomeOf(
          setUp(build, { entry, seed: (index + seed) % 2 ? seed : undefined }),
        );
        expect([entry, warnings, report]).toEqual([entry, [], undefined]);
      }
    }
  });
});

describe("what the referee says", () => {
  it("traces a panic to its cause", async () => {
    const { report } = await outcomeOf(loadFaulty(named("sema_up yields in an interrupt handler")));
    expect(report).toMatch(
      /^panic at tick \d+: thread_yield was called in .*interrupt.*, from \w+ at threads\/\w+.c:\d+ \(rule K1\)/,
    );
  });

  it("traces the panic of list_front to the line that gave it an empty list", async () => {
    const { report } = await outcomeOf(loadOnKernel(testWith("struct list l; list_init (&l); list_pop_front (&l);")));
    expect(report).toMatch(/^panic at tick 0: list_pop_front was given an empty list, in test_t at t.c:3 \(rule K4\)/);
  });

  it.each([
    ["lock_release (&l);", [], /lock_release was called from test_t at t.c:3, and nobody holds lock l\n/],
    ["cond_signal (&c, &l);", [], /cond_signal was called from test_t at t.c:3, and nobody holds lock l\n/],
    ["lock_acquire (&l); lock_acquire (&l);", [], /from test_t at t.c:3, and main \(1\) already holds lock l\n/],
    [
      "lock_try_acquire (&l); lock_release (&l);",
      [synchC("  if (taken)\n    become_holder (lock);\n", "")],
      /main \(1\) has taken \S+ \S+ and not released it, but the lock does not name it as the holder\n/,
    ],
    [
      "lock_acquire (&l); lock_release (&l); lock_acquire (&l);",
      [synchC("  lock->holder = NULL;\n  sema_up", "  sema_up")],
      /main \(1\) does not hold .*, but the lock still names it as the holder\n/,
    ],
  ])("tells whether the caller or the lock is wrong about its holder: %s", async (calls, edits, fact) => {
    const program = testWith(`lock_init (&l); cond_init (&c); ${calls}`, "struct lock l; struct condition c;");
    const { report } = await outcomeOf(loadOnKernel(program, {}, { variant: { name: calls, edits } }));
    expect(report).toMatch(fact);
  });

  it.each([
    [
      "is never marked as running",
      threadC("  initial_thread->status = THREAD_RUNNING;\n", ""),
      /hint: thread_init must/,
    ],
    [
      "asks for its parent",
      threadC("  list_init (&t->held_locks);\n", "  list_init (&t->held_locks);\n  thread_current ();\n"),
      /called from init_thread at [^]*hint: init_thread also runs for the first thread/,
    ],
  ])("names K2 when the first thread %s", async (name, edit, advice) => {
    const { report } = await outcomeOf(loadOnKernel(testWith(""), {}, { variant: { name, edits: [edit] } }));
    expect(report).toMatch(/^panic at tick 0: .* before the first thread was running \(rule K2\)/);
    expect(report).toMatch(advice);
  });

  it("does not blame a page fault in the scheduler on the printf that reports it", async () => {
    const edits = [
      threadC("  thread_schedule_tail (next == cur", "  *(int *) 0 = 1;\n  thread_schedule_tail (next == cur"),
    ];
    const { warnings, report } = await outcomeOf(
      loadOnKernel(testWith(""), {}, { variant: { name: "faults", edits } }),
    );
    expect([warnings, report]).toEqual([
      [],
      expect.stringMatching(/^page fault at tick 0: main \(1\) wrote to address 0x0+ at threads\/thread.c:\d+\n/),
    ]);
  });

  it("does not warn again when the fields of a wrong list_entry are read", async () => {
    const before = "static struct { int pad[2]; } neighbour; static struct list l; static int after[40];";
    const body =
      'list_init (&l); msg ("%d", neighbour.pad[0] + after[0] + list_entry (list_begin (&l), struct thread, elem)->tid);';
    const { warnings } = await outcomeOf(loadOnKernel(testWith(body, before)));
    expect(warnings.map((warning) => warning.slice(0, 10))).toEqual(["warning K4"]);
  });

  it("blames timer_ticks, and not its caller, for interrupts that it leaves off", async () => {
    const edits = [timerC("  intr_set_level (before);\n  return now;", "  (void) before;\n  return now;")];
    const { warnings } = await outcomeOf(loadFaulty({ name: "leaves them off", edits, test: "alarm-lengths" }));
    expect(warnings.filter((warning) => warning.startsWith("warning K8"))).toEqual([
      expect.stringMatching(/^warning K8 .*timer_ticks was called with interrupts on, and returned at \S*timer.c:21 /),
    ]);
  });

  it.each([
    [
      "never ends",
      "if (0)",
      [expect.stringMatching(/^warning P1 at tick 100: other \(3\).*main \(1\) has kept the CPU/)],
    ],
    ["is long", "if (++thread_ticks >= 60)", []],
  ])("judges a time slice that %s", async (name, test, expected) => {
    const variant = { name, edits: [threadC("if (++thread_ticks >= TIME_SLICE)", test)] };
    const spin = "static void spin (void *aux) { while (timer_ticks () < 300) continue; }";
    const program = testWith('thread_create ("other", PRI_DEFAULT, spin, 0); spin (0);', spin);
    const { warnings } = await outcomeOf(loadOnKernel(program, { scheduler: "priority" }, { variant }));
    expect(warnings).toEqual(expected);
  });

  it("tells a nested donation lock by lock", async () => {
    const { warnings } = await outcomeOf(loadFaulty(named("a stored donation stops after one lock")));
    expect(warnings[0]).toMatch(
      /should have priority 33, and has 32\n.*priority 33, waits for lock \w+, held by .*, which waits for lock \w+, held by main/,
    );
  });

  it("tells only the first of a chain in full", async () => {
    const { warnings } = await outcomeOf(
      loadFaulty({
        ...named("the pick ignores priorities"),
        edits: ["the pick ignores priorities", "thread_create does not yield"].flatMap((name) => named(name).edits),
      }),
    );
    expect(warnings.length).toBeGreaterThan(1);
    expect(warnings.map((warning) => warning.includes("\nhint:"))).toEqual(warnings.map((_, index) => index === 0));
  });

  it("never changes the run", async () => {
    const mistake = named("a release ends every donation");
    const [judged, left] = await Promise.all(
      [{}, { rulesOff: ["all"] }].map((options) => outcomeOf(loadFaulty(mistake, options))),
    );
    expect([judged.warnings.length > 0, left.warnings]).toEqual([true, []]);
    expect(left.output).toBe(judged.output);
  });

  it("has a section in the manual for each rule", () => {
    const headings = fs.readFileSync(`${root}docs/rules.md`, "utf8").match(/(?<=^### ).*/gm);
    expect(headings).toEqual([...RULE_IDS]);
  });
});

describe("a course's options file", () => {
  const mistake = named("a sleeper yields in a loop");
  const withFile = (text, options) => outcomeOf(loadFaulty(mistake, options, { [`${KERNEL}/pintoscope.json`]: text }));

  it("switches a rule off", async () => {
    expect((await withFile('\ufeff{ "version": 1, "rulesOff": ["a2"] }')).warnings).toEqual([]);
  });

  it("switches hints off, unless a flag wants them", async () => {
    expect((await withFile('{ "hints": false }')).warnings[0]).not.toContain("hint:");
    expect((await withFile('{ "hints": false }', { hints: true })).warnings[0]).toContain("hint:");
  });

  it.each([
    ["{ hints: false }", /pintoscope.json: .*JSON/],
    ['{ "rulesOff": ["Z9"] }', /pintoscope.json: there is no rule 'Z9'/],
    ['{ "hint": false }', /unknown "hint".*did you mean 'hints'/],
    ['{ "defines": ["X"] }', /"defines" cannot be set here/],
    ['{ "version": 2 }', /its version is 2/],
  ])("is refused as %s", async (text, message) => {
    await expect(withFile(text)).rejects.toThrow(message);
  });
});

describe("explore inside a kernel", () => {
  it.each([...RACES, ...MISTAKES.filter(({ rule }) => rule === "K7")])(
    "finds the tick that does the harm: $name",
    async (variant) => {
      const setup = await loadFaulty(variant);
      const { kind, story, report, schedule } = await explore(setup, { budget: 50, random: false });
      expect([kind, schedule.ticks.length]).toEqual(["bug", 1]);
      expect(leadsToFault(variant, formatReport(story))).toBe(true);
      const replayed = await outcomeOf({ ...setup, config: applySchedule(setup.config, schedule) });
      expect(replayed.report).toBe(formatReport(report));
    },
  );

  it("finds nothing in a right kernel, and claims no proof", async () => {
    const result = await explore(await loadFaulty({ name: "right", edits: [], test: "alarm-lengths" }), {
      budget: 50,
      random: false,
    });
    expect([result.kind, result.warnings]).toEqual(["no-bug", []]);
    expect(formatReport(result.report)).toMatch(/tried extra ticks at all \d+ places[^]*no proof/);
  });
});
