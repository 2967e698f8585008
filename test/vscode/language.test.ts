import fs from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { openVSCode } from "./driver";

const TEST = `#include "tests/threads/tests.h"
#include "threads/signal.h"
#include "bank.h"

void
test_first (void)
{
  kill (3, SIG_KILL);
}

void
test_second (void)
{
  msg ("the second runs");

}
`;
const BLANK_LINE = 15;
const MINE = "int mine;\n";
const FILES = {
  "two.c": TEST,
  "bank.h": "",
  "plain.c": "#include <unistd.h>\nint main (void) { kill (getpid (), 9); oops; }\n",
  "empty.c": "",
  "launched.c": '#include "threads/thread.h"\nint a = ROUNDS;\nint b = LEFT_OUT;\n',
  ".vscode/launch.json": JSON.stringify({
    configurations: [
      { type: "pintos", request: "launch", name: "a", program: "${workspaceFolder}/launched.c", defines: ["ROUNDS=2"] },
    ],
  }),
  "sig-user.c": MINE,
  "board/blink.c": '#include "devices/timer.h"\nint main (void) { timer_sleep (LED_PERIOD); }\n',
  "board/devices/timer.h": "#define LED_PERIOD 5\nvoid timer_sleep (int milliseconds);\n",
  "later.c": '#include "threads/thread.h"\nint a = LATER;\n',
};

describe.each([
  ["on the desktop's extension host", false],
  ["on the browser's extension host", true],
])("the editor %s", (_, browserOnly) => {
  let code, page;
  beforeAll(async () => {
    code = await openVSCode({ files: FILES, browserOnly });
    page = code.page;
  });
  afterAll(() => code?.close());

  const textsOf = async (selector) =>
    (await page.locator(`${selector}:visible`).allInnerTexts()).map((text) => text.replace(/\s+/g, " ").trim());
  const lenses = () => textsOf(".codelens-decoration a");
  const source = async () => (await textsOf(".editor-instance .view-lines")).join();
  const problems = async () => (await textsOf(".markers-panel .monaco-list-row")).join("\n");
  const suggestions = () => textsOf(".suggest-widget.visible .monaco-list-row .label-name");

  async function goTo(line, column = 1) {
    await page.keyboard.press("Control+g");
    await code.quickInput.locator("input[type=text]").fill(`:${line}:${column}`);
    await page.keyboard.press("Enter");
    await expect.poll(() => code.statusBar()).toContain(`Ln ${line}, Col ${column}`);
  }

  async function editBlankLine(text) {
    await code.open("two.c");
    await code.command("File: Revert File");
    await page.locator(".tab.active:not(.dirty)").waitFor();
    await goTo(BLANK_LINE);
    await page.keyboard.type(text);
  }

  async function accept(label) {
    await expect.poll(suggestions).toContain(label);
    await page.locator(".suggest-widget .monaco-list-row", { hasText: label }).first().click();
  }

  test("has lenses over each test", async () => {
    await code.open("two.c");
    await expect.poll(lenses).toEqual(["Run", "Debug", "Find Bugs", "Run", "Debug", "Find Bugs"]);
  });

  test("runs the test whose lens is clicked", async () => {
    await page.locator(".codelens-decoration a", { hasText: "Run" }).nth(1).click();
    await expect.poll(() => code.console()).toContain("(second) the second runs");
  });

  test("colours a signal's name", async () => {
    const colourOf = (text) =>
      page.locator(".view-line span span", { hasText: text }).evaluate((span) => getComputedStyle(span).color);
    await expect.poll(async () => (await colourOf("SIG_KILL")) === (await colourOf(/^\s*,\s*/))).toBe(false);
  });

  test("gives a signal's rules on hover, and leads to its header", async () => {
    await goTo(8, 14);
    await code.command("Show or Focus Hover");
    await expect.poll(async () => (await textsOf(".monaco-hover")).join()).toMatch(/SIG_KILL 4.*Only an ancestor/);
    await page.keyboard.press("Escape");
    await code.command("Go to Definition");
    await expect.poll(source).toContain("#define SIG_KILL 4");
  });

  test("completes a call with its header, and shows its parameters", async () => {
    await editBlankLine("sema_tr");
    await accept("sema_try_down");
    await expect.poll(source).toContain('#include "threads/synch.h" void test_first');
    await page.keyboard.type(" (");
    await expect.poll(() => textsOf(".parameter-hints-widget .parameter.active")).toEqual(["struct semaphore *sema"]);
  });

  test("completes a member", async () => {
    await editBlankLine("thread_current ()->");
    await expect.poll(suggestions).toContain("children_created");
  });

  test("marks an error as it is typed, and fixes it", async () => {
    await code.command("View: Focus Problems");
    await editBlankLine("kill (3, SIG_USRE);");
    await expect.poll(problems).toContain("'SIG_USRE' undeclared; did you mean 'SIG_USER'?");
    await goTo(BLANK_LINE, 12);
    await code.command("Auto Fix");
    await expect.poll(source).toContain("kill (3, SIG_USER);");
    await expect.poll(problems).toBe("");
    await code.command("File: Revert File");
  });

  test("marks an error in a header until its program is closed, and leaves other C alone", async () => {
    await code.open("plain.c");
    fs.writeFileSync(path.join(code.folder, "bank.h"), "money balance;\n");
    await expect.poll(problems).toMatch(/bank\.h.*\n.*unknown type name 'money'/);
    expect(await problems()).not.toContain("plain.c");
    await expect.poll(lenses).toEqual([]);
    await code.command("View: Close All Editors");
    await expect.poll(problems).toBe("");
    fs.writeFileSync(path.join(code.folder, "bank.h"), "");
  });

  test("compiles a test as its launch does", async () => {
    await code.open("launched.c");
    await expect.poll(problems).toContain("'LEFT_OUT' undeclared");
    expect(await problems()).not.toContain("ROUNDS");
    fs.rmSync(path.join(code.folder, "launched.c"));
    await expect.poll(problems).toBe("");
  });

  test("goes on checking when launch.json is saved, deleted or created, and when the setting changes", async () => {
    const inSettings = (name) => path.join(code.folder, ".vscode", name);
    const launch = { type: "pintos", request: "launch", name: "a", program: "${file}", defines: ["LATER=1"] };
    const writeLaunch = () => fs.writeFileSync(inSettings("launch.json"), JSON.stringify({ configurations: [launch] }));
    const setErrors = (isOn) =>
      fs.writeFileSync(inSettings("settings.json"), JSON.stringify({ "pintoscope.editor.errorsAsYouType": isOn }));
    await code.open("later.c");
    await expect.poll(problems).toContain("'LATER' undeclared");
    for (const [change, isMarked] of [
      [writeLaunch, false],
      [() => fs.rmSync(inSettings("launch.json")), true],
      [() => setErrors(false), false],
      [() => setErrors(true), true],
      [writeLaunch, false],
    ]) {
      change();
      await expect.poll(async () => (await problems()).includes("'LATER' undeclared")).toBe(isMarked);
    }
  });

  test("leaves alone a project that has a devices/timer.h of its own", async () => {
    await code.open("blink.c");
    // The error in a file that is opened later shows that the checks have had their turn.
    await editBlankLine("oops;");
    await expect.poll(problems).toContain("'oops' undeclared");
    expect(await problems()).not.toContain("blink.c");
    await code.command("File: Revert File");
  });

  test("keeps offering a snippet past the hyphen in its name", async () => {
    await editBlankLine("with-lo");
    await expect.poll(suggestions).toEqual(["with-lock"]);
    await accept("with-lock");
    await expect.poll(source).toContain("lock_acquire (");
    expect(await source()).not.toContain("with-");
    await code.command("File: Revert File");
  });

  test("begins an empty file with a snippet", async () => {
    await code.open("empty.c");
    await page.locator(".editor-instance .view-lines").click();
    await page.keyboard.type("pintos-t");
    await accept("pintos-test");
    await expect.poll(source).toContain("test_empty (void)");
  });

  test("copies an example beside a file of the same name", async () => {
    await code.command("Pintoscope: New Example");
    await code.choose("sig-user");
    await expect.poll(async () => (await code.messages()).join()).toContain("sig-user-2.c is ready. Press F5");
    const read = (name) => fs.readFileSync(path.join(code.folder, name), "utf8");
    expect([read("sig-user.c"), read("sig-user-2.c")]).toEqual([MINE, fs.readFileSync("examples/sig-user.c", "utf8")]);
  });

  test("leads from the walkthrough to a delivery, with no folder open", async () => {
    page.on("dialog", (dialog) => dialog.accept());
    await page.goto(new URL("/?ew=true", page.url()).href);
    await page.locator(".statusbar").waitFor();
    await code.command("Pintoscope: Get Started");
    await page.locator(".getting-started-step", { hasText: "Learn the signals" }).click();
    await page.locator(".monaco-button:visible", { hasText: "Open sig-user.c" }).click();
    await expect.poll(source).toContain("kill (parent, SIG_USER);");
    await page.locator(".monaco-button:visible", { hasText: "Debug to the First Delivery" }).click();
    await expect.poll(async () => (await code.rows("Signals")).join()).toContain("SIG_USER");
  });
});
