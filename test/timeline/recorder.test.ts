import fc from "fast-check";
import { expect, test } from "vitest";
import { SIG_KILL } from "../../src/target/signals";
import { droppedNote } from "../../src/timeline/draw";
import { BLOCK_LENGTH } from "../../src/timeline/log";
import { STATE } from "../../src/timeline/rows";
import { kernelOptions, kernelProgram } from "../support/programs";
import { readerOf, recorded, rowsOf } from "./support";
import { testOf } from "./trace/support";
import { ROUNDS } from "../support/rounds";

const STATUS_OF = {
  [STATE.running]: "running",
  [STATE.ready]: "ready",
  [STATE.yieldingSleep]: "ready",
  [STATE.sleeping]: "blocked",
  [STATE.blocked]: "blocked",
  [STATE.lockWait]: "blocked",
  [STATE.ended]: "ended",
};

function drawn(chart) {
  return chart.lanes
    .filter(({ tid }) => tid !== 2)
    .map((lane) => ({
      tid: lane.tid,
      status: STATUS_OF[lane.spanAt(Infinity).state],
      pending: lane
        .openPendingSpans()
        .map(({ signal, maskChanges }) => [signal, maskChanges.length % 2])
        .sort(),
    }));
}

function actual({ target: kernel }) {
  return kernel.state.threads
    .filter(({ tid }) => tid !== 2)
    .map(({ tid, end, pcb, pending }) => ({
      tid,
      status: end ? "ended" : pcb.status,
      pending: end ? [] : pending.map(({ signal }) => [signal, (pcb.mask >> signal) & 1]).sort(),
    }));
}

/** Everything that drawing reads. */
const contents = (chart) => JSON.stringify([rowsOf(chart), chart.lanes, chart.sends, chart.scale.positions]);

test("between steps the lanes show the kernel's own states, pending signals and masks", async () => {
  const property = fc.asyncProperty(kernelProgram, kernelOptions, async (source, options) => {
    const { simulation, recorder } = await recorded(source, options);
    const read = readerOf(recorder);
    while ((simulation.run({ step: simulation.moment.step + 3 }), !simulation.ending)) {
      expect(drawn(read())).toEqual(actual(simulation));
    }
    expect(contents(read())).toBe(contents(readerOf(recorder)()));
  });
  await fc.assert(property, { seed: 11, numRuns: 30 * ROUNDS });
});

/** Two threads that yield for ever, one that waits, and one that has ended. */
const ENDLESS = testOf(
  'sema_init (&s, 0); thread_create ("stuck", 31, wait, 0); thread_create ("gone", 31, quit, 0);' +
    'thread_create ("w", 31, spin, 0); spin (0);',
  "static struct semaphore s; static void wait (void *aux) { sema_down (&s); } static void quit (void *aux) {}" +
    "static void spin (void *aux) { for (;;) thread_yield (); }",
);

test("the oldest events are dropped, and the lanes begin as the threads then stood", async () => {
  const { simulation, recorder } = await recorded(ENDLESS, {}, BLOCK_LENGTH);
  const read = readerOf(recorder);
  simulation.run({ tick: 1 });
  simulation.sendSignal(3, SIG_KILL);
  for (const tick of [2, 20, 40, 45, 200]) {
    simulation.run({ tick });
    expect(contents(read())).toBe(contents(readerOf(recorder)()));
  }
  const chart = read();
  expect(chart.log.end - chart.log.first).toBeLessThanOrEqual(2 * BLOCK_LENGTH);
  expect(chart.lanes.map(({ label }) => label)).toEqual(["main (1)", "stuck (3)", "w (5)"]);
  expect(chart.laneOf(3).spanAt(chart.log.first).state).toBe(STATE.blocked);
  expect(chart.laneOf(3).openPendingSpans()).toMatchObject([{ signal: SIG_KILL }]);
  expect(droppedNote(chart)).toMatch(/^The first [\d,]+ events, up to tick \d+, are left out\.$/);
});

test("sentences that all differ are bounded too", async () => {
  const { simulation, recorder } = await recorded(testOf('for (int i = 0; i < 99000; i++) msg ("%-300d", i);'));
  simulation.run();
  const { first, rows } = recorder.since();
  expect(first).toBeGreaterThan(0);
  expect(rows.sentences.filter((sentence) => sentence.length > 300)).toEqual([]);
});

test.each([
  ["within what is kept", undefined],
  ["before all that is kept", BLOCK_LENGTH],
])("a future that is forgotten %s gives way to the new one", async (_, mostEvents) => {
  const { simulation, recorder } = await recorded(ENDLESS, {}, mostEvents);
  const [watcher, latecomer] = [readerOf(recorder), readerOf(recorder)];
  simulation.run({ tick: 1 });
  for (const victim of [3, 5]) {
    const past = simulation.snapshot();
    simulation.run({ tick: 100 });
    watcher();
    if (victim === 3) latecomer();
    simulation.restore(past);
    recorder.forgetAfter(simulation.moment);
    expect(watcher().log.indexAfter(simulation.moment)).toBe(watcher().log.end);
    simulation.sendSignal(victim, SIG_KILL);
  }
  simulation.run({ tick: 2 });
  expect(drawn(watcher()).filter(({ tid }) => tid !== 4)).toEqual(actual(simulation).filter(({ tid }) => tid !== 4));
  expect(contents(latecomer())).toBe(contents(watcher()));
  expect(contents(readerOf(recorder)())).toBe(contents(watcher()));
});
