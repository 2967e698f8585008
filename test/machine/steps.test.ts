import { describe, expect, test } from "vitest";
import { MANY_STEPS, start, type Run } from "./harness";

/** The kind and line of each step. */
function walk({ machine, context, program }: Run): string[] {
  const steps: string[] = [];
  for (let pause = machine.run(context, 0, false); pause !== "returned"; pause = machine.run(context, 1, false)) {
    const site = program.sites[context.frames.at(-1)!.site]!;
    steps.push(`${site.callee ?? site.kind}:${site.place.line}`);
  }
  return steps;
}

function mark({ machine, program }: Run, line: number): void {
  machine.marks[program.sites.findIndex((site) => site?.kind === "statement" && site.place.line === line)] = 1;
  machine.marksEnabled = true;
}

const COUNTER = `int counter;
  int main (void) {
    for (int i = 0; i < 3; i++)
      counter++;
    return counter;
  }`;

describe("steps", () => {
  test("are statements, loop tests, calls and closing braces", async () => {
    const run = await start(`int one (void) { return 1;
      }
      int main (void) {
        int unset, i = 0;
        while (i < 1)
          i += one ();
      }`);
    const lines = [4, 5, 6, "one:6", 1, 2, 5, 7];
    expect(walk(run)).toEqual(lines.map((line) => (typeof line === "number" ? `statement:${line}` : line)));
  });

  test.each(["for (;;);", "while (1) {}", "do; while (1);", "again: goto again;"])("are taken by %s", async (loop) => {
    const { machine, context, program } = await start(`int main (void) { ${loop} }`);
    machine.marks[program.functions[0]!.firstStatement] = 1;
    machine.marksEnabled = true;
    expect(machine.run(context, 1000, false)).toBe("mark");
    expect(machine.run(context, 1000, true)).toBe("steps");
    expect(machine.stepsTaken).toBe(1000);
  });
});

describe("a mark", () => {
  test("stops before its step, and can be passed once", async () => {
    const run = await start(COUNTER);
    const { machine, context } = run;
    mark(run, 4);
    expect([machine.run(context, 100, false), machine.stepsTaken]).toEqual(["mark", 2]);
    expect([machine.run(context, 100, false), machine.stepsTaken]).toEqual(["mark", 0]);
    expect([machine.run(context, 100, true), machine.stepsTaken]).toEqual(["mark", 2]);
    expect(machine.memory.i32(run.addressOf("counter"))).toBe(1);
    expect(machine.run(context, 2, true)).toBe("steps");
    machine.marksEnabled = false;
    expect(machine.run(context, 100, false)).toBe("returned");
  });

  test("lets a local be read and changed", async () => {
    const run = await start(COUNTER);
    mark(run, 4);
    run.machine.run(run.context, 100, false);
    const [, offset] = [...run.program.functions[0]!.offsets].find(([variable]) => variable.name === "i")!;
    run.machine.memory.setI32(run.context.frames[0]!.base + offset, -4);
    run.machine.marksEnabled = false;
    expect(run.finish()).toBe(7);
  });
});

describe("an observer", () => {
  test("can put another thread's store between the load and the store of counter++", async () => {
    const run = await start(COUNTER);
    const { machine, context } = run;
    const seen: unknown[] = [];
    machine.observer = {
      access: (address, size, write, site) =>
        seen.push([address, size, write, run.program.sites[site]!.place.line]) > 1,
      localWrite: () => {},
    };
    expect(machine.run(context, 100, false)).toBe("access");
    const counter = run.addressOf("counter");
    expect(seen).toEqual([
      [counter, 4, false, 4],
      [counter, 4, true, 4],
    ]);
    machine.memory.setI32(counter, 50);
    machine.observer = undefined;
    expect(run.finish()).toBe(3);
  });

  test("hears of a store to a private local, and can end the steps there", async () => {
    const { machine, context } = await start("int main (void) { short a = 1; a = 2; return a; }");
    const sizes: number[] = [];
    machine.observer = {
      access: () => true,
      localWrite(_, size) {
        sizes.push(size);
        machine.endSteps();
      },
    };
    expect([machine.run(context, 100, false), machine.stepsTaken, sizes]).toEqual(["steps", 1, [2]]);
  });
});

describe("a kernel call", () => {
  test("reads its slots, pauses the run, and can have its result replaced", async () => {
    const run = await start(
      `long long hook (char, long long);
       int main (void) { return hook (-1, 5ll << 32) >> 30; }`,
      {
        hook(args, machine) {
          expect([0, 4, 8].map((offset) => machine.memory.i32(args + offset))).toEqual([-1, 0, 5]);
          expect(machine.stepsTaken).toBe(2);
          machine.interrupted = true;
          machine.resultHigh = 8;
          return 7;
        },
      },
    );
    expect(run.machine.run(run.context, 100, false)).toBe("call");
    expect(run.context).toMatchObject({ result: 7, resultHigh: 8, frames: [{ site: run.machine.callSite }] });
    run.context.resultHigh = 3;
    expect(run.finish()).toBe(12);
  });

  test.each([1, MANY_STEPS])("made by the library is blamed on the user's call, with runs of %i", async (steps) => {
    const lines = new Set<number>();
    const run = await start(
      `#include <stdlib.h>
       int hook ();
       int compare (const void *a, const void *b) { return hook (); }
       int main (void) { int items[3] = { 0 };
         qsort (items, 3, sizeof (int), compare);
         qsort (items, 3, sizeof (int), hook); }`,
      { hook: (_, { program, callSite }) => void lines.add(program.sites[callSite]!.place.line) },
    );
    run.finish(steps);
    expect([...lines]).toEqual([3, 6]);
  });

  test("can be a thread's function", async () => {
    const { machine, context } = await start("int hook (int); int main (void) { return hook (0); }", {
      entry: "hook",
      args: [20],
      hook: (args, { memory }) => memory.i32(args) + 1,
    });
    machine.interrupted = true;
    expect([0, 1, 1].map((steps) => machine.run(context, steps, false))).toEqual(["steps", "call", "returned"]);
    expect(context.result).toBe(21);
  });
});
