// Keeps a picture of the window in .cache when a test fails.
import { beforeEach } from "vitest";
import { openWindows } from "./driver";

beforeEach(({ task }) => async () => {
  const name = task.name.replace(/\W+/g, "-").slice(0, 60);
  if (task.result?.state !== "fail") return;
  for (const { page } of openWindows) await page.screenshot({ path: `.cache/failed-${name}.png` });
});
