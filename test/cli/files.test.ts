import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { plainChecker, printed, source } from "../marking/check/trees";
import { command, pintoscope, tempFolder } from "../support/cli";

const FILES = {
  "a.c": source({ a: "" }),
  "a.expected": printed("a"),
  "b.c": source({ b: "" }),
  "b.ck": plainChecker(printed("b")),
  "alice.log": printed("a"),
  "bob.log": printed("a"),
  "carol.txt": "no test ran\n",
  Makefile: "all:\n",
};
const contents = (cwd) =>
  Object.fromEntries(fs.readdirSync(cwd).map((name) => [name, fs.readFileSync(`${cwd}/${name}`, "utf8")]));

test.each([
  ["check --junit a.c b.c", "a.c: that is the name of a C file"],
  ["check --junit a.expected b.ck", "a.expected: that is the name of an expected output"],
  ["check . --junit link", "link: it is one of the files to check"],
  ["check b.c --junit link", "link: that is the name of a C file"],
  ["check . --junit Makefile", "Makefile: that is the name of a Makefile"],
  ["compare a.c bob.log --csv a.c", "a.c: that is the name of a C file"],
  ["compare a.c carol.txt --csv carol.txt", "carol.txt: it is one of the outputs to compare"],
  ["compare a.c --csv alice.log bob.log", "alice.log: it holds a kernel's output"],
  ["explore a.c --save link", "link: it is one of the program's own files"],
  ["run a.c --trace b.ck", "b.ck: that is the name of a checker"],
])("%s is refused, and changes no file", (line, message) => {
  const cwd = tempFolder(FILES);
  fs.symlinkSync("a.c", `${cwd}/link`);
  expect(pintoscope(line.split(" "), { cwd })).toEqual({
    status: 2,
    stdout: "",
    stderr: `pintoscope: cannot write ${message}\n`,
  });
  expect(contents(cwd)).toEqual({ ...FILES, link: FILES["a.c"] });
});

test("a replaced file keeps its mode and its link, and a read-only one stays", () => {
  const cwd = tempFolder({ ...FILES, "a.expected": "old\n", "real.xml": "old" });
  fs.chmodSync(`${cwd}/a.expected`, 0o444);
  fs.chmodSync(`${cwd}/real.xml`, 0o660);
  fs.symlinkSync("real.xml", `${cwd}/out.xml`);
  const { status, stdout } = pintoscope(["check", "a.c", "--accept", "--junit", "out.xml"], { cwd });
  expect([status, stdout]).toEqual([1, expect.stringContaining("cannot write a.expected: it is read-only")]);
  expect(contents(cwd)).toMatchObject({ "a.expected": "old\n", "real.xml": expect.stringContaining("<failure") });
  expect(fs.statSync(`${cwd}/real.xml`).mode & 0o777).toBe(0o660);
});

describe("a closed pipe does not change the status", () => {
  const failing = source({ a: 'for (int i = 0; i < 50000; i++) msg ("line"); fail ("late");' });
  const unread = async (cwd, args, streams) => {
    const child = spawn(process.execPath, [command, ...args], { cwd });
    for (const stream of streams) child[stream].destroy();
    child.stderr.resume();
    return (await once(child, "close"))[0];
  };

  test.each([[["stdout"]], [["stdout", "stderr"]]])("of check, with %j closed", async (streams) => {
    const cwd = tempFolder({ ...FILES, "a.c": failing });
    expect(await unread(cwd, ["check", ".", "--junit", "out.xml"], streams)).toBe(1);
    expect(contents(cwd)["out.xml"]).toContain('tests="2" failures="1"');
    expect(await unread(cwd, ["check", "b.c"], streams)).toBe(0);
  });

  test.each(["run a.c", "compare b.c wrong.log"])("of %s", async (line) => {
    const cwd = tempFolder({ ...FILES, "a.c": failing, "wrong.log": printed("b", "more") });
    expect(await unread(cwd, line.split(" "), ["stdout", "stderr"])).toBe(1);
  });
});

test("the built command reads each encoding of a source", () => {
  const saved = (name, bytes) => {
    const [before, after] = source({ [name]: 'msg ("@");' }).split("@");
    return Buffer.concat([Buffer.from(before), Buffer.from(bytes), Buffer.from(after)]);
  };
  const cwd = tempFolder({
    "korean.c": saved("korean", [0xc7, 0xd1, 0xb1, 0xdb]),
    "korean.expected": printed("korean", "한글"),
    "western.c": saved("western", [0x93, 0x63, 0x61, 0x66, 0xe9, 0x94]),
    "western.expected": printed("western", "“café”"),
    "wide.c": Buffer.from(`\ufeff${source({ wide: 'msg ("한 é");' })}`, "utf16le"),
    "wide.expected": printed("wide", "한 é"),
  });
  expect(pintoscope(["run", "korean.c"], { cwd }).stdout).toBe(printed("korean", "한글"));
  expect(pintoscope(["check", "."], { cwd }).stdout).toContain("3 passed, 0 failed");
});
