import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Simulation } from "../../src/run/simulation";
import { loadOnKernel, outcomeOf, testWith } from "../support/own-kernel";
import { kernelProgram } from "../support/programs";
import { ROUNDS } from "../support/rounds";

const program = kernelProgram.map((source) => source.replace(/timer_mdelay \(\d+\);/g, "thread_yield ();"));
const options = fc.record(
  {
    scheduler: fc.constantFrom("priority", "mlfqs"),
    stepsPerTick: fc.integer({ min: 300, max: 3000 }),
    maxTicks: fc.constant(130),
    seed: fc.nat(1000),
  },
  { requiredKeys: ["scheduler", "stepsPerTick", "maxTicks"], noNullPrototype: true },
);

function watch(setup) {
  const seen = { output: "", events: [] };
  const simulation = new Simulation(setup, {
    print: (text) => void (seen.output += text),
    event: (event) => seen.events.push(event) < 0,
  });
  return { simulation, seen };
}

const endOf = ({ target, machine }) => [
  target.state.ending,
  target.state.step,
  target.state.tick,
  machine.fingerprint(),
];

describe("a run on the board", () => {
  it("is the same wherever it is paused, and whoever watches it", async () => {
    const pauses = fc.array(fc.record({ steps: fc.integer({ min: 1, max: 9000 }), observes: fc.boolean() }), {
      maxLength: 40,
    });
    const property = fc.asyncProperty(program, options, pauses, async (source, given, stops) => {
      const setup = await loadOnKernel(source, given);
      const [whole, paused, unwatched] = [watch(setup), watch(setup), new Simulation(setup)];
      whole.simulation.run();
      unwatched.run();
      const { target } = paused.simulation;
      for (const { steps, observes } of stops) {
        let accesses = 0;
        target.observer = observes ? { access: () => ++accesses % 7 === 0, localWrite() {} } : undefined;
        const goal = { step: target.state.step + steps };
        while (paused.simulation.run(goal) === "access");
      }
      target.observer = undefined;
      paused.simulation.run();
      expect(paused.seen).toEqual(whole.seen);
      expect(endOf(paused.simulation)).toEqual(endOf(whole.simulation));
      expect(endOf(unwatched)).toEqual(endOf(whole.simulation));
    });
    await fc.assert(property, { seed: 13, numRuns: 4 * ROUNDS, endOnFailure: true });
  });

  it("goes on from a snapshot of any moment as it did the first time", async () => {
    const property = fc.asyncProperty(
      program,
      options,
      fc.nat(1000),
      fc.nat(2),
      async (source, given, share, point) => {
        const setup = await loadOnKernel(source, given);
        const plain = new Simulation(setup);
        plain.run();
        const { simulation, seen } = watch(setup);
        simulation.run({ step: Math.floor((plain.moment.step * share) / 1001), point });
        const snapshot = simulation.snapshot();
        const rests = [0, 1].map(() => {
          Object.assign(seen, { output: "", events: [] });
          simulation.run();
          const rest = [{ ...seen }, endOf(simulation)];
          simulation.restore(snapshot);
          return rest;
        });
        expect(rests[1]).toEqual(rests[0]);
        expect(rests[0][1]).toEqual(endOf(plain));
      },
    );
    await fc.assert(property, { seed: 14, numRuns: 4 * ROUNDS, endOnFailure: true });
  });

  it("gives the same bytes on a machine that another run has used", async () => {
    const setup = await loadOnKernel(testWith('static int runs; timer_sleep (3); msg ("run %d", ++runs);'));
    const [first, second] = [0, 1].map(() => {
      const { simulation, seen } = watch(setup);
      simulation.run();
      const outcome = { machine: simulation.machine, seen, end: endOf(simulation) };
      simulation.release();
      return outcome;
    });
    expect(second.machine).toBe(first.machine);
    expect([second.seen, second.end]).toEqual([first.seen, first.end]);
    expect(second.seen.output).toContain("(t) run 1\n");
  });

  it("skips the turns of a spinning loop without changing the run", async () => {
    const setup = await loadOnKernel(
      testWith('while (timer_ticks () < 30) continue; msg ("%d", (int) timer_ticks ());'),
    );
    const [skipping, observed] = [watch(setup), watch(setup)];
    // An observer must see every access, so nothing is skipped for it.
    observed.simulation.target.observer = { access: () => false, localWrite() {} };
    for (const { simulation } of [skipping, observed]) simulation.run();
    expect([skipping.seen, endOf(skipping.simulation)]).toEqual([observed.seen, endOf(observed.simulation)]);
  });
});

describe("a right kernel", () => {
  it("gets no warning in random programs", async () => {
    const property = fc.asyncProperty(program, options, async (source, given) => {
      expect((await outcomeOf(loadOnKernel(source, given))).warnings).toEqual([]);
    });
    await fc.assert(property, { seed: 15, numRuns: 12 * ROUNDS, endOnFailure: !process.env.SHRINK });
  });
});
