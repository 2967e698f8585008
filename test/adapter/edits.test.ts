import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { pintoscope } from "../support/cli";
import { Client, programs } from "./client";

const ENTRY = { stopOnEntry: true };

function scratch(files = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "pintoscope-edits-")));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  for (const name of ["loop.c", "twice.h"]) fs.copyFileSync(path.join(programs, name), path.join(folder, name));
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), text);
  return folder;
}

const edit = (file, from, to) => fs.writeFileSync(file, fs.readFileSync(file, "utf8").replace(from, to));

/** As an editor does at each save. */
async function resend(client, ...marks) {
  const breakpoints = marks.map((mark) => ({ line: client.line(mark) }));
  const args = { source: { path: client.program }, breakpoints, sourceModified: true };
  return (await client.ask("setBreakpoints", args)).breakpoints;
}

test("a breakpoint stays on its statement through edits above it, and through a restart", async () => {
  const client = await Client.launch(`${scratch()}/loop.c`, {}, (client) => client.breakAt("add"));
  const first = client.line("add");
  for (let added = 1; added <= 2; added++) {
    edit(client.program, "  // blank\n", "  // blank\n  steps = 0;\n");
    expect(await resend(client, "add")).toMatchObject([{ verified: true, line: first + added }]);
  }
  expect(client.output("console").match(/loop.c has changed/g)).toHaveLength(1);
  await client.go("continue");
  expect((await client.frames())[0].line).toBe(first + 2);
  expect((await client.evaluate("i")).result).toBe("1");
  const moved = await client.ask("pintoscope/lines", { path: client.program, lines: [1, first] });
  expect(moved).toEqual({ lines: [1, first + 2], isEdited: true });

  await client.go("restart", {}, false);
  expect((await client.frames())[0].line).toBe(first + 2);
  expect((await client.evaluate("i")).result).toBe("0");
  expect(await client.ask("pintoscope/lines", { path: client.program, lines: [] })).toMatchObject({ isEdited: false });
});

test("a breakpoint on a new line waits for the restart", async () => {
  const client = await Client.launch(`${scratch()}/loop.c`, ENTRY);
  edit(client.program, "  // blank\n", "  // blank\n  steps = 7; // new\n");
  expect(await resend(client, "new")).toMatchObject([{ verified: false, message: expect.stringMatching(/restart/) }]);
  await client.go("restart", {}, false);
  await client.go("continue");
  expect((await client.frames())[0].line).toBe(client.line("new"));
});

test("a data breakpoint on a global survives a restart after an edit; the loss of a local's is told", async () => {
  const client = await Client.launch(`${scratch()}/loop.c`, {}, (client) => client.breakAt("add"));
  const frameId = (await client.frames())[0].id;
  const breakpoints = [];
  for (const name of ["total", "steps"])
    breakpoints.push({ dataId: (await client.ask("dataBreakpointInfo", { name, frameId })).dataId });
  await client.ask("setDataBreakpoints", { breakpoints });
  await client.breakAt();
  edit(client.program, "int total;", "int padding[9] = { 1 }, more[5];\nint total;");
  expect(await client.go("restart", {}, false)).toMatchObject({ reason: "data breakpoint" });
  expect(client.stop.description).toContain("total");
  expect(client.output("stderr")).toMatch(/will not stop at the data breakpoint on steps: .*set it again/);
});

test("a filter's bad condition is told in words", async () => {
  const client = await Client.launch("signals.c", {}, (client) => client.filter("signalDelivery", "to = 3"));
  expect(client.output("stderr")).toMatch(/will not stop at the filter "Signal delivery": .*==/);
});

test.each([
  ["the program", "link/loop.c", "loop.c"],
  ["the breakpoint", "loop.c", "link/loop.c"],
])("a breakpoint works when %s is named through a symbolic link", async (_, program, source) => {
  const folder = scratch();
  fs.symlinkSync(folder, `${folder}/link`);
  const client = await Client.launch(`${folder}/${program}`, {}, (client) =>
    client.ask("setBreakpoints", {
      source: { path: `${folder}/${source}` },
      breakpoints: [{ line: client.line("add") }],
    }),
  );
  expect((await client.frames())[0]).toMatchObject({
    line: client.line("add"),
    source: { path: `${folder}/${source}` },
  });
});

test("a launch takes the attributes of other C debuggers, but no arguments", async () => {
  const client = await Client.launch("loop.c", { args: [], env: { A: "b" }, console: "internalConsole" });
  expect(client.stop.reason).toBe("end");
  const refused = await client.send("restart", { arguments: { program: client.program, args: ["x"] } });
  expect(refused.message).toContain("a test takes no arguments");
});

test("Continue goes on past the default limit of ticks, and the past stays in reach", async () => {
  const folder = scratch({ "spin.c": "int main (void) { for (unsigned turns = 0;; turns++); }" });
  const client = await Client.launch(`${folder}/spin.c`, { stepsPerTick: 10 });
  expect(client.output("stderr")).toContain("Continue goes on past this limit");
  expect(client.output("stderr")).not.toContain("--max-ticks");
  await client.go("continue");
  expect((await client.state()).tick).toBe(200_000);
  await client.go("pintoscope/seek", { tick: 99_999 });
  await client.go("pintoscope/stepTick", { count: 2 });
  expect((await client.state()).tick).toBe(100_001);
  expect((await client.ask("pintoscope/recording")).options.maxTicks).toBe(200_000);
});

test("a limit that the user has set ends the run", async () => {
  const folder = scratch({ "spin.c": "int main (void) { for (;;); }" });
  const client = await Client.launch(`${folder}/spin.c`, { maxTicks: 3 });
  await client.go("continue");
  expect(client.events("exited")).toEqual([{ exitCode: 0 }]);
});

test("the replay of a schedule tells its story", async () => {
  const [program, schedule] = [path.resolve("examples/races/counter-wrong.c"), `${scratch()}/bug.json`];
  expect(pintoscope(["explore", program, "--save", schedule]).status).toBe(1);
  const client = await Client.launch(program, { schedule });
  expect(client.output("console")).toMatch(/bug found in counter-wrong, with 1 preemption:[^]*was preempted at/);
});

test("a hint names a launch attribute, and not a flag", async () => {
  const source =
    '#include "tests/threads/tests.h"\nvoid test_deep (void) { char big[5000]; big[0] = 1; test_deep (); }';
  const client = await Client.launch(`${scratch({ "deep.c": source })}/deep.c`);
  expect(client.output("stderr")).toMatch(/hint: .*"stackSize" in launch.json/);
  expect(client.output("stderr")).not.toContain("--stack-size");
});
