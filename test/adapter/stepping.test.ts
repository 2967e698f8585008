import { expect, test } from "vitest";
import { Client } from "./client";

async function goAll(client, ...moves) {
  for (const move of moves) await client.go(move);
}

test("steps go by lines: over, in, out and back", async () => {
  const client = await Client.launch("loop.c", { stopOnEntry: true });
  await goAll(client, "next", "next", "stepIn", "next", "stepOut", "next", "stepIn", "next", "next", "next");
  await goAll(client, "stepBack", "stepBack", "stepBack", "stepIn", "stepBack");
  client.expectTranscript("steps");
});

test("a step stays in its thread, waits for it, and says why it died", async () => {
  const client = await Client.launch("signals.c", {}, (client) => client.breakAt("create"));
  await client.go("next");
  await client.stack(3);
  await client.go("next");
  await client.stack(3);
  await client.showScope("Arguments", 0, 3);
  await client.go("next", { threadId: 3 });
  await client.breakAt("kill");
  await client.go("stepOut");
  await client.go("stepOut", { threadId: 3 });
  await client.send("next", { threadId: 3 });
  client.expectTranscript("threads");
});

test("a delivery has the handler on top, and a step runs it", async () => {
  const client = await Client.launch("signals.c", {}, (client) => client.filter("signalDelivery"));
  await client.showScope("Arguments");
  await client.evaluate("set");
  await client.state();
  await client.filter();
  await client.go("next");
  await client.state();
  await client.go("pintoscope/nextDelivery");
  await client.go("stepIn");
  await client.go("stepOut");
  await client.go("next");
  client.expectTranscript("delivery");
});

test("ticks, switches and deliveries, in both directions", async () => {
  const client = await Client.launch("ticks.c", { stopOnEntry: true, sleep: "block" });
  await client.go("pintoscope/stepTick");
  const { moment } = await client.state();
  await client.go("pintoscope/stepTick", { count: 3 });
  await client.go("pintoscope/stepTick", { count: -2 });
  await client.go("pintoscope/nextSwitch");
  await client.go("pintoscope/nextSwitch", { back: true });
  await client.go("pintoscope/nextDelivery");
  await client.go("pintoscope/seek", { moment });
  expect((await client.state()).moment).toEqual(moment);
  await client.go("pintoscope/seek", { tick: 1000 });
  await client.go("pintoscope/nextDelivery", { back: true });
  await client.go("pintoscope/stepTick", { count: -1000 });
  client.expectTranscript("ticks");
});

test("a step back goes over a sleep, and stops at a breakpoint on the way", async () => {
  const client = await Client.launch("ticks.c", {}, (client) => client.breakAt("woken"));
  await goAll(client, "stepBack", "next");
  await client.breakAt("nap");
  await goAll(client, "stepBack", "stepBack");
  client.expectTranscript("back-over-sleep");
});

test("from a fault, a data breakpoint leads back to its cause", async () => {
  const client = await Client.launch("fault.c");
  await client.ask("exceptionInfo", { threadId: 1 });
  await client.evaluate("pointer = &value", "repl");
  const { dataId } = await client.ask("dataBreakpointInfo", { name: "pointer" });
  await client.ask("setDataBreakpoints", { breakpoints: [{ dataId }] });
  await goAll(client, "reverseContinue", "stepBack", "continue", "continue", "continue");
  client.expectTranscript("fault");
});

test("a deadlock stops the run even with stopAtEnd off, and can be left backwards", async () => {
  const client = await Client.launch("deadlock.c", { stopAtEnd: false });
  await client.go("stepBack");
  await client.evaluate("never.value = 1", "repl");
  await client.go("continue");
  client.expectTranscript("deadlock");
});

test("the end of a run shows where main stood, and replayed output is not printed again", async () => {
  const client = await Client.launch("loop.c");
  await client.showScope("Locals");
  await goAll(client, "stepBack", "stepBack");
  await client.breakAt({ at: "print", condition: "i == 2" });
  await client.go("reverseContinue");
  await client.showScope("Run");
  await goAll(client, "continue", "continue");
  client.expectTranscript("end");
});
