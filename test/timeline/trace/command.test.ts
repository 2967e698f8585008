import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { command, pintoscope, tempFolder } from "../../support/cli";
import { parseLines } from "./support";

const testOf = (body) =>
  `#include <stdio.h>\n#include "threads/signal.h"\n#include "threads/thread.h"\n#include "own.inc"\n` +
  `void test_t (void) { ${body} }\n`;
const folderWith = (body, more = {}) => tempFolder({ "t.c": testOf(body), "own.inc": "\n", ...more });
const ALL = ["--trace", "t.jsonl", "--perfetto", "t.json", "--timeline", "t.svg"];

test.each([
  ["a normal end", 'puts ("hello");', 0, "returned"],
  ["a fault", "*(int *) 0 = 1;", 1, "fault"],
  ["the default limit", "for (;;) thread_set_priority (PRI_DEFAULT);", 3, "tick-limit"],
])("traces change nothing of a run, and are complete after %s", (_, body, status, ending) => {
  const cwd = folderWith(body);
  const run = ["run", "t.c", "--steps-per-tick", "2"];
  const plain = pintoscope(run, { cwd });
  expect(pintoscope([...run, ...ALL], { cwd })).toEqual({ ...plain, status });
  const read = (name) => fs.readFileSync(path.join(cwd, name), "utf8");
  expect(parseLines(read("t.jsonl")).at(-1)).toMatchObject({ kind: "end", ending, status });
  expect(JSON.parse(read("t.json")).traceEvents.at(-1).ph).toBe("E");
  expect(read("t.svg")).toMatch(/^<svg [^]*<\/svg>\n$/);
  expect(fs.readdirSync(cwd).sort()).toEqual(["own.inc", "t.c", "t.json", "t.jsonl", "t.svg"]);
});

test.each([
  [["--perfetto", "missing/t.json"], "cannot write missing/t.json: no such file or directory"],
  [["--perfetto", "folder"], "cannot write folder: it is a folder"],
  [["--perfetto", "t.c"], "cannot write t.c: it is one of the program's own files"],
  [["--perfetto", "own.inc"], "cannot write own.inc: it is one of the program's own files"],
  [["--perfetto", "link"], "cannot write link: it is one of the program's own files"],
  [["--perfetto", "other.c"], "cannot write other.c: that is the name of a C file"],
  [["--perfetto", "folder/../old"], "cannot write folder/../old: --trace writes it too"],
  [["--perfetto", "new", "--timeline", "./new"], "cannot write ./new: --perfetto writes it too"],
  [["--perfetto", ""], "--perfetto needs the name of a file"],
])("%j is refused before the run, and no file changes", (flags, message) => {
  const cwd = folderWith("", { old: "old", "folder/file": "" });
  fs.symlinkSync("t.c", path.join(cwd, "link"));
  const result = pintoscope(["run", "t.c", "--trace", "old", ...flags], { cwd });
  expect(result).toEqual({ status: 2, stdout: "", stderr: `pintoscope: ${message}\n` });
  expect(fs.readdirSync(cwd).sort()).toEqual(["folder", "link", "old", "own.inc", "t.c"]);
  expect(fs.readFileSync(path.join(cwd, "old"), "utf8")).toBe("old");
});

test.runIf(fs.existsSync("/dev/full"))("a disk that fills during the run is an error, and leaves no trace", () => {
  const cwd = folderWith('for (;;) puts ("more");');
  const { status, stderr } = pintoscope(["run", "t.c", "--trace", "t.jsonl", "--perfetto", "/dev/full"], { cwd });
  expect({ status, stderr }).toEqual({
    status: 2,
    stderr: "pintoscope: cannot write /dev/full: no space left on device\n",
  });
  expect(fs.readdirSync(cwd).sort()).toEqual(["own.inc", "t.c"]);
});

test("Ctrl-C leaves no half-written trace", async () => {
  const cwd = folderWith("for (;;);");
  const child = spawn(process.execPath, [command, "run", "t.c", "--max-ticks", "100000000", ...ALL], { cwd });
  await once(child.stdout, "data");
  child.kill("SIGINT");
  expect((await once(child, "exit"))[0]).toBe(130);
  expect(fs.readdirSync(cwd).sort()).toEqual(["own.inc", "t.c"]);
});

const REFUSED = 'printf ("before"); kill (9, SIG_USER); puts ("after");';

test("--explain leaves standard output alone, and gives each warning once", () => {
  const cwd = folderWith(REFUSED);
  const [plain, explained] = [[], ["--explain"]].map((flags) => pintoscope(["run", "t.c", ...flags], { cwd }));
  expect(explained).toEqual({ ...plain, stderr: expect.stringMatching(/^tick 0: kill refused SIG_USER .*t\.c:5/) });
  expect(explained.stderr.split("\n").slice(1).join("\n")).toBe(plain.stderr);
});

test("in one stream, each sentence has its own line at its place in the console", () => {
  const cwd = folderWith(REFUSED);
  const both = fs.openSync(path.join(cwd, "both"), "w");
  spawnSync(process.execPath, [command, "run", "t.c", "--explain"], { cwd, stdio: ["ignore", both, both] });
  fs.closeSync(both);
  expect(fs.readFileSync(path.join(cwd, "both"), "utf8")).toMatch(
    /^\(t\) begin\nbefore\ntick 0: kill refused .*\nwarning at tick 0: .*\nafter\n\(t\) end\nt finished .*\n$/,
  );
});
