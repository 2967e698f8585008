// A user's own kernel in the editor.
import fs from "node:fs";
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import { RACES } from "../board/mistakes/races";
import { clickToolbar, setFilter, status, stopDebugging, viewText } from "./debugging";
import { openVSCode } from "./driver";
import { debugOwnHandler, STORY_TEST } from "./kernel-story";

let code;
const statusItem = (text) => code.page.locator(".statusbar-item", { hasText: text });
const problem = (text) => code.page.locator(".markers-panel .monaco-list-row", { hasText: text });

function edit(file, from, to) {
  const path = `${code.folder}/${file}`;
  fs.writeFileSync(path, fs.readFileSync(path, "utf8").replace(from, to));
}

beforeAll(async () => {
  const files = { "tests/threads/greeting.c": STORY_TEST };
  const settings = { "pintoscope.explore.budget": 120 };
  code = await openVSCode({ folder: "test/board/kernel", files, settings, viewport: { width: 1600, height: 1500 } });
});
beforeEach(() => stopDebugging(code));
afterAll(() => code?.close());

test("F5 in signal.c stops in the student's handler, and they step a tick and go back", () => debugOwnHandler(code));

test("F5 in another file of the kernel remembers the test", async () => {
  await code.open("threads/synch.h");
  await status(code, "F5: greeting");
  await code.page.keyboard.press("F5");
  await expect.poll(() => viewText(code, "Call Stack")).toContain("USR_handler");
  await setFilter(code, "Signal delivery", false);
});

test("F5 on a test of the tree asks once for the kernel, and a click in the status bar changes it", async () => {
  await code.open("tests/threads/priority-nested.c");
  await status(code, "choose a kernel");
  await code.page.keyboard.press("F5");
  await code.choose("The reference kernel");
  await status(code, "priority-nested · tick 0 · ended");
  await statusItem("reference kernel").click();
  await code.choose("My kernel");
  await expect.poll(async () => (await code.console()).join("\n")).toContain("Powering off");
  await expect.poll(() => code.pane("Threads").locator(".pane-header").innerText()).toMatch(/your kernel/i);
});

test("an error in a kernel's file is marked as it is typed", async () => {
  await code.open("threads/synch.c");
  await code.page.keyboard.press("Control+End");
  await code.page.keyboard.insertText("int oops (struct thread *t) { return t->wake_tik; }");
  await code.command("View: Focus Problems");
  await problem("wake_tick").waitFor();
  await code.open("threads/synch.c");
  await code.command("File: Revert File");
  await problem("wake_tick").waitFor({ state: "hidden" });
});

test("Find Bugs finds a race in the kernel, and ends in the debugger at its fault", async () => {
  const [race] = RACES;
  for (const { file, find, replace } of race.edits) edit(file, find, replace);
  await code.open(`tests/threads/${race.test}.c`);
  await code.command("Find Concurrency Bugs");
  await status(code, "stopped by a fault");
  await expect.poll(async () => (await code.console()).join("\n")).toMatch(/came while .* in allocate_tid/);
  await clickToolbar(code, /^Step Tick Back/);
  await expect.poll(() => code.statusBar()).toMatch(/ · tick \d+ · (?!stopped)/);
  for (const { file, find, replace } of race.edits) edit(file, replace, find);
});

test("a place in an explained run leads to the kernel's source", async () => {
  await code.open("tests/threads/priority-turns.c");
  await code.command("Pintoscope: Explain Run");
  await status(code, "Pintoscope Explained Run");
  await code.command("View: Close Editors in Other Groups");
  await code.followLink(code.page.locator(".detected-link", { hasText: "threads/thread.c:" }).first());
  await code.page.locator(".tab.active", { hasText: "thread.c" }).waitFor();
});

test("a failed test leads to its first broken rule, which is marked in Problems and opens its page", async () => {
  edit("threads/thread.c", "DONATION_DEPTH 12", "DONATION_DEPTH 1");
  await code.open("tests/threads/priority-nested.c");
  await code.command("Test: Run Tests in Current File");
  await code.page.getByRole("button", { name: "Debug at the First Broken Rule" }).click();
  await status(code, "priority-nested · tick 0 ");
  await expect.poll(async () => (await code.console()).join("\n")).toContain("warning P4 at tick 0: main (1)");
  await code.command("View: Focus Problems");
  await problem("should have priority 33").getByText("P4", { exact: true }).click();
  await code.page.locator(".tab", { hasText: "Preview rules.md" }).waitFor();
});

test("the list of tests offers the signal suite, whose tests then run on the kernel", async () => {
  await code.open("threads/signal.c");
  await statusItem("F5: ").click();
  await code.quickInput.getByPlaceholder("Which test should run").fill("signals assignment");
  await code.choose("Add the tests");
  await code.quickInput.locator(".monaco-list-row", { hasText: "alarm-order" }).waitFor();
  await code.quickInput.getByPlaceholder("Which test should run").fill("signal-kill-child");
  await code.choose("signal-kill-child");
  await status(code, "F5: signal-kill-child");
  await code.page.keyboard.press("F5");
  await expect.poll(async () => (await code.console()).join("\n")).toContain("signal-kill-child finished");
});
