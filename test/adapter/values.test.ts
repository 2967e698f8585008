import { expect, test } from "vitest";
import { Client } from "./client";

const atLook = (preferences) => Client.launch("values.c", {}, (client) => client.breakAt("look"), preferences);

test("variables read as a person thinks of them", async () => {
  const client = await atLook();
  const locals = await client.showScope("Locals");
  const globals = await client.showScope("Globals");
  await client.showScope("PCB");
  for (const [label, variable, args] of [
    ["jobs", globals.jobs],
    ["lock", globals.lock],
    ["a page of squares", globals.squares, { filter: "indexed", start: 500, count: 2 }],
    ["flags in hex", locals.flags, { format: { hex: true }, count: 0 }],
  ]) {
    client.lines.push(`  ${label}:`);
    await client.show(variable.variablesReference, args);
  }
  client.expectTranscript("variables");
});

test.each(["ilp32", "lp64"])("each variable's evaluateName gives its value, under %s", async (dataModel) => {
  const client = await Client.launch("values.c", { dataModel }, (each) => each.breakAt("look"));
  let checked = 0;
  const check = async (variablesReference, depth) => {
    for (const variable of (await client.ask("variables", { variablesReference, count: 20 })).variables) {
      if (!variable.evaluateName) continue;
      expect((await client.evaluate(variable.evaluateName))?.result, variable.evaluateName).toBe(variable.value);
      checked++;
      if (variable.variablesReference && depth > 0) await check(variable.variablesReference, depth - 1);
    }
  };
  for (const scope of ["Locals", "Globals", "PCB"]) await check(await client.scope(scope), 2);
  expect(checked).toBeGreaterThan(150);
});

test("expressions are C, with macros and calls, and leave the run as it was", async () => {
  const client = await atLook();
  for (const expression of [
    "DOUBLE (pointer->x) + squares[2]",
    "big / 3 << 1",
    "(unsigned char) -1 + sizeof sized",
    "&squares[10] - squares",
    "list_entry (list_back (&jobs), struct job, elem)->id",
    "list_size (&lock.semaphore.waiters)",
    "thread_current ()->status == THREAD_RUNNING ? self : NULL",
    'strlen ("four") + timer_ticks ()',
    "mirror (point)",
    "count_call (5) + function (5)",
    "calls++",
    "calls",
    "sema_down (&lock.semaphore)",
    "thread_yield ()",
    "lock_acquire (&lock)",
    "1 / calls",
    "((struct point *) 0)->y",
    "colur",
    "point.",
  ]) {
    await client.evaluate(expression);
  }
  await client.evaluate("calls = 9", "hover");
  await client.evaluate('msg ("never printed")', "repl");
  await client.evaluate("point.x + 252", "hover", { format: { hex: true } });
  await client.evaluate("point", "watch", { frameId: undefined });
  await client.go("next");
  client.expectTranscript("evaluate");
});

test("an endless call is cut off", async () => {
  const client = await atLook();
  const { message } = await client.send("evaluate", { expression: "forever ()", context: "repl" });
  expect(message).toMatch(/^forever was cut off: it had not returned after [\d,]+ steps$/);
  expect((await client.go("next")).reason).toBe("step");
});

test("completions offer names, members and macros", async () => {
  const client = await atLook();
  const [{ id: frameId }] = await client.frames();
  for (const text of ["1 + poi", "pointer->", "thread_current ()->ma", "flags.", "DOUB", "nothing."]) {
    await client.ask("completions", { text, column: text.length + 1, frameId });
  }
  client.expectTranscript("completions");
});

test("variables can be set, and the kernel's own fields cannot", async () => {
  const client = await atLook();
  const [locals, pcb] = [await client.scope("Locals"), await client.scope("PCB")];
  const [{ id: frameId }] = await client.frames();
  for (const [variablesReference, name, value] of [
    [locals, "name", '"edited"'],
    [locals, "name", '"far too long"'],
    [locals, "greeting", '"dangling"'],
    [locals, "point", "mirror (point)"],
    [locals, "colour", "point"],
    [pcb, "mask", "{SIG_CHLD}"],
    [pcb, "priority", "40"],
    [pcb, "pending", "0"],
  ]) {
    await client.send("setVariable", { variablesReference, name, value });
  }
  await client.ask("setExpression", { expression: "flags.high", value: "-7", frameId });
  await client.evaluate("calls += flags.low", "repl");
  await client.go("continue");
  client.expectTranscript("set");
});

test("an edit is replayed, and one in the past starts a new future", async () => {
  const configure = (client) => client.breakAt({ at: "add", condition: "i == 4" });
  const client = await Client.launch("loop.c", {}, configure, { supportsInvalidatedEvent: true });
  await client.evaluate("total = 100", "repl");
  await client.breakAt("after");
  await client.go("continue");
  await client.go("reverseContinue");
  await client.go("continue");
  await client.evaluate("total");
  await client.breakAt({ at: "add", condition: "i == 3" });
  await client.go("reverseContinue");
  await client.evaluate("total = -50", "repl");
  await client.go("continue");
  expect((await client.ask("pintoscope/recording")).edits).toHaveLength(1);
  client.expectTranscript("new-future");
});

test("a signal sent by the user is recorded", async () => {
  const client = await Client.launch("ticks.c", {}, (client) => client.breakAt("sleep"));
  await client.send("pintoscope/sendSignal", { tid: 2, signal: "SIG_USER" });
  await client.send("pintoscope/sendSignal", { tid: 3, signal: "SIG_TERM" });
  await client.ask("pintoscope/sendSignal", { tid: 3, signal: 3 });
  await client.evaluate("kill (3, SIG_KILL)", "repl");
  await client.state();
  await client.breakAt();
  await client.go("continue");
  await client.go("reverseContinue");
  await client.go("pintoscope/nextDelivery");
  client.expectTranscript("send-signal");
});

test("under LP64, a pointer has all its bits in each expression and call", async () => {
  const client = await Client.launch("values.c", { dataModel: "lp64" }, (each) => each.breakAt("look"));
  const results = [];
  for (const expression of [
    "sizeof &lock",
    "(long) &lock >> 32",
    "lock.holder == thread_current ()",
    "*thread_name () == thread_current ()->name[0]",
    "list_begin (&jobs)->prev == &jobs.head",
    'strcmp ("a", "b")',
    "&squares[3] - squares",
  ]) {
    results.push((await client.evaluate(expression))?.result);
  }
  expect(results).toEqual(["8", "128", "1", "1", "1", "-1", "3"]);
  expect((await client.evaluate("(void *) &lock")).result).toMatch(/^0x80042[\da-f]{5}\b/);
});
