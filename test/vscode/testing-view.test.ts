// The Testing view while files change under it.
import fs from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { printed, source } from "../marking/check/trees";
import { openVSCode } from "./driver";

const SLOW = `static volatile int turns;
for (int i = 0; i < 5000; i++) { thread_create ("other", PRI_DEFAULT, quit, 0); turns++; thread_yield (); }`;

const FILES = {
  "first.c": source({ first: 'msg ("one");' }),
  "first.expected": printed("first", "one"),
  "fresh.c": source({ fresh: 'msg ("new");' }),
  "launched.c": `int helper (void);\n${source({ launched: 'msg ("%d", ROUNDS + helper ());' })}`,
  "launched.expected": printed("launched", "42"),
  "helper.c": "int helper (void) { return 40; }\n",
  "old/moved.c": source({ moved: "" }),
  ".vscode/launch.json": JSON.stringify({
    configurations: [
      {
        type: "pintos",
        request: "launch",
        name: "launched",
        program: "${workspaceFolder}/launched.c",
        sources: ["helper.c"],
        defines: ["ROUNDS=2"],
      },
    ],
  }),
};

let code;
beforeAll(async () => {
  const settings = {
    "testing.automaticallyOpenPeekView": "never",
    "testing.automaticallyOpenTestResults": "neverOpen",
    "testing.saveBeforeTest": false,
    "pintoscope.explore.budget": 1,
  };
  code = await openVSCode({ files: FILES, settings });
  await code.open("first.c");
  await code.command("Testing: Focus on Test Explorer View");
  await rows().first().waitFor();
  await code.command("Test: Run All Tests");
});
afterAll(() => code?.close());

const rows = () => code.page.locator(".test-explorer .monaco-list-row");
const row = (name) => rows().filter({ hasText: new RegExp(`^${name}`) });

/** Each row's name and state, with every folder opened. */
async function labels() {
  const closed = rows().and(code.page.locator('[aria-expanded="false"]'));
  if ((await closed.count()) > 0) await closed.first().locator(".monaco-tl-twistie").click();
  return rows().evaluateAll((all) =>
    all
      .map((element) => {
        const state = /\(\w[\w ]*\)(?=,|$)/.exec(element.getAttribute("aria-label"))?.[0];
        return `${element.querySelector(".label").firstChild.textContent} ${state}`;
      })
      .join("\n"),
  );
}

async function fromMenu(name, title) {
  await row(name).click({ button: "right" });
  await code.page.getByRole("menuitem", { name: title }).click({ delay: 300 });
}

test("a test gets the sources and defines of its launch, and so does its lens", async () => {
  await expect.poll(labels).toMatch(/launched \(Passed\)/);
  await code.open("launched.c");
  await code.page.locator(".codelens-decoration a", { hasText: "Run" }).first().click();
  await expect.poll(() => code.console()).toContain("(launched) 42");
  await code.command("Testing: Focus on Test Explorer View");
});

test("a test without an expected output says so, and its output can be accepted", async () => {
  await expect.poll(labels).toMatch(/fresh \(Skipped\)/);
  await expect.poll(() => row("fresh").innerText()).toContain("no expected output yet");
  await fromMenu("fresh", "Accept Output");
  await expect.poll(labels).toMatch(/fresh \(Passed\)/);
  expect(fs.readFileSync(`${code.folder}/fresh.expected`, "utf8")).toBe(printed("fresh", "new"));
});

test("Run All includes a failing test that is not saved yet", async () => {
  await code.open("first.c");
  await code.page.keyboard.press("Control+End");
  await code.page.keyboard.insertText('void test_unsaved (void) { fail ("no"); }');
  await code.command("Test: Run All Tests");
  await expect.poll(labels).toMatch(/unsaved \(Failed\)/);
  await code.open("first.c");
  await code.command("File: Revert File");
  await expect.poll(labels).not.toMatch(/unsaved/);
});

test("the tests of a folder follow its new name, and go when it is deleted", async () => {
  await expect.poll(labels).toMatch(/^old /m);
  fs.renameSync(`${code.folder}/old`, `${code.folder}/renamed`);
  await expect.poll(labels).toMatch(/^renamed [^]*moved|moved[^]*^renamed /m);
  await expect.poll(labels).not.toMatch(/^old /m);
  fs.rmSync(`${code.folder}/renamed`, { recursive: true });
  await expect.poll(labels).not.toMatch(/renamed|moved/);
});

test("Explore does not pass a test of which it covered almost nothing", async () => {
  fs.writeFileSync(`${code.folder}/slow.c`, source({ slow: SLOW }));
  await expect.poll(labels).toMatch(/slow/);
  await fromMenu("slow", /Execute Using Profile/);
  await code.choose("Explore");
  await expect.poll(() => row("slow").innerText()).toContain("too few schedules");
  await expect.poll(labels).toMatch(/slow \(Skipped\)/);
});
