// Each program in programs/ asserts its own results. An .expected beside it holds what it prints with Pintos's library.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { runProgram } from "../support/run";

const folder = new URL("programs/", import.meta.url);

test.each(readdirSync(folder).filter((name) => name.endsWith(".c")))("%s", async (name) => {
  const expected = new URL(name.replace(/\.c$/, ".expected"), folder);
  const { report, status, output } = await runProgram(readFileSync(new URL(name, folder)));
  expect({ report, status, output }).toEqual({
    report: undefined,
    status: 0,
    output: existsSync(expected) ? readFileSync(expected, "utf8") : "",
  });
});
