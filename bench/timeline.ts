// The timeline's page in a real Chromium, and the memory that traces take.
import os from "node:os";
import { nodeHost } from "../src/host/node/files";
import { load } from "../src/run/load";
import { Simulation } from "../src/run/simulation";
import { TimelineRecorder } from "../src/timeline/recorder";
import { timelineHtml } from "../src/views/timeline/html";
import { launchChromium } from "../test/vscode/driver";
import type { Row } from "./measure";
import { peakMemory, programPath } from "./runs";

const EVENTS = 1_000_000;
const FRAMES = 60;
/** From the whole run to single events, each about seven times as wide as the last. */
const ZOOM_LEVELS = 6;
const THEME = {
  "editor-background": "#181818",
  foreground: "#ccc",
  "charts-green": "#89d185",
  "charts-purple": "#b180d7",
};

export async function measure(): Promise<Row[]> {
  return [await measurePanning(), measureTraceMemory()];
}

async function record() {
  const setup = await load(nodeHost, programPath("crowd"), { sleep: "block", signalMessages: false });
  const simulation = new Simulation(setup, { event: () => false });
  const recorder = new TimelineRecorder(simulation.namer);
  let events = 0;
  simulation.listen({
    event(event) {
      recorder.record(event);
      return ++events >= EVENTS;
    },
  });
  simulation.run();
  if (events < EVENTS) throw new Error(`crowd.c ended after ${events} events`);
  return { recorder, now: simulation.moment };
}

async function measurePanning(): Promise<Row> {
  const { recorder, now } = await record();
  const browser = await launchChromium();
  try {
    const page = await openPage(browser);
    for (let update = recorder.since(); ; update = recorder.since(update.cursor)) {
      const message = JSON.stringify({ type: "update", update, now });
      await page.evaluate((json) => dispatchEvent(new MessageEvent("message", { data: JSON.parse(json) })), message);
      if (!update.more) break;
    }
    await page.locator("#plot").press("0");
    const rates = [];
    for (let level = 0; level < ZOOM_LEVELS; level++) {
      // Other work on the machine only ever lowers a rate.
      rates.push(Math.max(await page.evaluate(pan, FRAMES), await page.evaluate(pan, FRAMES)));
      for (let i = 0; i < 4; i++) await page.locator("#plot").press("+");
    }
    const slowest = Math.min(...rates);
    return {
      work: "panning the timeline of 200 threads and a million events, 1440 by 900 pixels",
      measured: `${slowest.toFixed(0)} frames a second at the slowest of ${ZOOM_LEVELS} zoom levels`,
      target: "at least 30",
      holds: slowest >= 30,
    };
  } finally {
    await browser.close();
  }
}

/** The page as the editor serves it. Both of its files come from this process. */
async function openPage(browser) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.route("**/*", (route) =>
    route.request().url().endsWith(".js")
      ? route.fulfill({ path: "dist/timeline.js" })
      : route.fulfill({ contentType: "text/html", body: timelineHtml("timeline.js") }),
  );
  await page.addInitScript("acquireVsCodeApi = () => ({ postMessage() {} })");
  await page.goto("http://localhost/");
  await page.evaluate((theme) => {
    for (const name in theme) document.documentElement.style.setProperty(`--vscode-${name}`, theme[name]);
  }, THEME);
  return page;
}

/** Runs in the page: turns the wheel once for each frame, and returns the frames a second. */
async function pan(frames: number): Promise<number> {
  const plot = document.querySelector("canvas");
  const nextFrame = () => new Promise(requestAnimationFrame);
  const turn = (way) => plot.dispatchEvent(new WheelEvent("wheel", { deltaX: 15 * way, deltaY: 9 * way }));
  await nextFrame();
  const before = plot.toDataURL();
  for (let i = 0; i < 20; i++) turn(-1);
  await nextFrame();
  const isStill = plot.toDataURL() === before;
  const start = performance.now();
  for (let frame = 0; frame < frames; frame++) {
    turn(1);
    await nextFrame();
  }
  const seconds = (performance.now() - start) / 1000;
  if (isStill && plot.toDataURL() === before) throw new Error("the wheel did not move the timeline");
  return frames / seconds;
}

function measureTraceMemory(): Row {
  const traces = ["--trace", os.devNull, "--perfetto", os.devNull, "--timeline", os.devNull];
  const [short, long] = [10_000, 100_000].map((ticks) =>
    peakMemory([
      "run",
      programPath("crowd"),
      "--no-signal-messages",
      "--steps-per-tick=80",
      `--max-ticks=${ticks}`,
      ...traces,
    ]),
  );
  return {
    work: "memory with three traces over 100,000 ticks, against a tenth as many",
    measured: `${long.toFixed(0)} MB against ${short.toFixed(0)} MB`,
    target: "at most 1.5 times",
    holds: long <= 1.5 * short,
  };
}
