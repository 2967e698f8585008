import fs from "node:fs";
import { expect, test } from "vitest";
import { lastMentions } from "../../../src/views/debug/mentions";
import { layOut, wrap } from "../../../src/views/debug/trees/layout";
import { schedulerRows } from "../../../src/views/debug/trees/scheduler";
import { signalRows } from "../../../src/views/debug/trees/signals";
import { synchronisationRows } from "../../../src/views/debug/trees/synchronisation";
import { threadRows } from "../../../src/views/debug/trees/threads";
import { watch } from "./support";

const unfold = (level) =>
  layOut(level).flatMap(({ below, children, ...row }) => [row, ...(below ? unfold(below) : [])]);
const everyRow = (rows, earlier) => unfold({ id: "", rows, earlier, width: 38 });
const example = (name) => fs.readFileSync(`examples/${name}.c`, "utf8");

test.each(["masks", "sig-chld", "sig-kill", "sig-unblock", "priority-donation", "faults/deadlock"])(
  "at every event of %s, each row has an id of its own and no hole in its text",
  async (name) => {
    const run = await watch(example(name), name === "priority-donation" ? { scheduler: "priority" } : {});
    while (!run.simulation.ending) {
      const state = run.until(() => true);
      for (const rowsOf of [threadRows, signalRows, schedulerRows, synchronisationRows]) {
        const rows = everyRow(rowsOf(state));
        expect(new Set(rows.map(({ id }) => id)).size).toBe(rows.length);
        expect(JSON.stringify(rows)).not.toMatch(/undefined|NaN/);
      }
    }
  },
);

test("a chain of a thousand generations is listed in a shallow tree", async () => {
  const run = await watch(`
    static struct semaphore never;
    static void link (void *left) {
      if (left) thread_create ("link", PRI_DEFAULT, link, (char *) left - 1);
      sema_down (&never);
    }
    void test_t (void) { sema_init (&never, 0); link ((void *) 1000); }`);
  const links = everyRow(threadRows(run.until())).filter(({ label }) => /^link \(\d+\)$/.test(label));
  expect(links).toHaveLength(1000);
  expect(links[1].id).toBe("/1/3/4");
  expect(links.at(-1).id.split("/").length).toBeLessThan(20);
  expect(links.at(-1).description).toBe("waits on semaphore never at t.c:6");
});

test("only what differs from the last stop is marked, and nothing at the first", async () => {
  const run = await watch(example("masks"));
  const before = threadRows(run.state());
  const after = threadRows(run.until(({ kind }) => kind === "mask"));
  const changed = (rows) => rows.filter(({ isChanged, isSentence }) => isChanged && !isSentence).map(({ id }) => id);
  expect(changed(everyRow(after, before))).toEqual(["/1", "/1/pcb", "/1/pcb/mask"]);
  expect(changed(everyRow(after))).toEqual([]);
});

test("a sentence is wrapped between words, and a name keeps its tid", () => {
  expect(wrap("waits for lock left, held by worker (3) since bank.c:28", 36)).toEqual([
    "waits for lock left, held by",
    "worker (3) since bank.c:28",
  ]);
});

test("inline values go to the last line of the present function that names a variable", () => {
  const text = ["void f (int old) { old++; }", "void g (int n) {", "  /* n", " */ sum = n;", '  msg ("sum", p->n);'];
  const mentions = Object.fromEntries(lastMentions(text.join("\n")));
  expect(mentions).toEqual({ void: 1, g: 1, int: 1, n: 3, sum: 3, msg: 4, p: 4 });
});

const textOf = (rows) =>
  everyRow(rows)
    .map(({ label, description }) => [label, description].filter(Boolean).join(" "))
    .join(" ");

test("at a delivery the views agree: the signal arrives, and only the pick runs next", async () => {
  const state = (await watch(example("masks"))).until(({ kind }) => kind === "signal-delivery");
  expect(textOf(threadRows(state))).toContain("SIG_CHLD arrives, from worker (3)");
  expect(textOf(signalRows(state))).toMatch(/^SIG_CHLD arrives/);
  expect(signalRows(state)[0].children.map(({ description }) => description)).not.toContain("delivered");
  expect(textOf(schedulerRows(state))).toMatch(/^main \(1\) picked to run Last switch at tick 0 to worker \(3\): main/);
});

test("a thread that has just been woken is not said to wait for idle's tick", async () => {
  const run = await watch("void test_t (void) { timer_sleep (200); }", { sleep: "block" });
  const { threads } = run.until(({ kind }) => kind === "wake");
  expect(threads.map(({ activity }) => activity)).toEqual([
    "is ready at t.c:2: the scheduler is about to pick the next thread",
    "is about to leave the CPU",
  ]);
});

test("after the end, no thread is running", async () => {
  const text = textOf(threadRows((await watch(example("masks"))).until()));
  expect(text).toMatch(/main \(1\) ran last was running.* when the run ended/);
  expect(text).not.toContain("is running");
});
