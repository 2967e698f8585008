import fs from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { openVSCode } from "./driver";

const SOURCE = `#include "devices/timer.h"
#include "tests/threads/tests.h"
#include "threads/signal.h"
#include "threads/thread.h"

static void
worker (void *aux UNUSED)
{
  kill (1, SIG_USER);
  timer_sleep (50);
}

void
test_my_demo (void)
{
  thread_create ("<img onerror>", PRI_DEFAULT, worker, NULL);
  timer_sleep (7);
  msg ("done");
}
`;

let code;

beforeAll(async () => {
  code = await openVSCode({ files: { "my demo.c": SOURCE }, settings: { "files.simpleDialog.enable": true } });
  await code.open("my demo.c");
});
afterAll(() => code?.close());

const inTimeline = (selector) => code.webview().locator(selector);
const textOf = async (locator) => (await locator.allInnerTexts()).join("\n").replaceAll("\u00a0", " ");

/** Moves the pointer along a lane until its hover says this, and leaves it there. False if no hover does. */
async function pointAt(lane, text) {
  const box = await inTimeline("#plot").boundingBox();
  for (let x = 145; x < box.width; x += 10) {
    await code.page.mouse.move(box.x + x, box.y + 52 + 42 * lane);
    if ((await textOf(inTimeline("#hover"))).startsWith(text)) return true;
  }
  return false;
}

/** What the timeline reads aloud after these keys. It hears of a stop later than the status bar does, so poll this. */
async function spokenAfter(...keys) {
  for (const key of keys) await inTimeline("#plot").press(key);
  return inTimeline("#live").textContent();
}

async function exportAs(format, name) {
  await code.command("Pintoscope: Export Trace");
  await code.choose(format);
  const input = code.quickInput.locator("input[type=text]");
  await expect.poll(() => input.inputValue()).toContain("my-demo.");
  await input.fill(path.join(code.folder, name));
  await input.press("Enter");
  await expect.poll(() => fs.existsSync(path.join(code.folder, name))).toBe(true);
  return fs.readFileSync(path.join(code.folder, name), "utf8");
}

test("without a run, the timeline says what to do", async () => {
  await code.command("Pintoscope: Show Timeline");
  await expect.poll(() => textOf(inTimeline("#empty:visible"))).toContain("press F5");
});

test("a hover tells an event as text, and a click takes the debugger to it", async () => {
  await code.command("Pintoscope: Debug Pintos Test");
  await expect.poll(() => code.statusBar()).toMatch(/tick 7/i);
  await code.command("Pintoscope: Show Timeline");
  await inTimeline("#plot").waitFor();
  await expect.poll(() => pointAt(1, "tick 0: <img onerror> (3) sent SIG_USER to main (1) at my demo.c:9")).toBe(true);
  expect(await inTimeline("img").count()).toBe(0);
  await code.page.mouse.down();
  await code.page.mouse.up();
  await expect.poll(() => code.statusBar()).toMatch(/tick 0[^]*<img onerror> \(3\)[^]*Ln (9|10),/i);
});

test("the keyboard reads events aloud, and seeks into the known future", async () => {
  // The stop's line takes the focus when it appears, and the timeline then forgets the chosen event.
  await code.waitForStopLine();
  await expect.poll(() => spokenAfter("n")).toContain("sent SIG_USER");
  await expect.poll(() => spokenAfter("End", "ArrowLeft")).toMatch(/^tick 7: main \(1\) printed/);
  await inTimeline("#plot").press("Enter");
  await expect.poll(() => code.statusBar()).toMatch(/tick 7/i);
});

test("an export is of the run that was debugged, also after its source has changed", async () => {
  fs.writeFileSync(path.join(code.folder, "my demo.c"), SOURCE.replace("(7)", "(9)"));
  const last = (await exportAs("JSON Lines", "out.jsonl")).trimEnd().split("\n").at(-1);
  expect(JSON.parse(last)).toMatchObject({ kind: "end", tick: 7 });
});

test("the timeline empties when the session ends, and an export then runs the file", async () => {
  await code.command("Debug: Stop");
  await code.command("Pintoscope: Show Timeline");
  await inTimeline("#empty").waitFor();
  await code.open("my demo.c");
  const svg = await exportAs("Timeline picture", "out.svg");
  const seen = await code.page.evaluate((text) => {
    const picture = new DOMParser().parseFromString(text, "image/svg+xml");
    return [picture.querySelector("parsererror")?.textContent, picture.documentElement.textContent];
  }, svg);
  expect(seen).toEqual([undefined, expect.stringMatching(/finished at tick 9[^]*<img onerror> \(3\)/)]);
  expect(fs.readdirSync(code.folder).sort()).toEqual(["my demo.c", "out.jsonl", "out.svg"]);
});

test("Explain Run opens the story, whose places lead to the source", async () => {
  await code.command("Pintoscope: Explain Run");
  await expect.poll(() => code.statusBar()).toContain("Pintoscope Explained Run");
  await code.command("View: Close Editors in Other Groups");
  const line = code.page.locator(".view-line", { hasText: /sent.SIG_USER/ });
  await code.followLink(line.locator(".detected-link").last());
  await expect.poll(() => code.statusBar()).toContain("Ln 9,");
  expect(await textOf(code.page.locator(".editor-group-container.active .tab.active"))).toContain("my demo.c");
});
