import { describe, expect, it } from "vitest";
import { formatReport } from "../../src/explain/report";
import { load } from "../../src/run/load";
import { Simulation } from "../../src/run/simulation";
import { runToEnd } from "../support/outcome";
import { hostWith, KERNEL, testPath } from "./mistakes/variant";
import { X86_64 } from "./x86-64";

const wide = hostWith(X86_64);
const narrow = hostWith({ name: "i386", edits: [] });

async function run(host, path) {
  const { output, status, report, warnings } = await runToEnd(await load(host, path, { kernel: KERNEL }));
  const lines = output.split("\n").filter((line) => line.startsWith("("));
  return { lines, status, report: report && formatReport(report), warnings: warnings.map(formatReport) };
}

function runBody(body) {
  const text = `#include "tests/threads/tests.h"\n#include "threads/thread.h"\nvoid test_t (void) { ${body} }`;
  const readFile = async (path) => (path === "/p/t.c" ? new TextEncoder().encode(text) : wide.readFile(path));
  return run({ ...wide, readFile }, "/p/t.c");
}

describe("a kernel for the x86-64", () => {
  it.each(["alarm-order", "priority-nested", "priority-condition", "priority-turns"])(
    "runs %s as it does on the i386",
    async (test) => {
      const expected = await run(narrow, testPath(test));
      expect(expected.lines.at(-1)).toBe(`(${test}) end`);
      expect(await run(wide, testPath(test))).toEqual(expected);
    },
  );

  it("has 64-bit pointers, and its first thread at 0x8004000000", async () => {
    const { lines } = await runBody('msg ("%d %lx", (int) sizeof (long), (long) thread_current ());');
    expect(lines[1]).toBe("(t) 8 8004000000");
  });

  it("changes all 64 bits in a locked instruction", async () => {
    const body = 'long bits = 1; asm ("lock orq %1, %0" : "=m" (bits) : "r" (1L << 40)); msg ("%lx", bits);';
    expect((await runBody(body)).lines[1]).toBe("(t) 10000000001");
  });

  it("survives a write just past a local, with a warning", async () => {
    const { status, warnings } = await runBody("int marks[2], *p = marks; p[2] = 1;");
    expect([status, warnings]).toEqual([0, [expect.stringMatching(/K5 .* just past the end of marks/)]]);
  });

  it("takes a page fault at a pointer whose upper half is lost", async () => {
    const { status, report } = await runBody("int x; *(int *) ((long) &x & 0xffffffff) = 1;");
    expect([status, report]).toEqual([1, expect.stringMatching(/^page fault .* at \S*t.c:3/)]);
  });

  it("goes on in the same way from a snapshot", async () => {
    const simulation = new Simulation(await load(wide, testPath("alarm-order"), { kernel: KERNEL }));
    simulation.run({ tick: 5 });
    const snapshot = simulation.snapshot();
    const ends = [0, 1].map(() => {
      simulation.restore(snapshot);
      simulation.run();
      return [simulation.target.state.step, simulation.machine.fingerprint()];
    });
    expect(ends[1]).toEqual(ends[0]);
  });
});
