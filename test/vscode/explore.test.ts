import fs from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import { pintoscope } from "../support/cli";
import { clickToolbar, status, stopDebugging, viewText } from "./debugging";
import { openVSCode } from "./driver";

/** It has no bug, and far too many schedules to try. */
const BUSY = `#include "threads/thread.h"
static unsigned turns;
static void spin (void *aux) { for (;;) turns++; }
void test_busy (void) { thread_create ("spinner", PRI_DEFAULT, spin, 0); spin (0); }
`;

let code;
const messages = () => expect.poll(async () => (await code.messages()).join("\n"));
const button = (name) => code.page.locator(".notification-toast").getByRole("button", { name, exact: true });

async function findBugs(file) {
  await code.open(file);
  await code.command("Find Concurrency Bugs");
}

beforeAll(async () => {
  const settings = { "pintoscope.explore.budget": 600 };
  code = await openVSCode({ folder: "examples/races", files: { "busy.c": BUSY }, settings });
});
beforeEach(async () => {
  await code.command("Notifications: Clear All Notifications");
  await stopDebugging(code);
});
afterAll(() => code?.close());

test("a bug ends in the debugger at the fault, with its story, ready to step back and to be saved", async () => {
  await findBugs("counter-wrong.c");
  await messages().toContain("Bug found in counter-wrong: assertion failed at tick 4");
  await status(code, "tick 4 · stopped by a fault");
  await expect.poll(() => viewText(code, "Threads")).toContain("was running at counter-wrong.c:34");
  await expect.poll(() => code.console()).toContain("alice (3) was preempted at counter-wrong.c:20, and bob (4) ran");

  await button("Save Schedule…").click();
  await code.quickInput.getByRole("button", { name: "OK" }).click();
  const saved = path.join(code.folder, "counter-wrong.schedule.json");
  await expect.poll(() => fs.existsSync(saved) && fs.statSync(saved).size > 0).toBe(true);
  const replay = pintoscope(["run", path.join(code.folder, "counter-wrong.c"), "--schedule", saved]);
  expect(replay.stderr).toContain("assertion failed at tick 4");

  await clickToolbar(code, /^Step Tick Back/);
  await status(code, "tick 3");

  await stopDebugging(code);
  await code.open("counter-wrong.schedule.json");
  await code.page.locator(".editor-actions").getByRole("button", { name: "Replay Schedule" }).click();
  await status(code, "tick 4 · stopped by a fault");
  await expect.poll(() => code.console()).toContain("alice (3) was preempted at counter-wrong.c:20, and bob (4) ran");
});

test("with no bug it says what was covered", async () => {
  await findBugs("lost-wakeup-right.c");
  await messages().toContain("No bug found in lost-wakeup-right: covered all schedules.");
  await button("Show Details").click();
  await expect.poll(() => code.page.locator(".panel .view-lines").last().innerText()).toMatch(/\d+\sschedules\srun/);
});

test("a search shows its progress, and can be cancelled", async () => {
  await findBugs("busy.c");
  await messages().toMatch(/Searching busy: [\d,]+ schedules tried/);
  await button("Cancel").click();
  await messages().toContain("Cancelled: no bug found in busy: covered ");
});
