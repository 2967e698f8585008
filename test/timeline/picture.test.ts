import fs from "node:fs";
import { expect, test } from "vitest";
import { drawFrame, drawPlot } from "../../src/timeline/draw";
import { BAR_TOP, MARK_MIDDLE } from "../../src/timeline/draw-lanes";
import { MARKS, STATE_LOOKS } from "../../src/timeline/styles";
import { nextRowOf, targetAt } from "../../src/timeline/pick";
import { GUTTER, Viewport } from "../../src/timeline/viewport";
import { chartOf, indexOf } from "./support";
import { testOf, traceOf } from "./trace/support";

function viewOf(chart) {
  const view = new Viewport(chart, 1000, 400);
  view.fit();
  return view;
}

/** What is drawn, by the surface's method. */
function drawing(view) {
  const calls = { fill: [], bar: [], signalLine: [], mark: [], text: [] };
  const methods = Object.keys(calls).map((name) => [name, (...given) => calls[name].push(given)]);
  const surface = { ...Object.fromEntries(methods), widthOf: (text) => 6 * text.length };
  drawPlot(surface, view);
  drawFrame(surface, view);
  return calls;
}

const MASKED = testOf(
  'sigset_t set = 1 << SIG_USER; sigprocmask (SIG_BLOCK, &set, 0); thread_create ("w", 31, run, 0); thread_yield ();' +
    "timer_sleep (7); sigprocmask (SIG_UNBLOCK, &set, 0); thread_yield ();",
  "static void run (void *aux) { kill (1, SIG_USER); timer_sleep (99); }",
);

test("no two states or marks differ by colour alone", () => {
  const shapes = [...STATE_LOOKS.values()].map(({ hatch, height }) => `${hatch} ${height}`);
  shapes.push(...Object.values(MARKS).map(({ path }) => path));
  expect(new Set(shapes).size).toBe(shapes.length);
});

test("a signal's line runs from its send to its delivery, dashed while it is masked", async () => {
  const chart = await chartOf(MASKED, { sleep: "block" });
  const view = viewOf(chart);
  const [sent, unmasked, delivered] = ["sent SIG_USER", "to {}", "is delivered"].map((text) =>
    view.xOf(indexOf(chart, text)),
  );
  const { signalLine, mark, text } = drawing(view);
  expect(signalLine.map(([x, , width, isMasked]) => [x, x + width, isMasked])).toEqual([
    [sent, expect.closeTo(unmasked), true],
    [unmasked, expect.closeTo(delivered), false],
  ]);
  expect(mark).toContainEqual([delivered, view.yOf(chart.laneOf(1)) + MARK_MIDDLE, MARKS.delivered]);
  const words = ["SIG_USER", "tick 0", "tick 7", "main (1)", "idle (2)", "w (3)", "sleeps until tick 99 at t.c:2"];
  expect(text.map(([, , each]) => each)).toEqual(expect.arrayContaining(words));
});

test("the pointer finds an event, a pending signal or a state, and the moment that a click leads to", async () => {
  const chart = await chartOf(MASKED, { sleep: "block" });
  const view = viewOf(chart);
  const top = view.yOf(chart.laneOf(1));
  const [delivered, woke] = [indexOf(chart, "is delivered"), indexOf(chart, "woke")];
  expect(targetAt(view, view.xOf(delivered) - 3, top + 5)).toEqual({
    index: delivered,
    lines: ["tick 7: SIG_USER from w (3) to main (1) is delivered after 7 ticks: USR_handler runs"],
  });
  const asleep = view.xOf(woke) - 20;
  expect(targetAt(view, asleep, top + 5).lines[0]).toBe("SIG_USER is pending and masked for main (1)");
  expect(targetAt(view, asleep, top + BAR_TOP + 5)).toEqual({
    index: woke - 1,
    lines: ["main (1): sleeps, for 7 ticks", "tick 0: main (1) sleeps until tick 7 at t.c:3"],
  });
  expect(targetAt(view, GUTTER - 1, top)).toBeUndefined();
  expect(nextRowOf(chart.log, 3, woke, -1)).toBe(indexOf(chart, "main (1) runs next: w (3) blocked"));
  expect([woke, delivered].map((from) => nextRowOf(chart.log, 3, from, 1))).toEqual([delivered, undefined]);
});

test("forty switches within one tick can be told apart beside a sleep of a thousand ticks", async () => {
  const source = testOf(
    'thread_create ("w", 31, run, 0); for (int i = 0; i < 20; i++) thread_yield (); timer_sleep (1000);',
    "static void run (void *aux) { for (int i = 0; i < 20; i++) thread_yield (); for (;;); }",
  );
  const view = viewOf(await chartOf(source));
  const turns = drawing(view).bar.filter(([, look]) => look.name === "running");
  expect(turns.filter(([{ width }]) => width >= 10 && width < 15).length).toBeGreaterThanOrEqual(39);
});

const crowd = (threads, rounds) =>
  testOf(
    `for (int i = 0; i < ${threads}; i++) thread_create ("w", 31, run, 0); run (0); PANIC ("enough");`,
    `static void run (void *aux) { for (int i = 0; i < ${rounds}; i++) { if (!(i % 3) && thread_tid () > 1) kill (1, SIG_USER); thread_yield (); } }`,
  );

test("a crowded view costs its pixels and not its events, and still shows a fault", async () => {
  const view = viewOf(await chartOf(crowd(5, 5000)));
  expect(drawing(view).mark.map(([, , look]) => look)).toContain(MARKS.fault);
  for (let level = 0; level < 8; level++, view.zoomBy(3, 600)) {
    expect(Object.values(drawing(view)).flat().length).toBeLessThan(2500);
  }
});

test("zooming keeps what is under the pointer, and no move leaves the run", async () => {
  const view = viewOf(await chartOf(crowd(30, 20)));
  const x = view.xOf(400);
  view.zoomBy(9, x);
  expect(view.xOf(400)).toBeCloseTo(x);
  view.pan(1e9, 1e9);
  expect([view.xOf(Infinity), view.laneAt(view.height - 1).tid]).toEqual([expect.closeTo(view.width), 32]);
  view.reveal(0);
  expect([view.left, view.top]).toEqual([-1, 0]);
});

test("a picture of a long run with many threads is small, and says what it left out", async () => {
  const svg = await traceOf("timeline", crowd(100, 700));
  expect(svg.length).toBeLessThan(2 ** 20);
  expect(svg).toContain("61 more threads left out");
  expect(svg).toMatch(/The first [\d,]+ events, up to tick \d+, are left out/);
  expect(svg).not.toMatch(/NaN|Infinity|(width|height)="-/);
});

test("a picture has a title, and a legend of just what it shows", async () => {
  const svg = await traceOf("timeline", MASKED);
  expect(svg).toContain("<title>t finished at tick 7 (round-robin scheduler, yielding sleep)</title>");
  for (const name of ["running", "sleeps by yielding", "masked", "delivered"]) expect(svg).toContain(`>${name}<`);
  expect(svg).not.toMatch(/>fault<|left out|href/);
});

test("a signal's name never lies on the line of another", async () => {
  const view = viewOf(await chartOf(fs.readFileSync("examples/masks.c", "utf8"), { entry: "masks" }));
  const { signalLine, text } = drawing(view);
  const [user, chld] = ["SIG_USER", "SIG_CHLD"].map((name) => text.find((call) => call[2] === name));
  const [, maskedY] = signalLine.find(([, , , isMasked]) => isMasked);
  expect(user[1]).toBe(maskedY);
  expect(Math.abs(chld[1] - maskedY)).toBeGreaterThan(8);
  expect(signalLine.map(([, y]) => y)).toContain(chld[1]);
});
