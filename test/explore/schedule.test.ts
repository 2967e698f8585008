import { beforeAll, describe, expect, test } from "vitest";
import { InputError } from "../../src/common/errors";
import { explore } from "../../src/explore/explore";
import { MAX_SCHEDULE_TICKS, formatSchedule } from "../../src/run/schedule";
import { fuzz } from "../fuzz/mutate";
import { pintoscope } from "../support/cli";
import { loadSource, runProgram } from "../support/run";
import { scheduleTarget } from "./fuzz-targets";
import { exploreSource, program, replay } from "./support";

const RACE = program({ threads: ["x += STEP;", "x += STEP;"], check: 'if (x != 2 * STEP) fail ("café");' });
const SOURCE = `${RACE}\nvoid test_other (void) { }\n`;
const OPTIONS = { entry: "t", defines: ["STEP=3"], scheduler: "priority", timeSlice: 2 };
const FAULT = 'test failed at tick 2: main (1) called fail with "café"';

let schedule;
beforeAll(async () => {
  ({ schedule } = await exploreSource(SOURCE, {}, OPTIONS));
});

async function refusal(...args) {
  const error = await replay(...args).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

test("a schedule of version 1 still replays", () => {
  const cwd = "test/explore/version-1";
  const { status, stderr } = pintoscope(["run", "race.c", "--schedule", "race.schedule.json"], { cwd });
  expect(stderr).toContain("assertion failed at tick 10: adder (5) found ASSERT (inside < THREADS) false at race.c:18");
  expect(status).toBe(1);
});

test("a schedule of version 1 counts a 64-bit load as one access, and is for 32-bit pointers", async () => {
  const source = program({
    globals: "int64_t one = 1;",
    threads: ["x += one;", "x += one;"],
    check: "ASSERT (x == 2);",
  });
  const { schedule: found } = await exploreSource(source);
  const [{ access, ...burst }] = found.ticks;
  expect([found.version, access]).toEqual([2, 4]);
  const { dataModel, ...options } = found.options;
  const old = { ...found, version: 1, options, ticks: [{ ...burst, access: 3 }] };
  expect((await replay(source, old)).status).toBe(1);
  expect((await replay(source, { ...old, version: 2 })).status).toBe(0);
  const x86Tree = { "/p/threads/thread.c": "", "/p/include/threads/thread.h": "" };
  expect([dataModel, (await replay(source, old, {}, x86Tree)).status]).toEqual(["ilp32", 1]);
  expect(await refusal(source, old, { dataModel: "lp64" })).toContain("saved with --data-model ilp32");
});

describe("a schedule replays", () => {
  test("with no other option, or with those that it was saved with", async () => {
    expect((await replay(SOURCE, schedule)).report).toContain(FAULT);
    expect((await replay(SOURCE, schedule, OPTIONS)).report).toContain(FAULT);
  });

  test.each([
    ["CRLF", SOURCE.replaceAll("\n", "\r\n")],
    ["a byte-order mark", `\ufeff${SOURCE}`],
    ["UTF-16", new Uint8Array(Buffer.from(`\ufeff${SOURCE}`, "utf16le"))],
    ["Latin-1", new Uint8Array(Buffer.from(SOURCE, "latin1"))],
    ["new comments", `// it's "new"\n${SOURCE.replaceAll(";", "; /* it's\n new */")}`],
    ["another layout", SOURCE.replaceAll("; ", ";\n\t").replaceAll(" (", "(")],
  ])("for a program with %s", async (_, source) => {
    expect((await replay(source, schedule)).report).toContain(FAULT);
  });

  test("when it was saved again with a byte-order mark and CRLF", async () => {
    const text = `\ufeff${formatSchedule(schedule).replaceAll("\n", "\r\n")}`;
    expect((await replay(SOURCE, text)).report).toContain(FAULT);
  });

  test("when the file's comment names it", async () => {
    const source = `// pintoscope: --schedule s.json -DSTEP=3\n${SOURCE}`;
    const { report } = await runProgram(source, {}, { "/p/s.json": formatSchedule(schedule) });
    expect(report).toContain(FAULT);
  });

  test("with the other files of its program, and not once one of them has changed", async () => {
    const source = program({
      globals: "void add (int *);",
      threads: ["add (&x);", "add (&x);"],
      check: "ASSERT (x == 2);",
    });
    const files = {
      "/p/lib/add.c": "#include <step.h>\nvoid add (int *p) { *p += STEP; }",
      "/p/inc/step.h": "#define STEP 1",
    };
    const found = await explore(
      await loadSource(source, { sources: ["/p/lib/add.c"], includePaths: ["/p/inc"] }, files),
    );
    expect(found.schedule.options).toMatchObject({ sources: ["lib/add.c"], includePaths: ["inc"] });
    expect((await replay(source, found.schedule, {}, files)).status).toBe(1);
    const changed = { ...files, "/p/inc/step.h": "#define STEP 2" };
    expect(await refusal(source, found.schedule, {}, changed)).toContain("has changed");
  });
});

describe("a schedule is refused", () => {
  test.each([
    ["a statement", SOURCE.replace("x += STEP;", "y++; x += STEP;")],
    ["a string", SOURCE.replace('"café"', '"café /* */"')],
  ])("when %s has changed", async (_, source) => {
    expect(await refusal(source, schedule)).toBe(
      "the schedule /p/s.json does not fit: the code of t.c has changed since it was saved; explore again",
    );
  });

  test("for another program", async () => {
    const other = { ...schedule, program: { file: "u.c", digest: "0" } };
    expect(await refusal(SOURCE, other)).toContain("it was saved for u.c, and t.c has other code");
  });

  test.each([
    [{ entry: "other" }, "it was saved for test_t, not for test_other"],
    [{ scheduler: "mlfqs" }, "it was saved with --scheduler priority, not with --scheduler mlfqs"],
    [{ stackSize: 8192 }, "it was saved without --stack-size, not with --stack-size 8192"],
    [{ defines: ["STEP=4"] }, "it was saved with -DSTEP=3, not -DSTEP=4"],
    [{ seed: 1 }, "a schedule and a seed both place the ticks"],
  ])("with %j", async (options, message) => {
    expect(await refusal(SOURCE, schedule, options)).toContain(message);
  });

  const burst = (step, count = 1) => ({ step, access: 1, count });
  test.each([
    [{ version: 3, ticks: "new" }, "is a schedule of version 3, and this Pintoscope reads up to version 2"],
    [{ format: "other" }, "is not a schedule"],
    [{ ticks: [burst(-1)] }, '"ticks.0.step" is missing or not valid'],
    [{ options: { timeSlice: 0 } }, '"options.timeSlice" is missing or not valid'],
    [{ options: { schedule: "s.json" } }, '"options" is missing or not valid'],
    [{ ticks: [burst(9), burst(9)] }, "its ticks are not in order"],
    [{ ticks: [burst(9, MAX_SCHEDULE_TICKS + 1)] }, "it has more than 1,000,000 ticks"],
  ])("when it has %j", async (change, message) => {
    expect(await refusal(SOURCE, { ...schedule, ...change })).toContain(message);
  });

  test.each(["", "null", "[]", "\0\xff", '{ "format": "pintoscope-sch'])("when its text is %j", async (text) => {
    expect(await refusal(SOURCE, text)).toContain("/p/s.json is not a schedule, or is damaged");
  });
});

test("no mutation of a schedule gets past the reader and breaks a run", async () => {
  expect(await fuzz(scheduleTarget, 1, 300)).toEqual([]);
});
