import { afterAll, beforeAll, expect, test } from "vitest";
import { clickToolbar, setFilter, status, viewText } from "./debugging";
import { openVSCode } from "./driver";
import { debugOwnHandler, STORY_TEST } from "./kernel-story";

let code;
const shows = (view) => expect.poll(() => viewText(code, view));

beforeAll(async () => {
  code = await openVSCode({ folder: "examples", browserOnly: true, viewport: { width: 1600, height: 1200 } });
});
afterAll(() => code?.close());

test("in the browser's extension host: a line breakpoint, a delivery, the views and Step Tick", async () => {
  const { page } = code;
  await code.open("sig-cpu.c");
  await setFilter(code, "Signal delivery", true);
  await page.locator(".view-line", { hasText: "setlifetime (" }).last().click();
  await page.keyboard.press("F9");
  await page.keyboard.press("F5");
  await page.locator(".debug-top-stack-frame-line").waitFor();
  await shows("Threads").toMatch(/\(3\) running is running at sig-cpu.c:\d+/);
  await page.keyboard.press("F7");
  await status(code, "tick 1");

  await clickToolbar(code, /^Continue/);
  await shows("Signals").toContain("SIG_CPU arrives the kernel → spinner (3)");
  await shows("Call Stack").toContain("CPU_handler");
  await clickToolbar(code, /^Continue/);
  await expect.poll(async () => (await code.console()).join("\n")).toContain("exceeded, terminated");
  expect(await page.locator(".tab", { hasText: "sig-cpu.c" }).count()).toBe(1);
});

test("in the browser's extension host: the user's own kernel", async () => {
  const files = { "tests/threads/greeting.c": STORY_TEST };
  await code.close();
  code = await openVSCode({
    folder: "test/board/kernel",
    files,
    browserOnly: true,
    viewport: { width: 1600, height: 1500 },
  });
  await debugOwnHandler(code);
});
