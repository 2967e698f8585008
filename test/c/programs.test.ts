import fs from "node:fs";
import { expect, test } from "vitest";
import { start } from "../machine/harness";

test("what the front end rewrites runs as under gcc", async () => {
  const run = await start(fs.readFileSync("test/c/programs/language.c", "utf8"));
  expect([run.finish(), run.output]).toEqual([0, "main is done\n"]);
});
