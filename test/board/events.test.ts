import fs from "node:fs";
import { describe, expect, it } from "vitest";
import { nodeHost } from "../../src/host/node/files";
import { buildProgram } from "../../src/run/build";
import { load, setUp } from "../../src/run/load";
import { loadOnKernel, outcomeOf, testWith } from "../support/own-kernel";
import { recordEvents } from "../support/run";
import { root } from "../support/cli";
import { RIGHT_VARIANTS } from "./mistakes";
import { KERNEL, testPath } from "./mistakes/variant";

/** Each thread's own part of a run. How the parts interleave depends on where the ticks fall, which differs. */
function storyOf(setup) {
  const { simulation, events } = recordEvents(setup);
  simulation.release();
  const idle = simulation.target.idleTid;
  const test = events.slice(events.findIndex(({ kind }) => kind === "boot-ended") + 1);
  const story = {};
  const add = (tid, ...words) => void (tid === idle || (story[tid] ??= []).push(words.join(" ")));
  for (const event of test) {
    const { kind, thread } = event;
    if (kind === "thread-created" && thread !== 0) add(thread, kind, event.child, event.name);
    if (kind === "thread-ended") add(thread, kind, event.end.cause);
    if (kind === "wait") add(thread, kind, event.wait.kind);
    if (kind === "acquire" || kind === "release") add(thread, kind, event.object.kind);
    if (kind === "priority") add(`priority of ${event.target}`, event.priority);
    if (kind === "mask") add(thread, kind, event.mask);
    // The test kernel's main thread ignores SIG_CHLD in its own tests.
    if (event.signal === 0 && event.to === 1 && setup.build.path.startsWith(KERNEL)) continue;
    if (kind === "signal-sent") add(`signals to ${event.to}`, event.signal, event.from, event.outcome);
    if (kind === "signal-refused") add(thread, kind, event.to);
    if (kind === "signal-delivery") add(`deliveries to ${event.to}`, event.signal, event.from, event.effect);
  }
  return story;
}

describe("the events of a right kernel tell the same story as the reference's", () => {
  const suite = fs.readdirSync(`${root}suite`).filter((file) => file.endsWith(".c"));
  const paths = suite.map((file) => `${root}suite/${file}`);
  let building;

  it.each(suite)("in %s", async (file) => {
    const build = await (building ??= buildProgram(nodeHost, paths[0], { kernel: KERNEL, sources: paths }));
    const reference = await load(nodeHost, `${root}suite/${file}`, { scheduler: "priority" });
    expect(storyOf(setUp(build, { entry: reference.entry.name }))).toEqual(storyOf(reference));
  });

  it.each(["priority-nested", "priority-donors", "priority-condition", "priority-semaphore", "alarm-order"])(
    "in %s",
    async (test) => {
      const [own, reference] = await Promise.all(
        [{ kernel: "own" }, {}].map((options) => load(nodeHost, testPath(test), options)),
      );
      expect(storyOf(own)).toEqual(storyOf(reference));
    },
  );
});

describe("a kernel's own names for the signals", () => {
  const variant = RIGHT_VARIANTS.find(({ name }) => name.startsWith("other names"));
  const source = testWith(
    'tid_t t = thread_create ("w", 1, wait, 0); kill (t, SIG_KILL); timer_sleep (1);',
    "static void wait (void *aux) { }",
  );

  it("are found, and named in the summary", async () => {
    const { simulation, events } = recordEvents(await loadOnKernel(source, {}, { variant }));
    expect(
      events.filter(({ kind }) => kind === "signal-delivery").map(({ signal, to }) => [signal, to]),
    ).toContainEqual([4, 3]);
    expect(simulation.target.describe().note).toMatch(/Signal for signal.*SIG_UBLOCK for SIG_UNBLOCK/);
  });

  it("can be corrected", async () => {
    const odd = { name: "odd", renames: { KILL_handler: "finish_off" }, edits: [] };
    const deliveries = async (options) =>
      recordEvents(await loadOnKernel(source, options, { variant: odd })).events.filter(
        ({ signal, kind }) => kind === "signal-delivery" && signal === 4,
      );
    expect(await deliveries({})).toHaveLength(0);
    expect((await outcomeOf(loadOnKernel(source, {}, { variant: odd }))).warnings).toEqual([]);
    expect(await deliveries({ signalNames: ["KILL_handler=finish_off"] })).toHaveLength(1);
    await expect(deliveries({ signalNames: ["KILL_handler=finish_of"] })).rejects.toThrow("did you mean 'finish_off'");
  });
});

it("a thread in timer_msleep waits at its own call, and not at a line of timer.c", async () => {
  const setup = await loadOnKernel(testWith("timer_msleep (50);"));
  const { simulation, events } = recordEvents(setup);
  simulation.release();
  const { wait } = events.findLast((event) => event.kind === "wait" && event.wait.kind === "sleep");
  expect(setup.build.program.sites[wait.since.site].place).toMatchObject({ file: { path: "/p/t.c" }, line: 3 });
});
