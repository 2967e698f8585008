// `explore` throws if a fresh replay does not show what the search found, and so checks the two against each other.
import fc from "fast-check";
import { expect, test } from "vitest";
import { exploreSource, program, replay } from "./support";
import { ROUNDS } from "../support/rounds";

const STATEMENTS = [
  "x++;",
  "y = x + y;",
  "ASSERT (x != 1 || y != 1);",
  "for (int i = 0; i < 40; i++) y++;",
  "lock_acquire (&l); x += 2; lock_release (&l);",
  "for (int i = 0; i < 30 && !x; i++) thread_yield ();",
  "intr_disable (); for (int i = 0; i < 30; i++) y += x; intr_enable ();",
  "timer_sleep (2);",
  "timer_udelay (15000);",
  "y = timer_ticks () % 2;",
  "setlifetime (5);",
  "kill (1, SIG_UNBLOCK);",
  'msg ("%d", x);',
];
const body = fc.array(fc.constantFrom(...STATEMENTS), { minLength: 1, maxLength: 3 }).map((list) => list.join(" "));
const programs = fc.record({ threads: fc.array(body, { minLength: 1, maxLength: 3 }), main: body });
const options = fc.record({
  scheduler: fc.constantFrom("round-robin", "priority", "mlfqs"),
  sleep: fc.constantFrom("yield", "block"),
  timeSlice: fc.constantFrom(1, 4),
  stepsPerTick: fc.constantFrom(1, 7, 50, 2000),
});

test("whatever is found replays, also where the timer's own ticks fall among the extra ones", async () => {
  const numRuns = 12 * ROUNDS;
  let preempted = 0;
  const property = fc.asyncProperty(programs, options, async (parts, given) => {
    const source = program({ ...parts, check: 'msg ("%d %d", x, y);' });
    const { kind, schedule, report } = await exploreSource(source, { sameOutput: true, preemptions: 1 }, given);
    if (kind !== "bug") return;
    const replayed = await replay(source, schedule);
    if (report.startsWith("different")) expect(replayed.output).toContain(/this schedule {2}(.*)/.exec(report)[1]);
    else expect(replayed.report).toBe(report);
    if (schedule.ticks.length > 0) preempted++;
  });
  await fc.assert(property, { seed: 6, numRuns });
  expect(preempted).toBeGreaterThan(numRuns / 3);
});
