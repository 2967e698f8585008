import { expect, test } from "vitest";
import { Client, programs } from "./client";

const ENTRY = { stopOnEntry: true };

test("line breakpoints move to code, work in included files and change during the run", async () => {
  const client = await Client.launch("loop.c", {}, (client) => client.breakAt("first", "blank", { line: 999 }));
  await client.go("continue");
  await client.ask("breakpointLocations", { source: { path: client.program }, line: client.line("odd") });
  await client.breakAt({ at: "odd", column: 18 });
  await client.go("continue");
  await client.evaluate("i");
  await client.breakAt();
  const breakpoints = [{ line: client.line("twice", "twice.h") }];
  await client.ask("setBreakpoints", { source: { path: `${programs}/twice.h` }, breakpoints });
  await client.ask("setBreakpoints", { source: { path: `${programs}/fault.c` }, breakpoints });
  await client.go("continue");
  await client.go("continue");
  await client.go("continue");
  client.expectTranscript("lines");
});

test("conditions and log messages, and the reasons for refusing them", async () => {
  const client = await Client.launch("loop.c", ENTRY);
  await client.breakAt(
    { at: "add", condition: "i ==" },
    { at: "add", condition: "totl > 1" },
    { at: "add", condition: "i = 2" },
    { at: "add", hitCondition: "often" },
    { at: "add", logMessage: "{nothing}" },
  );
  await client.breakAt(
    { at: "add", condition: "square (i) == 9" },
    { at: "square", logMessage: "{{{number}}} squared, total {total}", hitCondition: "%2" },
    { at: "after", condition: "*(int *) 0" },
  );
  await client.go("continue");
  await client.evaluate("i");
  await client.go("continue");
  await client.go("reverseContinue");
  await client.go("continue");
  client.expectTranscript("conditions");
});

test.each([
  ["3", [2]],
  ["== 3", [2]],
  [">=5", [4, 5]],
  ["> 4", [4, 5]],
  ["<3", [0, 1]],
  ["%2", [1, 3, 5]],
])("the hit condition %s picks the same hits forwards and backwards", async (hitCondition, expected) => {
  const client = await Client.launch("loop.c", {}, (client) => client.breakAt({ at: "add", hitCondition }));
  const collect = async (move) => {
    const seen = [];
    for (; client.stop.reason === "breakpoint"; await client.go(move))
      seen.push(Number((await client.evaluate("i")).result));
    return seen;
  };
  expect(await collect("continue")).toEqual(expected);
  await client.go("reverseContinue");
  expect(await collect("reverseContinue")).toEqual(expected.toReversed());
  expect(client.stop.reason).toBe("entry");
});

test("hits count from where the breakpoint was set, and a seek skips none", async () => {
  const client = await Client.launch("loop.c", { stepsPerTick: 10 }, (client) =>
    client.breakAt({ at: "add", condition: "i == 1" }),
  );
  await client.breakAt({ at: "add", hitCondition: "4" });
  await client.go("pintoscope/stepTick", { count: 2 });
  await client.go("continue");
  expect((await client.evaluate("i")).result).toBe("5");
});

test("function breakpoints on the program's functions, kernel calls and handlers", async () => {
  const breakpoints = [
    { name: "worker" },
    { name: "kill", hitCondition: "3" },
    { name: "USR_handler", condition: "sender == 1" },
    { name: "KILL_handler" },
    { name: "sema_dwon" },
  ];
  const client = await Client.launch("signals.c", {}, (client) =>
    client.ask("setFunctionBreakpoints", { breakpoints }),
  );
  for (let stops = 0; stops < 3; stops++) await client.go("continue");
  await client.go("reverseContinue");
  client.expectTranscript("functions");
});

test("each filter stops with a sentence, and takes a condition", async () => {
  const client = await Client.launch("signals.c", ENTRY);
  await client.filter("signalDelivery", "sig ==");
  await client.filter("contextSwitch", "sig == 3");
  await client.filter("signalDeliver");
  for (const [filter, condition] of [
    ["threadLife"],
    ["contextSwitch", "to == 1 && !preempted"],
    ["signalSend", "SIG_USER"],
    ["warning"],
    ["signalDelivery", "sig == SIG_KILL && to == 3"],
    ["threadLife", "tid == 3"],
  ]) {
    await client.filter(filter, condition);
    await client.go("continue");
  }
  await client.ask("exceptionInfo", { threadId: 1 });
  await client.filter("signalSend", "refused");
  await client.go("reverseContinue");
  client.expectTranscript("filters");
});

async function watch(client, info, rest = {}) {
  const { dataId } = await client.ask("dataBreakpointInfo", info);
  if (dataId) await client.ask("setDataBreakpoints", { breakpoints: [{ dataId, ...rest }] });
}

test("data breakpoints on globals and locals, forwards and backwards", async () => {
  const client = await Client.launch("loop.c", {}, (client) => client.breakAt("add"));
  await client.breakAt();
  await watch(client, { name: "total + 1" });
  await watch(client, { name: "total" }, { condition: "total > 1" });
  await client.go("continue");
  await client.go("continue");
  await client.go("reverseContinue");
  await watch(client, { name: "total" }, { accessType: "read" });
  await client.go("continue");
  await watch(client, { name: "steps", variablesReference: await client.scope("Locals") });
  await client.go("continue");
  await client.go("stepBack");
  client.expectTranscript("data");
});

test("a local's data breakpoint ignores what later lies in its place", async () => {
  const client = await Client.launch("loop.c", {}, (client) =>
    client.breakAt({ at: "square", condition: "number == 5" }),
  );
  await watch(client, { name: "number", variablesReference: await client.scope("Locals") });
  expect((await client.go("continue")).reason).toBe("end");
});

test("a data breakpoint on a thread's mask", async () => {
  const client = await Client.launch("signals.c", {}, (client) => client.breakAt("mask"));
  await watch(client, { name: "mask", variablesReference: await client.scope("PCB") });
  await client.go("continue");
  await client.go("continue");
  await client.go("reverseContinue");
  client.expectTranscript("data-mask");
});

test("a data breakpoint on a lock's holder", async () => {
  const client = await Client.launch("values.c", ENTRY);
  await watch(client, { name: "lock.holder" });
  for (let stops = 0; stops < 3; stops++) await client.go("continue");
  client.expectTranscript("data-holder");
});

test("a data breakpoint on a local sees overruns in both directions, and names each line", async () => {
  const client = await Client.launch("overrun.c", {}, (client) => client.breakAt("plain"));
  await watch(client, { name: "count", variablesReference: await client.scope("Locals") });
  const marks = ["plain", "memset", "strlcpy", "thread"];
  const told = (mark) => new RegExp(`changed count from .* at overrun.c:${client.line(mark)}$`);
  for (const mark of marks) expect((await client.go("continue")).description).toMatch(told(mark));
  expect((await client.go("continue")).reason).toBe("end");
  for (const mark of marks.toReversed()) expect((await client.go("reverseContinue")).description).toMatch(told(mark));
});

test.each([
  ["SIG_USER", "{SIG_USER}"],
  ["SIG_USER | SIG_CPU", "{SIG_CPU, SIG_USER}"],
])("a mask that is set to %s holds just those signals", async (value, shown) => {
  const client = await Client.launch("signals.c", ENTRY);
  const variablesReference = await client.scope("PCB");
  expect((await client.ask("setVariable", { variablesReference, name: "mask", value })).value).toBe(shown);
});
