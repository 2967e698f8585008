import fs from "node:fs";
import { expect, test } from "vitest";

test("the VSIX is under 1 MB", () => {
  expect(fs.statSync("pintoscope.vsix").size).toBeLessThan(1_000_000);
});
