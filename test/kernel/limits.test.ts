import { expect, test } from "vitest";
import { MAX_OUTPUT, MAX_THREADS_CREATED } from "../../src/kernel/config";
import { PCB_LAYOUTS } from "../../src/kernel/pcb";
import { linesOf, quiet, runTest } from "./support";

test.each(["ilp32", "lp64"])("the kernel's PCB is the struct thread of the header, for %s", async (dataModel) => {
  const { fields, size } = PCB_LAYOUTS[dataModel];
  const body = Object.keys(fields).map((field) => `msg ("%zu", offsetof (struct thread, ${field}));`);
  const lines = await linesOf("", `${body.join("\n")} msg ("%zu", sizeof (struct thread));`, { dataModel });
  expect(lines.map(Number)).toEqual([...Object.values(fields), size]);
});

test("thread_create and malloc fail as Pintos's do when memory runs out, which is past 10,000 threads", async () => {
  const body = `int made = 0; intr_disable (); while (SPAWN (quit) != TID_ERROR) made++; msg ("%d %p", made > 10000, malloc (8192));`;
  expect(await runTest("", body)).toMatchObject({
    lines: ["1 0"],
    warnings: [expect.stringContaining("memory has run out")],
  });
});

test("thread_create fails once a run has created the most threads", async () => {
  const body = `int last = 0, tid; while ((tid = SPAWN (quit)) != TID_ERROR) last = tid, thread_yield (); msg ("%d", last);`;
  expect(await runTest("", body, quiet)).toMatchObject({
    lines: [String(MAX_THREADS_CREATED)],
    warnings: [expect.stringContaining("a run can create 500,000 threads")],
  });
});

test("a program that prints for ever is ended at the limit of output", async () => {
  const { output, status, report } = await runTest("", `for (;;) printf ("%60000d\\n", 1);`);
  expect(MAX_OUTPUT - output.length).toBeLessThan(60_001);
  expect(status).toBe(3);
  expect(report).toContain("limit of 32 MB of output");
});

test("a warning in a loop is told once", async () => {
  const { warnings } = await runTest("", `for (int i = 0; i < 1000; i++) kill (9, SIG_USER);`);
  expect(warnings).toHaveLength(1);
});
