import fc from "fast-check";
import { gzipSync, zipSync } from "fflate";
import { packTar } from "modern-tar";
import { describe, expect, test } from "vitest";
import { InputError } from "../../../src/common/errors";
import { memoryHost } from "../../../src/common/memory-host";
import { assemble } from "../../../src/marking/grade/assemble";
import { readSources, withSourceArchives } from "../../../src/marking/grade/files";
import { findSubmissions } from "../../../src/marking/grade/students";
import { readWeights, weightsOfFolder } from "../../../src/marking/grade/weights";

const bytes = (text) => new TextEncoder().encode(text);
const filesOf = (texts) => new Map(Object.entries(texts).map(([path, text]) => [path, bytes(text)]));
const hostOf = (files) =>
  withSourceArchives(memoryHost(new Map(Object.entries(files).map(([path, content]) => [`/class/${path}`, content]))));
const read = (name, content) => readSources(hostOf({ [name]: content }), [{ path: `/class/${name}`, name: "" }]);
const tarOf = (files) =>
  packTar(Object.entries(files).map(([name, body]) => ({ header: { name, size: body.length }, body })));

describe("a class's folder", () => {
  test.each([
    ["Ann Lee_4021_assignsubmission_file_/signal.c", "Ann Lee", ""],
    ["Ann Lee_4021_assignsubmission_file_signal.c", "Ann Lee", "signal.c"],
    ["leeann_LATE_4021_99123_signal-1.c", "leeann", "signal-1.c"],
    ["Lab 6_alee_attempt_2017-04-14-07-59-00_thread.h", "alee", "thread.h"],
    ["4021-77 - Ann Lee - Apr 14, 2017 759 AM/signal.c", "Ann Lee", ""],
    ["signal - Ann Lee.c", "Ann Lee", "signal.c"],
    ["14CS10001_signal.c", "14CS10001", "signal.c"],
    ["ann.tar.gz", "ann", ""],
    ["ann.pdf", "ann", "ann.pdf"],
  ])("has in %s a submission of %s", async (path, student, name) => {
    const { submissions } = await findSubmissions(hostOf({ [path]: "", "roster.csv": "" }), "/class", []);
    expect(submissions).toMatchObject([{ student, parts: [{ name }] }]);
  });

  test.each([
    ["Ann Lee", "Ann Lee_ID_assignsubmission_file_/FILE"],
    ["leeann", "leeann_ID_99123_FILE"],
    ["Ann Lee", "ID-77 - Ann Lee - Apr 14, 2017 759 AM - FILE"],
  ])("keeps apart two students who are both called %s, as in %s", async (student, form) => {
    const upload = (id, file) => [form.replace("ID", id).replace("FILE", file), ""];
    const files = Object.fromEntries([upload("41", "a.c"), upload("41", "a.h"), upload("52", "a.c")]);
    const { submissions } = await findSubmissions(hostOf(files), "/class", []);
    expect(submissions.map((each) => each.student)).toEqual([`${student} (41)`, `${student} (52)`]);
  });

  test("takes a student's latest upload, also if its date comes first in the alphabet", async () => {
    const dates = ["Mar 30, 2017 1130 PM", "Apr 2, 2017 900 AM", "Apr 2, 2017 100 PM"];
    const host = hostOf(Object.fromEntries(dates.map((date) => [`41-77 - Ann Lee - ${date}/signal.c`, date])));
    const { submissions } = await findSubmissions(host, "/class", []);
    expect(await readSources(host, submissions[0].parts)).toEqual(filesOf({ "signal.c": dates[2] }));
  });

  test.each(["signal.c", "src/threads/thread.c"])("with %s is one student's own", async (path) => {
    expect(await findSubmissions(hostOf({ [path]: "" }), "/class", [])).toMatchObject({ isOneStudent: true });
  });
});

describe("an archive", () => {
  const LONG = `${"folder/".repeat(5)}${"n".repeat(90)}/signal.c`;

  test("gives its sources, also from an archive inside it, and nothing from outside itself", async () => {
    const inner = gzipSync(await tarOf({ [LONG]: bytes("a"), "run.pl": bytes("b") }));
    const files = { "in.tgz": inner, "../up.c": bytes("c"), "win\\thread.h": bytes("d"), "__MACOSX/._a.c": bytes("e") };
    expect([...(await read("a.zip", zipSync(files))).keys()]).toEqual([`in.tgz/${LONG}`, "win/thread.h"]);
  });

  test.each([
    ["text", () => bytes("hello ".repeat(200)), /damaged/],
    ["rar", () => bytes("Rar!...."), /only zip, tar and tar.gz/],
    ["a huge file", () => zipSync({ "a.c": new Uint8Array(9 * 2 ** 20) }, { level: 1 }), /over 8 MB/],
    ["a deep nest", () => zipSync({ "b.zip": zipSync({ "c.zip": zipSync({}) }) }), /nest more than 2/],
  ])("that is %s is refused with the reason", async (_, make, reason) => {
    await expect(read("a.zip", make())).rejects.toThrow(reason);
  });

  test("that is damaged anywhere is read or refused, and never crashes the reader", async () => {
    const files = { "signal.c": bytes("int x;\n".repeat(50)) };
    const samples = [zipSync(files), await tarOf(files), gzipSync(await tarOf(files))];
    const damage = fc.tuple(fc.constantFrom(...samples), fc.nat(), fc.nat(255), fc.boolean());
    for (const [whole, place, byte, isCut] of fc.sample(damage, { seed: 1, numRuns: 300 })) {
      const at = place % Math.min(whole.length, 600);
      const result = await read("a.zip", isCut ? whole.slice(0, at) : whole.with(at, byte)).catch((error) => error);
      expect(result instanceof Map || result instanceof InputError).toBe(true);
    }
  });
});

describe("loose files", () => {
  const base = filesOf({
    "Makefile.build": "SOURCES = threads/thread.c",
    "threads/thread.c": "old",
    "devices/timer.c": "timer",
    "lib/debug.c": "user\nside",
    "lib/kernel/debug.c": "kernel\nside\npanic",
  });

  test("go where they belong, and a new source is compiled", () => {
    const given = filesOf({
      "hw/thread.c": "first",
      "hw/thread (1).c": "#include <signal.h>",
      "hw/timer.c": "timer",
      "hw/debug.c": "kernel\nside\npanic\nmore",
      "hw/signal.c": "",
      "hw/signal.h": "",
      "hw/demo.c": "void test_demo (void) {}",
      "hw/Makefile.build": "SOURCES = evil.c",
    });
    const { files, changes } = assemble(given, base);
    expect(changes).toEqual({
      changed: ["lib/kernel/debug.c", "threads/thread.c"],
      added: ["lib/signal.h", "threads/signal.c"],
      unused: ["hw/thread.c", "hw/demo.c", "hw/Makefile.build"],
    });
    expect(new TextDecoder().decode(files.get("Makefile.build"))).toBe(
      "SOURCES = threads/thread.c\nSOURCES += threads/signal.c\n",
    );
  });

  test("are refused without a base, or if two differ for one place", () => {
    expect(() => assemble(filesOf({ "signal.c": "" }), undefined)).toThrow(/--base/);
    expect(() => assemble(filesOf({ "a/thread.c": "1", "b/thread.c": "2" }), base)).toThrow(/two different files/);
  });
});

test("weights come from Grading and its rubrics, or from the teacher's file", async () => {
  const host = hostOf({
    Grading: "# shares\n25.0%\ttests/threads/Rubric.a\n75.0%\ttests/threads/Rubric.b\n",
    "Rubric.a": "Part 1:\n4\tone\n1\ttwo\n",
    "Rubric.b": "3\tthree\n",
  });
  const tests = ["one", "two", "three"];
  expect(Object.fromEntries(await weightsOfFolder(host, "/class", tests))).toEqual({ one: 20, two: 5, three: 75 });
  await expect(readWeights(host, "/class/Rubric.b", ["tree"])).rejects.toThrow(/no test 'three'/);
});
