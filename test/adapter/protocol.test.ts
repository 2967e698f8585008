import fs from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { MOST_LOG_MESSAGES } from "../../src/adapter/debug-console";
import { LARGEST_MESSAGE } from "../../src/adapter/framing";
import { filePaths } from "../../src/adapter/paths";
import { MOST_VARIABLES } from "../../src/adapter/requests/variables";
import { isSamePath } from "../../src/common/paths";
import { LONGEST_EXPRESSION } from "../../src/debugger/names";
import { MOST_OUTPUT_SHOWN } from "../../src/debugger/output-log";
import { LARGEST_WATCH } from "../../src/debugger/watchpoints";
import { tempFolder } from "../support/cli";
import { Client, programs } from "./client";

const LOOP = `${programs}/loop.c`;
const FOR_EVER = { maxTicks: 1e12 };
const sourceFile = (text) => `${tempFolder({ "t.c": text })}/t.c`;
const kinds = (client) =>
  client.messages.map(({ command, event }) => command ?? event).filter((kind) => kind !== "output");

/** A program that has begun, and has not been waited for. */
async function running(text, args = FOR_EVER) {
  const client = new Client();
  client.program = sourceFile(text);
  await client.ask("initialize");
  await client.ask("launch", { program: client.program, ...args });
  await client.ask("configurationDone");
  return client;
}

test("breakpoints and configurationDone may come before the launch, and each response precedes its events", async () => {
  const client = new Client();
  client.program = LOOP;
  await client.ask("initialize");
  expect(await client.breakAt("blank")).toMatchObject([{ id: 1, verified: false, reason: "pending" }]);
  expect(await client.filter("signalSend", "sig ==")).toMatchObject([{ verified: false, reason: "failed" }]);
  await client.ask("configurationDone");
  await client.go("launch", { program: LOOP, stopAtEnd: false }, false);
  await client.go("continue");
  await client.ask("disconnect");
  expect(client.events("breakpoint")).toMatchObject([
    { reason: "changed", breakpoint: { id: 1, verified: true, line: 19 } },
  ]);
  expect(kinds(client).join(" ")).toBe(
    "initialize initialized setBreakpoints setExceptionBreakpoints configurationDone launch breakpoint thread thread " +
      "stopped stackTrace continue exited terminated disconnect",
  );
  expect(client.stop.allThreadsStopped).toBe(true);
  expect(await client.closed).toBe(0);
});

test("malformed, unknown and out-of-order requests and stale ids get errors, and the run goes on", async () => {
  const client = new Client();
  await client.send("threads");
  await client.ask("initialize");
  for (const name of ["initialize", "attach", "restart", "continue", "pintoscope/state", "toString"])
    await client.send(name);
  await client.ask("launch", { program: LOOP, stopOnEntry: true });
  await client.send("launch", { program: LOOP });
  await client.send("next", { threadId: 1 });
  await client.go("configurationDone", {}, false);
  const [{ id: frameId }] = await client.frames();
  const variablesReference = await client.scope("Locals");
  await client.go("next");
  for (const [name, args] of [
    ["scopes", { frameId }],
    ["evaluate", { expression: "steps", frameId }],
    ["variables", { variablesReference }],
    ["variables", { variablesReference: 999 }],
    ["stackTrace", { threadId: 9 }],
    ["stackTrace", "one"],
    ["next", {}],
    ["setBreakpoints", { source: {}, breakpoints: [] }],
    ["setBreakpoints", { source: { path: LOOP }, breakpoints: [{ line: "9" }] }],
    ["setDataBreakpoints", { breakpoints: [{ dataId: "made up" }] }],
    ["pintoscope/seek", {}],
    ["pintoscope/seek", { tick: -1 }],
    ["pintoscope/stepTick", { count: 1.5 }],
    ["exceptionInfo", { threadId: 1 }],
    ["source", { sourceReference: 99 }],
  ]) {
    await client.send(name, args);
  }
  for (const text of ['{"seq": 901, "command": "next", ', "[]", '{"seq": 902, "type": "request"}']) {
    client.write(`Content-Length: ${text.length}\r\n\r\n${text}`);
  }
  client.write("Content-Size: 5\r\n\r\n");
  await client.go("next");
  await client.ask("terminate");
  await client.send("continue", { threadId: 1 });
  expect(client.messages.find(({ request_seq }) => request_seq === 901)).toMatchObject({
    command: "next",
    success: false,
  });
  client.expectTranscript("bad-requests");
});

test("a request that is cancelled while it waits is answered", async () => {
  const client = new Client();
  await client.ask("initialize");
  client.process.stdin.cork();
  const answers = [
    client.send("launch", { program: LOOP }),
    client.send("threads"),
    client.send("cancel", { requestId: 3 }),
  ];
  client.process.stdin.uncork();
  expect(await Promise.all(answers)).toMatchObject([
    { success: true },
    { success: false, message: "cancelled" },
    { success: true },
  ]);
});

test("a launch that fails says why once, and ends the session with status 2", async () => {
  const folder = tempFolder({ "empty.c": "", "bad.c": "int main (void) { return x; }\n" });
  const lines = [];
  for (const args of [
    {},
    { program: `${folder}/missing.c` },
    { program: `${folder}/empty.c` },
    { program: `${folder}/bad.c` },
    { program: LOOP, stopOnEnty: true },
    { program: LOOP, maxTicks: "9" },
    { program: LOOP, entry: "mian" },
  ]) {
    const client = new Client();
    await client.ask("initialize");
    await Promise.all([client.next(({ event }) => event === "terminated"), client.send("launch", args)]);
    lines.push(...client.lines.map((line) => line.replaceAll(`${folder}/`, "")));
  }
  Object.assign(new Client(), { lines }).expectTranscript("bad-launches");
});

test("noDebug runs to the end past breakpoints and faults", async () => {
  const args = { noDebug: true, stopOnEntry: true, __sessionId: "1", type: "pintos", preLaunchTask: "none" };
  const client = await Client.launch("fault.c", args, (client) => client.breakAt("crash"));
  expect(client.events("stopped")).toEqual([]);
  expect(client.output()).toBe("7\n");
  expect(client.output("stderr")).toContain("null pointer at tick 0");
  expect(client.events("exited")).toEqual([{ exitCode: 1 }]);
});

test("restart reads the file again, keeps breakpoints, and takes new arguments", async () => {
  const program = sourceFile(fs.readFileSync(`${programs}/ticks.c`, "utf8"));
  const client = await Client.launch(program, {}, (client) => client.breakAt("woken"));
  const text = fs.readFileSync(program, "utf8");
  fs.writeFileSync(program, `${text} }`);
  await client.send("restart");
  await client.evaluate("timer_ticks ()");
  fs.writeFileSync(program, text.replace("(5)", "(LONG)"));
  await client.go("restart", { arguments: { program, defines: ["LONG=9"] } }, false);
  await client.evaluate("timer_ticks ()");
  client.expectTranscript("restart");
});

test("the client's list of threads follows the run in both directions", async () => {
  const client = await Client.launch("signals.c", {}, (client) => client.breakAt("kill"));
  const told = () => client.events("thread").map(({ reason, threadId }) => `${reason} ${threadId}`);
  expect((await client.ask("threads")).threads.map(({ id, name }) => `${id} ${name}`)).toEqual([
    "1 main (1)",
    "2 idle (2)",
    "3 worker (3)",
  ]);
  const frames = (await Promise.all([1, 2, 3].map((tid) => client.frames(tid)))).flat();
  expect(new Set(frames.map(({ id }) => id)).size).toBe(3);
  for (const move of ["continue", "reverseContinue", "reverseContinue"]) await client.go(move);
  expect(told()).toEqual(["started 1", "started 2", "started 3", "exited 3", "started 3", "exited 3"]);
});

test("lines and columns from 0, URIs, and relative paths", async () => {
  const folder = tempFolder({
    "my tests/é #1.c": "int f (void);\nint main (void)\n{\n  return f ();\n}\n",
    "my tests/f.c": "int f (void) { return 4; }\n",
  });
  const uri = pathToFileURL(`${folder}/my tests/é #1.c`).href;
  const client = new Client({ cwd: folder });
  await client.ask("initialize", { linesStartAt1: false, columnsStartAt1: false, pathFormat: "uri" });
  await client.ask("launch", { program: "my tests/é #1.c", sources: ["f.c"] });
  const { breakpoints } = await client.ask("setBreakpoints", { source: { path: uri }, breakpoints: [{ line: 2 }] });
  expect(breakpoints).toMatchObject([{ verified: true, line: 3 }]);
  await client.go("configurationDone", {}, false);
  expect(await client.frames()).toMatchObject([{ line: 3, column: 2, source: { path: uri } }]);
  expect((await client.ask("loadedSources")).sources.map(({ name }) => name)).toEqual(["é #1.c", "f.c"]);
});

test("Windows paths match across case, slashes and URIs", () => {
  const paths = filePaths("path");
  const spellings = ["c:\\My Tests\\t.c", "C:/my tests/T.c", "file:///c%3A/My%20Tests/t.c"];
  expect(spellings.filter((path) => !isSamePath(paths.toHost(path), "C:/My Tests/t.c"))).toEqual([]);
  expect(isSamePath("/tests/t.c", "/tests/T.c")).toBe(false);
  expect(paths.toClient("C:/My Tests/t.c")).toBe("C:\\My Tests\\t.c");
  expect(filePaths("uri").toClient("C:/My Tests/t.c")).toBe("file:///C:/My%20Tests/t.c");
});

test("a frame in the library has its source, which an editor does not open by itself", async () => {
  const text = `#include <stdlib.h>
static int compare (const void *a, const void *b) {
  return *(int *) a - *(int *) b; // compare
}
int main (void) { int numbers[] = { 2, 1 }; qsort (numbers, 2, 4, compare); }\n`;
  const client = await Client.launch(sourceFile(text), {}, (client) => client.breakAt("compare"));
  const { source, line } = (await client.frames()).at(-2);
  expect(source.presentationHint).toBe("deemphasize");
  expect((await client.ask("source", source)).content.split("\n").length).toBeGreaterThan(line);
  await client.breakAt();
  await client.go("stepOut");
  expect(await client.frames()).toMatchObject([{ name: "main" }]);
});

test.each([
  ["while (1);", ""],
  ["a loop with interrupts off", "intr_disable ();"],
])("a run in %s can be asked about, changed, paused and ended", async (_, first) => {
  const client = await running(`#include "threads/interrupt.h"\nint main (void) {\n${first}\nwhile (1); // spin\n}\n`);
  while ((await client.ask("pintoscope/state")).moment.step < 100_000);
  expect((await client.send("stackTrace", { threadId: 1 })).message).toBe("the program is running; pause it first");
  expect((await client.go("pause", { threadId: 1 })).reason).toBe("pause");
  expect(await client.frames()).toMatchObject([{ line: 4 }]);
  expect((await client.go("next")).reason).toBe("step");
  await client.ask("continue", { threadId: 1 });
  await Promise.all([client.next(({ event }) => event === "stopped"), client.breakAt("spin")]);
  expect(client.stop.reason).toBe("breakpoint");
  await client.breakAt();
  await client.ask("continue", { threadId: 1 });
  await client.ask("disconnect");
  expect(await client.closed).toBe(0);
  expect(client.events("terminated")).toHaveLength(1);
});

test("the process ends when its input is closed in mid-run", async () => {
  const client = await running("int main (void) { while (1); }");
  client.process.stdin.end();
  expect(await client.closed).toBe(0);
});

test("endless output is batched, and cut off at its limit", async () => {
  const client = await running('#include <stdio.h>\nint main (void) { for (;;) printf ("é%60d\\n", 1); }');
  await client.next(({ body }) => body?.output?.includes("is not shown here"));
  await client.ask("terminate");
  expect(client.output()).not.toContain("\ufffd");
  expect(MOST_OUTPUT_SHOWN - Buffer.byteLength(client.output())).toBeOneOf([0, 1]);
  expect(client.events("output").length).toBeLessThan(1000);
});

test("the limits on messages, expressions, watches, variables and log messages", async () => {
  const program = sourceFile(
    `char big[${MOST_VARIABLES + 5}];\nint main (void) {\nfor (int i = 0; i < ${2 * MOST_LOG_MESSAGES}; i++)\nbig[i] = 1; // log\n}\n`,
  );
  const client = await Client.launch(program, {}, (client) => client.breakAt({ at: "log", logMessage: "{i}" }));
  expect(client.output("console")).toContain(
    `\n${MOST_LOG_MESSAGES - 1}\nLogpoints are silent until the run next stops.\nmain returned`,
  );
  const refusal = async (length) => (await client.send("evaluate", { expression: "1".repeat(length) })).message;
  expect(await refusal(LARGEST_MESSAGE)).toBe("a message can have at most 4 MB");
  expect(await refusal(LONGEST_EXPRESSION + 1)).toBe("an expression can have at most 2000 characters");
  expect(await client.ask("dataBreakpointInfo", { name: "big" })).toEqual({
    dataId: null,
    description: `a watched object can have 1 to ${LARGEST_WATCH} bytes`,
  });
  const { variables } = await client.ask("variables", {
    variablesReference: (await client.evaluate("big")).variablesReference,
  });
  expect(variables.at(-1).value).toBe("5 more elements; ask for them in pages");
});
