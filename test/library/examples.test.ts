import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { explore } from "../../src/explore/explore";
import { load } from "../../src/run/load";
import { root } from "../support/cli";
import { runToEnd } from "../support/outcome";
import { memoryHost } from "../support/run";

const folder = join(root, "examples");
const examples = readdirSync(folder, { recursive: true })
  .map((path) => path.replaceAll("\\", "/"))
  .filter((path) => path.endsWith(".c"));

const read = (path) => readFileSync(join(folder, path), "utf8");
const setUp = (path) => load(memoryHost({ [`/${path}`]: read(path) }), `/${path}`, {});
const run = async (path) => runToEnd(await setUp(path));

describe("a plain run", () => {
  test.each(examples.filter((path) => !path.startsWith("faults/")))("of %s prints its .expected", async (path) => {
    const output = read(path.replace(/\.c$/, ".expected"));
    expect(await run(path)).toMatchObject({ output, status: 0, warnings: [] });
  });

  test("of faults/deadlock.c deadlocks", async () => {
    const { status, ending } = await run("faults/deadlock.c");
    expect(status).toBe(1);
    expect(ending.fault.kind).toMatch(/deadlock|lock-cycle/);
  });
});

describe("a search of up to two preemptions", () => {
  test.each(examples.filter((path) => path.startsWith("races/")))("tells whether %s has a bug", async (path) => {
    const { kind } = await explore(await setUp(path), { preemptions: 2, random: false, budget: 50 });
    expect(kind).toBe(path.endsWith("-wrong.c") ? "bug" : "no-bug");
  });
});

test.each(examples)("%s starts with a one-line summary", (path) => expect(read(path)).toMatch(/^\/\* \S.*\.\n\n/));
