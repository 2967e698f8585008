// The debugger inside a user's own kernel.
import fs from "node:fs";
import { expect, test } from "vitest";
import { filesOf, KERNEL, RACES, testPath } from "../board/mistakes";
import { pintoscope, tempFolder } from "../support/cli";
import { Client } from "./client";

const launch = (name, configure, args = {}) => Client.launch(testPath(name), { kernel: "own", ...args }, configure);
const names = (frames) => frames.map(({ name }) => name);
const stackOf = async (client, tid) => names(await client.frames(tid));
const atFunctions = (client, ...breakpoints) =>
  client.ask("setFunctionBreakpoints", { breakpoints: breakpoints.map((one) => (one.name ? one : { name: one })) });
const valueOf = async (client, expression) => (await client.evaluate(expression))?.result ?? client.lines.at(-1);

function atText(client, file, text, rest = {}) {
  const path = `${KERNEL}/${file}`;
  const line =
    fs
      .readFileSync(path, "utf8")
      .split("\n")
      .findIndex((each) => each.includes(text)) + 1;
  return client.ask("setBreakpoints", { source: { path }, breakpoints: text ? [{ line, ...rest }] : [] });
}

test("breakpoints stop at boot and in the timer's handler, whose interrupt shows in the stack", async () => {
  const client = await launch("alarm-order", (client) => atFunctions(client, "thread_init"));
  expect(await stackOf(client)).toEqual(["thread_init", "main"]);
  await atFunctions(client, { name: "thread_unblock", condition: "intr_context ()" });
  await client.go("continue");
  const frames = await client.frames();
  expect(names(frames).join(" < ")).toMatch(
    /^thread_unblock < wake_sleepers < timer_interrupt < intr_handler < timer interrupt < idle/,
  );
  expect(frames[3].source.presentationHint).toBe("deemphasize");
  expect(await valueOf(client, "timer_ticks ()")).toBe(String((await client.state()).tick));
});

test("a step over switch_threads stays in its thread, and a step back returns", async () => {
  const client = await launch("priority-nested", undefined, { stopOnEntry: true });
  expect([client.stop.reason, (await stackOf(client))[0]]).toEqual(["entry", "test_priority_nested"]);
  await atText(client, "threads/thread.c", "switch_threads (cur, next)");
  await client.go("continue");
  await atText(client, "threads/thread.c", "");
  const [before] = await client.frames();
  expect(await valueOf(client, "next")).toBe("medium (3)");
  expect((await client.go("next")).threadId).toBe(1);
  expect((await client.frames())[0]).toMatchObject({ name: "schedule", line: before.line + 1 });
  expect((await client.state()).threads[2]).toMatchObject({ name: "medium", status: "blocked" });
  await client.go("stepBack");
  expect((await client.frames())[0].line).toBe(before.line);
  expect((await client.state()).threads[2].status).toBe("ready");
});

test("no step falls into an interrupt or the library, however often the timer ticks", async () => {
  const client = await launch("priority-turns", undefined, { stopOnEntry: true, stepsPerTick: 300 });
  for (let steps = 0; steps < 150; steps++) {
    await client.go("stepIn");
    const frames = await client.frames();
    expect(names(frames)).not.toContain("timer interrupt");
    expect(frames[0].source.path).not.toMatch(/\/lib\/|serial|palloc/);
  }
  expect((await client.state()).tick).toBeGreaterThan(0);
});

test("steps enter the library after a breakpoint in it, or with justMyCode off", async () => {
  const client = await launch("priority-nested", (client) => atFunctions(client, "list_push_back"));
  await atFunctions(client);
  expect((await client.frames())[0].source.presentationHint).toBeUndefined();
  await client.go("stepIn");
  expect((await client.frames())[0].source.name).toBe("list.c");

  const all = await launch("priority-nested", (client) => atFunctions(client, "sema_init"), { justMyCode: false });
  const seen = [];
  while (seen.length < 6) seen.push((await all.go("stepIn"), await stackOf(all))[0]);
  expect(seen).toContain("list_init");
});

test("at a context switch, a step in the thread that has not run yet goes to its first statement", async () => {
  const client = await launch("priority-nested", (client) => client.filter("contextSwitch", "to == 3"));
  expect(await client.state()).toMatchObject({ running: 1, picked: 3 });
  expect((await client.go("next", { threadId: 3 })).threadId).toBe(3);
  expect(await stackOf(client)).toEqual(["thread_schedule_tail", "kernel_thread"]);
});

test("watches have the kernel's macros and statics, and lists open to their structs", async () => {
  const client = await launch("priority-nested", (client) =>
    atFunctions(client, { name: "lock_release", condition: "lock == &a" }),
  );
  expect(await valueOf(client, "PRI_MAX")).toBe("63");
  expect(await valueOf(client, "list_entry (list_front (&lock->semaphore.waiters), struct thread, elem)")).toBe(
    "medium (3)",
  );
  expect(await valueOf(client, "all_list")).toMatch(/^4 elements \{main \(1\), idle \(2\), medium \(3\), high \(4\)\}/);

  const { threads, lists, scheduler } = await client.state();
  const field = (tid, name) => threads[tid - 1].pcb.fields.find((each) => each.name === name);
  expect(field(3, "elem").value).toBe("on a.semaphore.waiters");
  expect(field(1, "held_locks").children[0].value).toMatch(/^held by main \(1\), waiters \{medium \(3\)\}/);
  expect(field(1, "signals").children.length).toBeGreaterThan(1);
  expect(threads[0].pcb.stackLeft).toBeGreaterThan(3000);
  expect(threads[2].pcb.stackLeft).toBeLessThan(4096);
  expect(lists.find(({ name }) => name === "all_list").children.map(({ tid }) => tid)).toEqual([1, 2, 3, 4]);
  expect(scheduler.donations.map(({ from, to }) => [from, to])).toEqual([
    [3, 1],
    [4, 3],
  ]);
});

test("a data breakpoint finds who changed a thread's status, in both directions, and Set Value changes the run", async () => {
  const client = await launch("priority-nested", undefined, { stopOnEntry: true });
  const { dataId } = await client.ask("dataBreakpointInfo", {
    name: "status",
    variablesReference: await client.scope("PCB"),
  });
  await client.ask("setDataBreakpoints", { breakpoints: [{ dataId }] });
  const first = (await client.go("continue")).description;
  expect(first).toMatch(
    /^main \(1\) changed status of main \(1\) from THREAD_RUNNING to THREAD_READY at .*thread.c:\d+$/,
  );
  await client.go("continue");
  expect((await client.go("reverseContinue")).description).toBe(first);
  await client.ask("setDataBreakpoints", { breakpoints: [] });
  await client.ask("setVariable", { name: "priority", value: "60", variablesReference: await client.scope("PCB") });
  await client.go("continue");
  expect(client.output()).toContain("main has 60");
});

test("ticks are stepped as the kernel counts them", async () => {
  const client = await launch("alarm-order", undefined, { stopOnEntry: true });
  const { tick } = await client.state();
  await client.go("pintoscope/stepTick", { count: 3 });
  expect(await valueOf(client, "ticks")).toBe(String(tick + 3));
  await client.go("pintoscope/stepTick", { count: -2 });
  expect(await valueOf(client, "ticks")).toBe(String(tick + 1));
});

test("a call that would switch threads is refused, and costs the run no step", async () => {
  const ends = [];
  for (const expression of ["1", "thread_block ()"]) {
    const client = await launch("alarm-order", undefined, { stopOnEntry: true });
    await atFunctions(client, "thread_block");
    await client.go("continue");
    await atFunctions(client);
    if (expression !== "1") expect(await valueOf(client, expression)).toContain("would wait or switch threads");
    await client.go("continue");
    ends.push((await client.state()).moment);
  }
  expect(ends[1]).toEqual(ends[0]);
});

test("a delivery stops in the kernel's own handler, on the stack that holds it", async () => {
  const client = await launch("signal-newborn", (client) =>
    client.filter("signalDelivery", "sig == SIG_KILL && to == 3"),
  );
  expect(client.stop).toMatchObject({
    threadId: 1,
    description: expect.stringMatching(/^SIG_KILL from main \(1\) to child \(3\)/),
  });
  expect((await stackOf(client)).join(" < ")).toMatch(
    /^KILL_handler < .* < schedule < thread_yield < test_signal_newborn/,
  );
  expect((await client.state()).signals.lives).toMatchObject([{ signal: "SIG_KILL", fate: "delivering" }]);
  await client.go("next");
  expect((await client.state()).signals.lives).toMatchObject([{ signal: "SIG_KILL", fate: "delivered" }]);
});

test("a schedule that explore has found in a kernel replays to its fault, with its story", async () => {
  const [race] = RACES;
  const tree = tempFolder(Object.fromEntries(filesOf(race)));
  const [program, schedule] = [`${tree}/tests/threads/${race.test}.c`, `${tree}/bug.schedule.json`];
  const search = pintoscope(["explore", program, "--kernel", "own", "--budget", "50", "--save", schedule]);
  const story = /\d+ ticks? came while .* in allocate_tid .*/.exec(search.stderr)[0];
  const client = await Client.launch(program, { schedule });
  expect(client.stop.reason).toBe("exception");
  expect(client.lines.join("\n")).toContain(story);
});

test("a fault is named by what it is", async () => {
  const tree = tempFolder({ "t.c": "void test_t (void) { *(int *) 0 = 1; }\n" });
  const client = await Client.launch(`${tree}/t.c`, { kernel: KERNEL });
  expect(await client.ask("exceptionInfo", { threadId: 1 })).toMatchObject({ exceptionId: "page fault" });
});
