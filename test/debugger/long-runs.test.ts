import { expect, test } from "vitest";
import { NO_GOAL } from "../../src/run/history/history";
import { loadSource } from "../support/run";
import { atLine, digest, startRun } from "./support";

const SOURCE = `#include "all.h"
static int pages[64][1024], turns;
static int fibonacci (int n) { return n < 2 ? n : fibonacci (n - 1) + fibonacci (n - 2); }
static void worker (void *aux UNUSED) {
  for (;; turns++)
    pages[turns % 64][0] = turns;
}
void test_t (void) {
  thread_create ("worker", PRI_DEFAULT, worker, NULL);
  timer_sleep (300);
  fibonacci (24);
  msg ("done");
}
`;

test("a step back crosses a long call and a long sleep", async () => {
  const { run, go, moves, setBreakpoints } = startRun(await loadSource(SOURCE));
  setBreakpoints([atLine(12)]);
  go(moves.start(false));
  const lines = [1, 2, 3].map(() => run.stackOf(1, go(moves.stepBack(1)))[0].site.place.line);
  expect(lines).toEqual([11, 10, 9]);
});

test("history is thinned to its budget, and the past is still there", async () => {
  const budget = 2 * 2 ** 20;
  const { run, go, moves, simulation } = startRun(await loadSource(SOURCE), budget);
  const states = [];
  for (let tick = 0; tick < 100; tick++) {
    go(moves.seek({ ...NO_GOAL, tick }));
    states.push(digest(simulation));
    run.history.checkpoints.charge(1000);
    expect(run.history.checkpoints.bytes).toBeLessThanOrEqual(budget);
  }
  for (const tick of [3, 98, 50, 0]) {
    go(moves.seek({ ...NO_GOAL, tick }));
    expect(digest(simulation)).toBe(states[tick]);
  }
});

test("a search backwards that is cancelled has skipped no hit", async () => {
  const { go, moves, simulation, setBreakpoints } = startRun(await loadSource(SOURCE));
  go(moves.seek({ ...NO_GOAL, tick: 50 }));
  setBreakpoints([atLine(6, { condition: "turns == 1500" })]);
  const move = moves.reverseContinue();
  const work = move();
  for (let turn = 0; turn < 500; turn++) expect(work.next().done).toBe(false);
  work.return([]);
  expect(go(move).reason).toBe("line");
  expect(simulation.target.state.tick).toBe(1);
});
