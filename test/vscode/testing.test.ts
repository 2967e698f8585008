import fs from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { perlChecker, printed, source } from "../marking/check/trees";
import { openVSCode } from "./driver";

const RACE = `// pintoscope: --no-signal-messages
#include "tests/threads/tests.h"
#include "threads/synch.h"
#include "threads/thread.h"
static int counter;
static struct semaphore done;
static void add (void *aux) { counter++; sema_up (&done); }
void test_race (void) {
  sema_init (&done, 0);
  thread_create ("adder", PRI_DEFAULT, add, NULL);
  counter++;
  sema_down (&done);
  ASSERT (counter == 2);
}
`;

const FILES = {
  "pair.c": source({ right: 'msg ("hello");', wrong: 'msg ("new words");' }),
  "right.ck": perlChecker("fail if @lines != 3;"),
  "wrong.expected": printed("wrong", "old words"),
  "race.c": RACE,
  "race.expected": printed("race"),
  "plain/tool.c": "int main (void) { return 0; }",
};

let code;
beforeAll(async () => {
  code = await openVSCode({ files: FILES, settings: { "testing.automaticallyOpenPeekView": "failureAnywhere" } });
});
afterAll(() => code?.close());

const rows = () => code.page.locator(".test-explorer .monaco-list-row");
const row = (name) => rows().and(code.page.locator(`[aria-label^="${name} "]`));
const labels = () => rows().evaluateAll((all) => all.map((element) => element.getAttribute("aria-label")).join("\n"));
const poll = (read) => expect.poll(read, { timeout: 30_000 });

test("the Test Explorer lists the Pintos tests, runs them, and shows a diff", async () => {
  await code.open("pair.c");
  await code.command("Testing: Focus on Test Explorer View");
  await rows().first().waitFor();
  await rows().first().click();
  if ((await rows().first().getAttribute("aria-expanded")) !== "true") await code.page.keyboard.press("ArrowRight");
  await poll(labels).toMatch(/wrong/);
  expect(await labels()).not.toMatch(/tool|plain/);

  await code.command("Test: Run All Tests");
  await poll(labels).toMatch(/wrong \(Failed\)/);
  await poll(labels).toMatch(/right \(Passed\)/);
  await poll(labels).toMatch(/race \(Passed\)/);
  await poll(async () =>
    (await code.page.locator(".monaco-diff-editor").allInnerTexts()).join().replace(/\s/g, " "),
  ).toMatch(/old words[^]*new words/);
});

test("a new test appears by itself", async () => {
  fs.writeFileSync(`${code.folder}/more.c`, source({ more: "" }));
  await poll(labels).toMatch(/more/);
});

test("Explore fails the test that a plain run passes", async () => {
  await row("race").click({ button: "right" });
  await code.page.getByRole("menuitem", { name: /Execute Using Profile/ }).click({ delay: 300 });
  await code.choose("Explore");
  await poll(labels).toMatch(/race \(Failed\)/);
  await poll(() => code.messages()).toContain("Explore found a bug in race.");
});

test("Debug runs that test of its file", async () => {
  await row("wrong").hover();
  await row("wrong").getByRole("button", { name: "Debug Test" }).click();
  await poll(async () => (await code.console()).join("\n")).toContain("(wrong) new words");
});
