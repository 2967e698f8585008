import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { command, pintoscope, root, tempFolder } from "../support/cli";
import { racePrograms } from "./samples";

const { wrong, right } = racePrograms(root);
const byName = (files) => files.map((file) => [path.basename(file), file]);
const RACE = "examples/races/counter-wrong.c";

test.each(byName(wrong))("%s has a bug, and its saved schedule replays it", (_, file) => {
  const schedule = path.join(tempFolder(), "s.json");
  const found = pintoscope(["explore", file, "--save", schedule, "--budget", "50"]);
  expect(found).toMatchObject({ status: 1, stdout: "" });
  const replayed = pintoscope(["run", file, "--schedule", schedule]);
  expect(replayed.status).toBe(1);
  const report = /^(deadlock|assertion failed|test failed) at tick.*\n(( {2}|hint: ).*\n)*/m;
  expect(replayed.stderr.match(report)[0]).toBe(found.stderr.match(report)[0]);
});

test.each(byName(right))("%s gets no report", (_, file) => {
  const folder = tempFolder();
  const flags = ["--save", path.join(folder, "s.json"), "--preemptions", "2", "--no-random", "--budget", "50"];
  const { status, stderr } = pintoscope(["explore", file, ...flags]);
  expect(stderr).toMatch(/^no bug found in \S+: covered all schedules( with up to 2 preemptions)?\n/);
  expect(status).toBe(0);
  expect(fs.readdirSync(folder)).toEqual([]);
});

test("the story names the data, the threads and the lines", () => {
  const { stderr } = pintoscope(["explore", "test/conformance/races/bug-lost-update.c"]);
  expect(stderr).toBe(`bug found in bug-lost-update, with 1 preemption:
  a (3) read counter at bug-lost-update.c:13 (it was 0)
  a (3) was preempted at bug-lost-update.c:13, and b (4) ran
  b (4) read counter at bug-lost-update.c:13 (it was 0)
  b (4) wrote counter at bug-lost-update.c:13 (now 1)
  a (3) wrote counter at bug-lost-update.c:13 (now 1)
  main (1) read counter at bug-lost-update.c:26 (it was 1)
test failed at tick 4: main (1) called fail with "counter is 1" at bug-lost-update.c:26
To replay it, explore again with --save FILE.
`);
});

test("beyond the bound it goes on at random, until the budget is spent", () => {
  const flags = ["--preemptions", "0", "--budget", "2", "--seed", "7"];
  const { status, stderr } = pintoscope(["explore", "examples/races/counter-right.c", ...flags]);
  expect(stderr).toMatch(/[\d,]+ random schedules? run beyond that \(seed 7\)\nhint: the time ran out/);
  expect(status).toBe(0);
});

test("Ctrl-C stops the search with what it has covered, and saves nothing", async () => {
  const folder = tempFolder();
  const args = ["explore", "examples/races/counter-right.c", "--preemptions", "0", "--budget", "600"];
  const child = spawn(process.execPath, [command, ...args, "--save", path.join(folder, "s.json")], { cwd: root });
  let stderr = "";
  child.stderr.on("data", (text) => (stderr += text));
  // The draft of the schedule's file shows that the search has begun.
  await expect.poll(() => fs.readdirSync(folder), { timeout: 30_000 }).toHaveLength(1);
  child.kill("SIGINT");
  expect((await once(child, "close"))[0]).toBe(130);
  expect(stderr).toMatch(/^cancelled: no bug found in counter-right: covered /);
  expect(fs.readdirSync(folder)).toEqual([]);
});

describe("a wrong call is refused before the search", () => {
  test.each([
    [["--budget", "soon"], "It must be a number of seconds above 0"],
    [["--budget", "0"], "It must be a number of seconds above 0"],
    [["--preemptions", "-1"], "It must be a whole number"],
    [["--save", "no/such/folder/s.json"], "cannot write no/such/folder/s.json"],
    [["--save", "examples"], "it is a folder"],
  ])("%j", (flags, message) => {
    const { status, stderr } = pintoscope(["explore", RACE, ...flags]);
    expect(stderr).toContain(message);
    expect(status).toBe(2);
  });

  test("a C file is not overwritten by a schedule", () => {
    const source = fs.readFileSync(path.join(root, RACE), "utf8");
    const cwd = tempFolder({ "a.c": source });
    const { status, stderr } = pintoscope(["explore", "a.c", "--save", "a.c"], { cwd });
    expect([status, stderr]).toEqual([2, "pintoscope: will not save a schedule as C code: a.c\n"]);
    expect(fs.readFileSync(path.join(cwd, "a.c"), "utf8")).toBe(source);
  });
});
