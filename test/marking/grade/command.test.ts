// A class of right and faulty variants of the test kernel, in every form of submission.
import fs from "node:fs";
import path from "node:path";
import { gzipSync, zipSync } from "fflate";
import { packTar } from "modern-tar";
import { expect, test } from "vitest";
import { suiteFiles } from "../../../src/marking/suites";
import { filesOf, KERNEL, MISTAKES, RIGHT_VARIANTS, WRONG_MESSAGES } from "../../board/mistakes";
import { signalC } from "../../board/mistakes/variant";
import { pintoscope, root, tempFolder, under } from "../../support/cli";

const BASE = filesOf({ name: "base", edits: [] });
const named = (start) => [...MISTAKES, ...RIGHT_VARIANTS, ...WRONG_MESSAGES].find(({ name }) => name.startsWith(start));
const loose = (variant) =>
  [...filesOf(variant)]
    .filter(([file, text]) => text !== BASE.get(file) && !file.startsWith("tests/"))
    .map(([file, text]) => [path.basename(file), text]);

/** Each row's total, and the verdicts that are not `pass`. */
function marksIn(file) {
  const cellsOf = (line) => Array.from(line.matchAll(/(?<=^|,)(?:"((?:[^"]|"")*)"|([^,]*))/g), ([, a, b]) => a ?? b);
  const [header, ...rows] = fs.readFileSync(file, "utf8").trim().split("\n").map(cellsOf);
  const lostOf = (row) =>
    header
      .slice(3, -1)
      .flatMap((name, at) => (row[at + 3] === "pass" ? [] : `${name} ${row[at + 3].split(/ \(|:/)[0]}`));
  return Object.fromEntries(rows.map((row) => [row[0], [Number(row[1]), ...lostOf(row)]]));
}

test("each student gets exactly the marks that they should, and a report", async () => {
  const TESTS = ["chld-count", "chld-merge", "kill-grandchild", "mask-how"].map((name) => `signal-${name}`);
  const suite = Object.entries(suiteFiles()).filter(
    ([file]) => /\.(h|pm)$/.test(file) || TESTS.includes(file.split(".")[0]),
  );
  const cheat = new Map([
    ...filesOf(named("a grandchild cannot")),
    ["tests/threads/signal-kill-grandchild.ck", "pass;"],
    ["pintoscope.json", "not even JSON"],
  ]);
  const tar = Object.entries(under("hw/", loose(named("dead children"))));
  const ownCall = { name: "own call", renames: { sigdelset: "take_out", sigprocmask: "change_the_mask" }, edits: [] };
  const cwd = tempFolder({
    ...under("tests/", suite),
    "weights.txt": TESTS.map((name, index) => `${2 ** index} ${name}`).join("\n"),
    ...under("class/tree/pintos/src/", cheat),
    ...under("class/Ann Lee_41_assignsubmission_file_/", loose(named("other names"))),
    ...under("class/bob_7_99_", loose(named("debug lines"))),
    "class/carol.zip": zipSync(under("", loose(named("a merged SIG_CHLD counts one")))),
    "class/dave.tgz": gzipSync(
      await packTar(tar.map(([name, body]) => ({ header: { name, size: body.length }, body }))),
    ),
    "class/erin.zip": "damaged",
    "class/=frank/signal.c": "int oops (void) { return }",
    ...under(
      "class/gina/",
      loose({ name: "hangs", edits: [signalC("  list_init (&unblock_queue);\n", "  for (;;);\n")] }),
    ),
    ...under("class/hal/", loose(ownCall)),
    "class/hal.calls.h": "#define call_sigprocmask(HOW, SET, OLD) change_the_mask (HOW, SET, OLD)\n",
    "class/ida/spy.c": '#include "../../../../../../../../etc/passwd"',
    ...under(
      "class/jo/",
      loose({ name: "asm", edits: [signalC("  list_init (&unblock_queue);\n", '  asm volatile ("rdtsc");\n')] }),
    ),
  });
  const flags = "--tests tests --weights weights.txt --csv marks.csv --reports reports".split(" ");
  const { status, stdout } = pintoscope(["grade", "class", "--base", KERNEL, ...flags], { cwd, timeout: 110_000 });
  const all = (verdict) => [0, ...TESTS.map((name) => `${name} ${verdict}`)];
  expect(marksIn(`${cwd}/marks.csv`)).toEqual({
    tree: [11, "signal-kill-grandchild fail"],
    "Ann Lee": [15],
    bob: [15],
    carol: [13, "signal-chld-merge fail"],
    dave: [14, "signal-chld-count fail"],
    erin: all("not read"),
    "'=frank": all("not compiled"),
    gina: all("hang"),
    hal: [15],
    ida: all("not compiled"),
    jo: all("not judged"),
  });
  expect(status).toBe(1);
  expect(stdout).toMatch(/Ann Lee +15 of 15\n +names: Signal for signal/);
  const report = (student) => fs.readFileSync(`${cwd}/reports/${student}.txt`, "utf8");
  expect(report("tree")).toMatch(
    /Files changed: threads\/signal.c\n[^]*4 marks lost\n +Required \(S1\)[^]*signal.c:\d+/,
  );
  expect(report("=frank")).toMatch(/threads\/signal.c:1:\d+: error/);
  expect(report("ida")).not.toContain("root:");
}, 120_000);

test("a student marks their own folder, by tests that use the assignment's names and the reference's wording", () => {
  const variant = named("other names");
  const edits = [
    ...variant.edits,
    ...named("debug lines").edits,
    signalC("children created %d, alive %d", "%d made, %d left"),
  ];
  const tests = [
    "chld-count.c",
    "chld-count.expected",
    "mask-pending.c",
    "mask-pending.expected",
    "unblock-order.c",
    "unblock-order.expected",
  ];
  const cwd = tempFolder({
    ...under("mine/", loose({ ...variant, edits })),
    ...under(
      "tests/",
      tests.map((file) => [file, fs.readFileSync(`${root}test/conformance/signals/${file}`)]),
    ),
  });
  const grade = () => pintoscope(["grade", "mine", "--base", KERNEL, "--tests", "tests"], { cwd });
  expect(grade()).toMatchObject({ status: 0, stdout: expect.stringMatching(/^mine: 3 of 3\n/) });
  const expected = `${cwd}/tests/chld-count.expected`;
  fs.writeFileSync(expected, fs.readFileSync(expected, "utf8").replace("alive 1", "alive 9"));
  expect(grade()).toMatchObject({ status: 1, stdout: expect.stringMatching(/^mine: 2 of 3\n/) });
}, 120_000);
