import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../src/common/errors";
import { evaluate } from "../../src/debugger/evaluate";
import { FILTERS } from "../../src/debugger/filters";
import { namesAt, parse } from "../../src/debugger/names";
import { toWatchable } from "../../src/debugger/watchpoints";
import { NO_GOAL } from "../../src/run/history/history";
import { replayRecording } from "../../src/run/history/recording";
import { Simulation } from "../../src/run/simulation";
import { compareMoments } from "../../src/target/moment";
import { runToEnd } from "../support/outcome";
import { kernelOptions, kernelProgram } from "../support/programs";
import { loadSource } from "../support/run";
import { atLine, digest, startRun } from "./support";
import { ROUNDS } from "../support/rounds";

const SETTINGS = { seed: 1, numRuns: 20 * ROUNDS };
/** Small enough that checkpoints are thinned. */
const BUDGET = 150_000;

const small = (most) => fc.integer({ min: 0, max: most });
const action = (kind, values = {}) => fc.record({ kind: fc.constant(kind), ...values });

const breakpoint = fc.record({
  target: fc.oneof(
    action("line", { index: small(100) }),
    action("filter", { name: fc.constantFrom(...Object.keys(FILTERS)) }),
    action("function", { name: fc.constantFrom("kill", "sema_up", "worker0", "USR_handler", "CHLD_handler") }),
    action("data", {
      name: fc.constantFrom("counter", "locks[0].holder", "semas[1]"),
      access: fc.constantFrom("write", "readWrite"),
    }),
  ),
  condition: fc.constantFrom(undefined, undefined, "counter % 2", "timer_ticks () > 2"),
  hitCondition: fc.constantFrom(undefined, undefined, "2", "%2", ">1"),
});
const breakpoints = fc.array(breakpoint, { maxLength: 3 });

const look = fc.oneof(
  action("step", { how: fc.constantFrom("over", "in", "out"), thread: small(6) }),
  action("stepBack", { thread: small(6) }),
  action("continue"),
  action("reverseContinue"),
  action("tick", { count: fc.integer({ min: -5, max: 8 }) }),
  action("event", { event: fc.constantFrom("switch", "signal-delivery"), isBack: fc.boolean() }),
  action("revisit", { index: small(50) }),
  action("breakpoints", { breakpoints }),
  action("checkpoint"),
  action("evaluate", {
    text: fc.constantFrom("counter++", "sema_up (&semas[0])", "worker0 (0)", 'msg ("x")', "malloc (9)"),
  }),
);
const edit = fc.oneof(action("assign", { value: small(99) }), action("signal", { tid: small(6), signal: small(4) }));

function run(simulation, text, tid = 1) {
  return evaluate(simulation, parse(text, namesAt(simulation.setup, undefined)), { tid });
}

function requestOf(simulation, { target, ...rest }) {
  if (target.kind === "line") {
    const lines = simulation.machine.program.sites.filter(
      (site) => site?.kind === "statement" && !site.function.isBundled,
    );
    return atLine(lines[target.index % lines.length].place.line, rest);
  }
  if (target.kind !== "data") return { target, ...rest };
  const watch = { ...toWatchable(simulation, target.name, run(simulation, target.name).value), kind: target.access };
  return { target: { kind: "data", watch, context: { tid: 1 } }, ...rest };
}

/** Takes the actions, and checks after each that the state is the one first seen at its moment. */
function walk({ run: debugRun, go, moves, simulation, setBreakpoints }, actions) {
  let seen = [];
  const thread = (index) => {
    const live = simulation.target.state.threads.filter(({ end }) => !end);
    return live[index % live.length].tid;
  };
  const change = (changes) => {
    debugRun.edit(changes);
    seen = seen.filter(({ moment }) => compareMoments(moment, simulation.moment) < 0);
  };
  const take = {
    step: (step) => go(moves.step(thread(step.thread), step.how)),
    stepBack: (step) => go(moves.stepBack(thread(step.thread))),
    continue: () => go(moves.continue()),
    reverseContinue: () => go(moves.reverseContinue()),
    tick: ({ count }) => go(moves.seek({ ...NO_GOAL, tick: Math.max(0, simulation.target.state.tick + count) })),
    event: ({ event, isBack }) => go(moves.toEvent(event, isBack)),
    revisit({ index }) {
      const { moment } = seen[index % seen.length];
      go(moves.seek({ ...NO_GOAL, ...moment }));
      expect(simulation.moment).toEqual(moment);
    },
    breakpoints: (wanted) => setBreakpoints(wanted.breakpoints.map((one) => requestOf(simulation, one))),
    checkpoint: () => debugRun.history.isInPast || debugRun.history.checkpoints.charge(10),
    evaluate: ({ text }) => run(simulation, text, thread(0)),
    assign: ({ value }) => change(run(simulation, `counter = ${value}`).writes),
    signal: ({ tid, signal }) => change([{ kind: "signal", tid, signal }]),
  };
  const check = () => {
    const first = seen.find(({ moment }) => compareMoments(moment, simulation.moment) === 0);
    if (first) expect(digest(simulation)).toBe(first.digest);
    else seen.push({ moment: simulation.moment, digest: digest(simulation) });
  };
  check();
  for (const next of actions) {
    try {
      take[next.kind](next);
    } catch (error) {
      const mayBeRefused = ["evaluate", "assign", "signal"].includes(next.kind);
      if (!mayBeRefused || !(error instanceof InputError)) throw error;
    }
    check();
  }
  for (let index = seen.length - 1; index >= 0; index--) {
    take.revisit({ index });
    check();
  }
}

test("the state after going back is the one first seen there, and a recording makes the same run", async () => {
  const actions = fc.array(fc.oneof({ weight: 5, arbitrary: look }, edit), { minLength: 15, maxLength: 40 });
  const property = fc.asyncProperty(kernelProgram, kernelOptions, actions, async (source, options, actions) => {
    const debugging = startRun(await loadSource(source, options), BUDGET);
    walk(debugging, actions);
    debugging.go(debugging.moves.seek(NO_GOAL));
    const replay = new Simulation(debugging.run.setup);
    await replayRecording(replay, JSON.parse(JSON.stringify(debugging.run.recording)));
    expect(digest(replay)).toBe(digest(debugging.simulation));
  });
  await fc.assert(property, SETTINGS);
});

test("debugging never changes what a program prints, nor prints it twice", async () => {
  const actions = fc.array(look, { minLength: 15, maxLength: 40 });
  const property = fc.asyncProperty(kernelProgram, kernelOptions, actions, async (source, options, actions) => {
    const setup = await loadSource(source, options);
    const debugging = startRun(setup, BUDGET);
    walk(debugging, actions);
    debugging.go(debugging.moves.seek(NO_GOAL));
    const plain = await runToEnd(setup);
    expect(debugging.heard.output).toBe(plain.output);
    expect(digest(debugging.simulation)).toBe(digest(plain.simulation));
  });
  await fc.assert(property, SETTINGS);
});

test("going back meets the stops of going forwards, in reverse", async () => {
  const property = fc.asyncProperty(kernelProgram, kernelOptions, breakpoints, async (source, options, wanted) => {
    const { run, go, moves, simulation, setBreakpoints } = startRun(await loadSource(source, options));
    setBreakpoints(wanted.map((one) => requestOf(simulation, one)));
    const stopsOf = (first, next) => {
      const stops = [];
      for (let stop = go(first); stop.breakpointIds.length > 0 && stops.length < 60; stop = go(next)) {
        stops.push({ ...stop, ...simulation.moment });
        if (stops.length % 7 === 0 && !run.history.isInPast) run.history.checkpoints.take();
      }
      return stops;
    };
    const forwards = stopsOf(moves.start(false), moves.continue());
    expect(stopsOf(moves.reverseContinue(), moves.reverseContinue())).toEqual(forwards.toReversed());
  });
  await fc.assert(property, SETTINGS);
});

test("Step Back undoes Step Over", async () => {
  const property = fc.asyncProperty(kernelProgram, kernelOptions, async (source, options) => {
    const { run, go, moves, simulation } = startRun(await loadSource(source, options));
    const moments = [];
    do {
      moments.push(simulation.moment);
      if (moments.length % 3 === 0) run.history.checkpoints.take();
    } while (/stepped/.test(go(moves.step(1, "over")).description) && moments.length < 40);
    go(moves.seek({ ...NO_GOAL, ...moments.pop() }));
    for (const moment of moments.reverse()) {
      go(moves.stepBack(1));
      expect(simulation.moment).toEqual(moment);
    }
  });
  await fc.assert(property, SETTINGS);
});
