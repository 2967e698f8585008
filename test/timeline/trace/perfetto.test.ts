import fc from "fast-check";
import { expect, test } from "vitest";
import { kernelOptions, kernelProgram } from "../../support/programs";
import { parseLines, testOf, traceOf } from "./support";
import { ROUNDS } from "../../support/rounds";

const eventsOf = async (source, options) => JSON.parse(await traceOf("perfetto", source, options)).traceEvents;

/** Fails unless the beginnings and ends on each track are in order of time, and pair off. */
function slicesOf(events) {
  const tracks = new Map();
  const slices = [];
  for (const event of events.filter(({ ph }) => ph === "B" || ph === "E")) {
    const { open, ts } = tracks.get(event.tid) ?? { open: [], ts: 0 };
    expect(event.ts).toBeGreaterThanOrEqual(ts);
    tracks.set(event.tid, { open, ts: event.ts });
    if (event.ph === "B") open.push(event);
    else slices.push({ ...(open.pop() ?? expect.unreachable()), end: event.ts });
  }
  expect([...tracks.values()].flatMap(({ open }) => open)).toEqual([]);
  return slices.sort((a, b) => a.ts - b.ts);
}

test("slices nest, one thread runs at a time, and each delivery has a flow from a send", async () => {
  const property = fc.asyncProperty(kernelProgram, kernelOptions, async (source, options) => {
    const events = await eventsOf(source, options);
    const slices = slicesOf(events);
    const named = events.filter(({ name }) => name === "thread_name").map(({ tid }) => tid);
    expect(slices.filter(({ tid, ts, end }) => !named.includes(tid) || end <= ts)).toEqual([]);
    const running = slices.filter(({ name }) => name === "running");
    expect(running.filter((slice, i) => i > 0 && slice.ts < running[i - 1].end)).toEqual([]);

    const sliceAt = (ph, id) => {
      const flow = events.find((event) => event.ph === ph && event.id === id);
      return slices.find(({ tid, ts, cat }) => tid === flow.tid && ts === flow.ts && cat === "signal");
    };
    const deliveries = parseLines(await traceOf("trace", source, options)).filter((r) => r.kind === "signal-delivered");
    expect(events.filter(({ ph }) => ph === "s")).toHaveLength(deliveries.length);
    for (const { serial, signal, from, to } of deliveries) {
      expect(sliceAt("s", serial)).toMatchObject({ name: `send ${signal}`, ...(from.tid > 0 && { tid: from.tid }) });
      expect(sliceAt("f", serial)).toMatchObject({ name: `deliver ${signal}`, tid: to.tid });
    }
  });
  await fc.assert(property, { seed: 5, numRuns: 20 * ROUNDS });
});

test("a tick lasts 10 ms, and the switches within one lie apart", async () => {
  const source = testOf(
    'thread_create ("w", 31, run, 0); run (0); timer_sleep (3); msg ("awake");',
    "static void run (void *aux) { for (int i = 0; i < 20; i++) thread_yield (); }",
  );
  const events = await eventsOf(source, { sleep: "block" });
  const turns = slicesOf(events).filter(({ name, tid }) => name === "running" && tid === 3);
  expect(turns).toHaveLength(21);
  expect(turns.filter(({ ts, end }) => end - ts < 20 || end >= 10_000)).toEqual([]);
  const awake = events.find(({ ph, args }) => ph === "i" && args.sentence.includes("awake"));
  expect(Math.floor(awake.ts / 10_000)).toBe(3);
});
