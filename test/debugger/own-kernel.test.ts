// Random walks through a user's own kernel. WALK_TREE and WALK_TESTS name another tree and its tests.
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../src/common/errors";
import { evaluate } from "../../src/debugger/evaluate";
import { inspectState } from "../../src/debugger/inspect/state";
import { namesAt, parse } from "../../src/debugger/names";
import { nodeHost } from "../../src/host/node/files";
import { NO_GOAL } from "../../src/run/history/history";
import { load } from "../../src/run/load";
import { Simulation } from "../../src/run/simulation";
import { schedulerRows } from "../../src/views/debug/trees/scheduler";
import { threadRows } from "../../src/views/debug/trees/threads";
import { hostWith, KERNEL, MISTAKES, testPath } from "../board/mistakes";
import { startRun } from "./support";
import { ROUNDS } from "../support/rounds";

const tree = process.env.WALK_TREE ?? KERNEL;
const tests = process.env.WALK_TESTS?.split(",") ?? ["alarm-order", "priority-nested", "signal-twice"];
const setUp = (entry) => load(nodeHost, `${tree}/threads/thread.c`, { kernel: "own", entry });

const action = fc.record({
  kind: fc.constantFrom(
    "over",
    "in",
    "in",
    "out",
    "back",
    "continue",
    "reverse",
    "tick",
    "switch",
    "revisit",
    "evaluate",
  ),
  number: fc.nat(1000),
});
const EXPRESSIONS = ["thread_get_priority ()", "thread_yield ()", "malloc (9)", 'printf ("x")', "timer_ticks ()"];

function stacksOf({ target, namer }) {
  return target.state.threads.map(({ context }) => context?.frames.map(({ site }) => `${site}${namer.at(site)}`));
}

test.each(tests)(
  "in %s, a walk finds each moment as it first was, and changes nothing that is printed",
  async (name) => {
    const setup = await setUp(name);
    let printed = "";
    new Simulation(setup, { print: (text) => (printed += text) }).run();

    const { run, go, moves, simulation, setBreakpoints, heard } = startRun(setup);
    const { state } = simulation.target;
    const seen = new Map();
    const check = () => {
      const body = inspectState(simulation, run.signals);
      expect(JSON.stringify([threadRows(body), schedulerRows(body)])).not.toMatch(/undefined|NaN/);
      const now = [simulation.machine.fingerprint(), body, stacksOf(simulation)];
      const key = JSON.stringify(simulation.moment);
      expect(now).toEqual(seen.get(key) ?? now);
      seen.set(key, now);
    };
    const take = ({ kind, number }) => {
      const live = state.threads.filter(({ end }) => !end);
      const tid = number % 2 ? live[number % live.length].tid : state.running;
      const others = {
        back: () => go(moves.stepBack(tid)),
        continue: () => go(moves.continue()),
        reverse: () => go(moves.reverseContinue()),
        tick: () => go(moves.seek({ ...NO_GOAL, tick: Math.max(0, state.tick + (number % 7) - 2) })),
        switch: () => go(moves.toEvent("switch", number % 3 === 0)),
        revisit: () => go(moves.seek({ ...NO_GOAL, ...JSON.parse([...seen.keys()][number % seen.size]) })),
        evaluate: () => evaluate(simulation, parse(EXPRESSIONS[number % 5], namesAt(setup, undefined)), { tid }),
      };
      return others[kind] ? others[kind]() : go(moves.step(tid, kind));
    };

    setBreakpoints(["thread_unblock", "thread_create"].map((name) => ({ target: { kind: "function", name } })));
    go(moves.start(true));
    check();
    for (const next of fc.sample(action, { seed: 1, numRuns: 50 * ROUNDS })) {
      try {
        take(next);
      } catch (error) {
        if (next.kind !== "evaluate" || !(error instanceof InputError)) throw error;
      }
      check();
    }
    go(moves.seek(NO_GOAL));
    expect(heard.output).toBe(printed);
  },
);

async function debugMistake(rule, onQemu) {
  const mistake = MISTAKES.find((each) => each.rule === rule && each.onQemu === onQemu);
  return startRun(await load(hostWith(mistake), testPath(mistake.test), { kernel: "own" }));
}

test("the warning filter stops at a broken rule before the panic, and again on the way back", async () => {
  const { run, go, moves, setBreakpoints } = await debugMistake("K1", "panic");
  setBreakpoints([{ target: { kind: "filter", name: "warning" } }]);
  const stop = go(moves.start(false));
  expect(stop.description).toMatch(/^warning K1/);
  expect(run.stackOf(stop.tid, stop).map(({ name }) => name)).toContain("timer interrupt");
  expect(go(moves.seek(NO_GOAL)).reason).toBe("fault");
  expect(go(moves.reverseContinue()).description).toBe(stop.description);
});

test("when no thread will run again, the stop shows main and not idle", async () => {
  const { go, moves } = await debugMistake("K9", "hang");
  expect(go(moves.start(false))).toMatchObject({ reason: "fault", tid: 1 });
});
