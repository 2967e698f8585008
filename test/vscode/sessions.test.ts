// Everyday use: edits during a run, restarts, and second runs.
import fs from "node:fs";
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import { clickToolbar, setFilter, status, stopDebugging, viewText } from "./debugging";
import { openVSCode } from "./driver";

const program = (name, word) => `#include "devices/timer.h"
#include "tests/threads/tests.h"
void test_${name} (void) {
  int laps = 0;
  timer_sleep (9);
  laps++;
  msg ("${word}");
}
`;

let code;
const press = (key) => code.page.keyboard.press(key);
const printed = () => expect.poll(async () => (await code.console()).join("\n"));
const told = () => expect.poll(async () => (await code.messages()).join("\n"));

/** Replaces the text of the open file, and saves it. */
async function rewrite(name, text) {
  fs.writeFileSync(`${code.folder}/${name}.c`, text);
  await expect.poll(() => code.editorText()).toBe(text.replace(/\s+/g, ""));
}

async function debugTo(name, line) {
  await code.open(`${name}.c`);
  await code.goToLine(line);
  await press("F9");
  await code.command("Debug Pintos Test");
  await status(code, `${name} · tick`);
}

beforeAll(async () => {
  const files = Object.fromEntries(
    ["one", "two", "three", "four", "five"].map((name) => [`${name}.c`, program(name, "old")]),
  );
  for (const name of ["masks.c", "races/counter-wrong.c"]) files[name] = fs.readFileSync(`examples/${name}`, "utf8");
  files["long.c"] = program("long", "done").replace(
    "laps++;",
    'while (laps++ < 300) { msg ("lap"); timer_sleep (1); }',
  );
  code = await openVSCode({ files });
});
beforeEach(async () => {
  await stopDebugging(code);
  await code.command("Notifications: Clear All Notifications");
});
afterAll(() => code?.close());

test("a restart of a file that does not compile is refused, and the mended or renamed test restarts", async () => {
  await debugTo("one", 6);
  await rewrite("one", program("one", "old").replace("laps = 0;", "laps = 0"));
  await clickToolbar(code, /^Restart/);
  await told().toContain("Cannot restart: one.c:");
  await rewrite("one", program("renamed", "new"));
  await clickToolbar(code, /^Restart/);
  await status(code, "renamed · tick 9");
  await clickToolbar(code, /^Continue/);
  await printed().toContain("(renamed) new");
});

test("a new start replaces a run that has ended, whichever command makes it", async () => {
  await code.open("two.c");
  await press("F5");
  await status(code, "two · tick 9 · ended");
  for (const command of ["Debug", "Run"]) {
    await rewrite("two", program("two", `by ${command}`));
    await code.command(`${command} Pintos Test`);
    await printed().toContain(`(two) by ${command}`);
    await printed().not.toContain("(two) old");
  }
  await code.command("Debug Pintos Test");
  await status(code, "two · tick 9 · ended");
  await code.open("masks.c");
  await code.command("Debug to the First Signal Delivery");
  await status(code, "masks · tick 0 · worker (3) → main (1)");
  await code.page.locator(".editor-instance [class*=stack-frame-line]").waitFor();
  await code.open("counter-wrong.c");
  await code.command("Find Concurrency Bugs");
  await status(code, "counter-wrong · tick 4 · stopped by a fault");
  await printed().toMatch(/alice \(3\) was preempted/);
  await printed().not.toMatch(/\((two|masks)\)/);
});

test("with two runs stopped, the keys keep moving the latest, and each view names it", async () => {
  await debugTo("three", 5);
  await debugTo("four", 5);
  for (let tick = 1; tick <= 5; tick++) {
    await press("F7");
    await status(code, `four · tick ${tick} `);
  }
  await expect.poll(() => code.pane("Threads").locator(".pane-header").innerText()).toMatch(/four · reference kernel/i);
  await code.command("Show Timeline");
  await expect.poll(() => code.webview().locator("#note").innerText()).toBe("four · reference kernel");
  await clickToolbar(code, /^Stop/);
  await status(code, "three · tick 0 ");
});

test("a breakpoint and the marks follow lines that are added during a run", async () => {
  await debugTo("five", 6);
  for (let added = 0; added < 2; added++) {
    await code.goToLine(4);
    await press("End");
    await code.page.keyboard.insertText("\n  laps += 10;");
    await press("Control+s");
    // VS Code sends the breakpoints some time after the save, and shows them as unverified until then.
    await code.row("Breakpoints", "five.c").locator(".codicon-debug-breakpoint").waitFor();
  }
  await status(code, "Restart to run your edit");
  await code.row("Threads", "is running at").click();
  await status(code, "Ln 8,");
  await clickToolbar(code, /^Restart/);
  await expect.poll(() => viewText(code, "Threads")).toContain("is running at five.c:8");
  await expect.poll(() => code.statusBar()).not.toContain("Restart to run");
});

test("at 1440 by 900 a delivery is readable: its sender, the thread's name, and no exception", async () => {
  await code.open("masks.c");
  await code.command("Debug to the First Signal Delivery");
  const sender = code.row("Signals", "SIG_CHLD arrives").locator(".label-description");
  await expect.poll(() => sender.innerText()).toMatch(/^worker \(3\)/);
  const view = await code.pane("Signals").boundingBox();
  expect((await sender.boundingBox()).x + 100).toBeLessThan(view.x + view.width);
  await expect.poll(() => code.pane("Synchronisation").isVisible()).toBe(false);
  await setFilter(code, "Signal delivery", true);
  await clickToolbar(code, /^Continue/);
  await expect.poll(() => viewText(code, "Call Stack")).toMatch(/^main \(1\) SIGNAL DELIVERY USR_handler/i);
  expect(await code.page.locator(".exception-widget").count()).toBe(0);
  await setFilter(code, "Signal delivery", false);
});

test("a queue that fills after the first stop opens by itself", async () => {
  await debugTo("masks", 20);
  await expect.poll(() => viewText(code, "Scheduler")).toContain("Ready queue empty");
  await press("F4");
  await expect.poll(() => viewText(code, "Scheduler")).toContain("Ready queue 1 thread main (1) #1");
});

test("the timeline of a finished run opens on all of it", async () => {
  await code.open("long.c");
  await code.command("Debug Pintos Test");
  await status(code, "long · tick 309 · ended");
  await code.command("Show Timeline");
  await expect.poll(() => code.webview().locator("#note").innerText()).toContain("long");
  const hoverAtLeftEdge = async () => {
    const timeline = code.webview();
    await timeline.locator("#plot").hover({ position: { x: 142, y: 52 } });
    return timeline.locator("#hover").innerText();
  };
  await expect.poll(hoverAtLeftEdge).toMatch(/tick \d:/);
});
