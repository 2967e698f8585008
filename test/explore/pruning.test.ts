// The search against one that prunes nothing: it tries every tick before every step and every access.
import fc from "fast-check";
import { expect, test } from "vitest";
import { noCoverage } from "../../src/explore/coverage";
import { BugDetector } from "../../src/explore/bug-detector";
import { SystematicSearch } from "../../src/explore/systematic";
import { interruptHere } from "../../src/kernel/cpu";
import { Simulation } from "../../src/run/simulation";
import { loadSource } from "../support/run";
import { ROUNDS } from "../support/rounds";

const SHARED = [
  "x++;",
  "y = x;",
  "x = y + 2;",
  "if (x) y++;",
  "{ int t = 1; t *= 2; x = x * t; }",
  "lock_acquire (&l); x += 3; lock_release (&l);",
  "if (lock_try_acquire (&l)) y += 5;",
  "intr_disable (); y += x; intr_enable ();",
  "sema_up (&s);",
  "sema_down (&s);",
  "thread_yield ();",
  "ASSERT (x != 1);",
  "kill (3, SIG_KILL);",
  "kill (1, SIG_UNBLOCK);",
  "intr_disable (); thread_block (); intr_enable ();",
  "thread_set_priority (30);",
];
const TIMED = ["timer_sleep (1);", "timer_sleep (4);", "x = timer_ticks ();", "setlifetime (1);"];

function programs(statements, threads) {
  const body = fc.array(fc.constantFrom(...statements), { minLength: 1, maxLength: 2 }).map((list) => list.join(" "));
  return fc.tuple(body, fc.array(body, { minLength: 1, maxLength: threads })).map(
    ([main, others]) => `#include "all.h"
      static int x, y; static struct lock l; static struct semaphore s;
      ${others.map((code, i) => `static void t${i} (void *aux) { ${code} }`).join("\n")}
      int main (void) {
        intr_disable (); lock_init (&l); sema_init (&s, 0); intr_enable ();
        ${others.map((_, i) => `thread_create ("t", 31, t${i}, 0);`).join(" ")}
        ${main} thread_yield (); return x * 100 + y;
      }`,
  );
}

/** With the threads that have ended, which tells apart more runs than the ending does alone. */
function outcomeOf({ ending, threads }) {
  const what = ending.kind === "fault" ? [ending.fault.kind, ending.fault.kind !== "deadlock" && ending.site] : ending;
  return JSON.stringify([what, threads.map(({ end }) => end !== undefined)]);
}

function prunedOutcomes(setup, bound) {
  const outcomes = new Set();
  class Collector extends BugDetector {
    verdictOn(conclusion) {
      if (conclusion === "ended") outcomes.add(outcomeOf(this.runner.target.state));
      return undefined;
    }
  }
  const coverage = { ...noCoverage(), preemptions: 0 };
  const detector = new Collector({
    setup,
    rules: { stall: Infinity },
    horizon: Infinity,
    plainEnding: undefined,
    coverage,
  });
  Array.from(detector.finish());
  Array.from(new SystematicSearch(detector).search(bound));
  return { outcomes, coverage };
}

/** An interruption is any number of ticks at one place, up to the one that preempts. */
function allOutcomes(setup, bound) {
  const outcomes = new Set();
  const simulation = new Simulation(setup);
  const { target: kernel } = simulation;
  const { state } = kernel;
  const toNextStep = () => simulation.run({ step: state.step + 1 });
  kernel.observer = { access: () => true, localWrite() {} };

  function interrupt(left) {
    const here = simulation.snapshot();
    for (let isPreempted = false; !isPreempted;) {
      interruptHere(kernel);
      simulation.run({ step: state.step, point: state.point + 1 });
      isPreempted = state.dispatch !== undefined;
      if (state.next !== "step") toNextStep();
      const after = simulation.snapshot();
      search(left - 1);
      simulation.restore(after);
    }
    simulation.restore(here);
  }
  function search(left) {
    for (; !state.ending; toNextStep()) {
      if (left > 0 && state.step > 0 && kernel.running.context && !kernel.running.interruptsOff) interrupt(left);
    }
    outcomes.add(outcomeOf(state));
  }
  search(bound);
  return outcomes;
}

const numRuns = 10 * ROUNDS;

test.each([
  { name: "round-robin", statements: SHARED, threads: 2, options: { timeSlice: 1 } },
  { name: "priority", statements: SHARED, threads: 2, options: { scheduler: "priority", timeSlice: 1 } },
  { name: "mlfqs", statements: SHARED, threads: 1, options: { scheduler: "mlfqs", timeSlice: 2 } },
  { name: "yielding sleeps", statements: [...SHARED.slice(0, 3), ...TIMED], threads: 1, options: { timeSlice: 2 } },
  {
    name: "blocking sleeps",
    statements: [...SHARED.slice(0, 3), ...TIMED],
    threads: 1,
    options: { timeSlice: 2, sleep: "block" },
  },
])("pruning loses no outcome and adds none: $name", async ({ statements, threads, options }) => {
  let racy = 0;
  const property = fc.asyncProperty(programs(statements, threads), async (source) => {
    const setup = await loadSource(source, { ...options, stackSize: 4096 });
    const all = allOutcomes(setup, 2);
    expect(prunedOutcomes(setup, 2).outcomes).toEqual(all);
    if (all.size > 1) racy++;
  });
  await fc.assert(property, { seed: 6, numRuns });
  expect(racy).toBeGreaterThan(numRuns / 3);
});

test("a search that claims all schedules has every outcome that more preemptions give", async () => {
  const property = fc.asyncProperty(programs(SHARED, 1), async (source) => {
    const setup = await loadSource(source, { timeSlice: 1, stackSize: 4096 });
    const { outcomes, coverage } = prunedOutcomes(setup, Infinity);
    expect(coverage.isExhaustive).toBe(true);
    expect([...outcomes]).toEqual(expect.arrayContaining([...allOutcomes(setup, 3)]));
  });
  await fc.assert(property, { seed: 6, numRuns: numRuns / 2 });
});
