import { createHash } from "node:crypto";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ILP32 } from "../../src/c/data-model";
import type { Context, Machine, Observer } from "../../src/machine/contract";
import { compileSource, MANY_STEPS, Run } from "./harness";
import { PROGRAMS } from "./programs";
import { ROUNDS } from "../support/rounds";

const manner = fc.record({
  steps: fc.integer({ min: 0, max: 40 }),
  marks: fc.boolean(),
  observer: fc.constantFrom("none", "quiet", "pausing", "ending"),
  interrupted: fc.boolean(),
  /** Runs on, and then goes back. */
  detour: fc.oneof(fc.constant(0), fc.integer({ min: 1, max: 300 })),
});

function copyOf(context: Context): Context {
  return { ...context, frames: context.frames.slice() };
}

/** Of the statics, the stack and the heap. Unlike a fingerprint, it does not rely on knowing which pages changed. */
function digestOf({ memory }: Machine): string {
  return createHash("sha1")
    .update(memory.bytes(ILP32.memoryStart, 3 << 20))
    .digest("hex");
}

function takeDetour(run: Run, steps: number): void {
  const { machine, output } = run;
  const snapshot = machine.snapshot();
  machine.run(copyOf(run.context), steps, true);
  machine.restore(snapshot);
  run.output = output;
}

function observerFor({ machine }: Run, kind: string): Observer | undefined {
  if (kind === "none") return undefined;
  const see = () => void (kind === "ending" && machine.endSteps());
  return { access: () => see() ?? kind === "pausing", localWrite: see };
}

describe.each(PROGRAMS)("$name", ({ source }) => {
  test("passes its checks, and returns 0 by falling off the end of main", async () => {
    const run = new Run(await compileSource(source));
    expect(run.finish()).toBe(0);
    expect(run.output).toBe("done\n");
  });

  test("ends with the same memory, output and steps wherever it pauses", async () => {
    const program = await compileSource(source);
    const run = new Run(program);
    const { machine } = run;
    const [first, firstContext] = [machine.snapshot(), copyOf(run.context)];
    const firstDigest = digestOf(machine);
    expect(machine.run(run.context, MANY_STEPS, false)).toBe("returned");
    const expected = { output: run.output, steps: machine.stepsTaken, memory: digestOf(machine) };

    const property = fc.property(fc.array(manner, { maxLength: 6 }), fc.integer({ min: 1, max: 9 }), (some, gap) => {
      const manners = [...some, { steps: 25, marks: false, observer: "none", interrupted: false, detour: 0 }];
      machine.restore(first);
      expect(digestOf(machine)).toBe(firstDigest);
      run.context = copyOf(firstContext);
      run.output = "";
      machine.marks.set(program.sites.map((_, site) => Number(site % gap === 0)));
      let steps = 0;
      for (let turn = 0, pause = ""; pause !== "returned"; turn++) {
        const now = manners[turn % manners.length]!;
        machine.marksEnabled = now.marks;
        machine.interrupted = now.interrupted;
        machine.observer = observerFor(run, now.observer);
        if (now.detour > 0) takeDetour(run, now.detour);
        pause = machine.run(run.context, now.steps, pause === "mark");
        steps += machine.stepsTaken;
      }
      expect({ output: run.output, steps, memory: digestOf(machine) }).toEqual(expected);
    });
    fc.assert(property, { seed: 1, numRuns: 25 * ROUNDS });
  });

  test("has the same frames after a number of steps, however it came there", async () => {
    const program = await compileSource(source);
    const [leaping, walking] = [new Run(program), new Run(program)];
    walking.machine.observer = observerFor(walking, "quiet");
    while (leaping.machine.run(leaping.context, 13, false) !== "returned") {
      for (let step = 0; step < 13; step++) walking.machine.run(walking.context, 1, false);
      expect(JSON.stringify(walking.context)).toBe(JSON.stringify(leaping.context));
    }
  });
});
