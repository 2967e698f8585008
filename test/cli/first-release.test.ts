// The files in version-0.1 were written by the first release, and recorded.json is what it answered. Never regenerate them.
import fs from "node:fs";
import { expect, test } from "vitest";
import { pintoscope, root, tempFolder } from "../support/cli";

const FOLDER = `${root}test/cli/version-0.1`;
const { flags, runs } = JSON.parse(fs.readFileSync(`${FOLDER}/recorded.json`, "utf8"));

function copy() {
  const cwd = tempFolder();
  fs.cpSync(FOLDER, cwd, { recursive: true });
  return cwd;
}

test.each(Object.entries(flags))("%s still has each of its flags", (command, wanted) => {
  const { stdout } = pintoscope([command, "--help"]);
  expect(stdout.match(/(?<= )--?[\w-]+/g)).toEqual(expect.arrayContaining(wanted));
});

test.each(runs)("$command gives what it gave", ({ command, status, stdout, writes }) => {
  const cwd = copy();
  expect(pintoscope(command.split(" "), { cwd })).toMatchObject({ status, stdout });
  expect(fs.readdirSync(cwd)).toEqual(expect.arrayContaining(writes));
});

test.each(["user-merge", "cpu-waiting"])("the trace of %s has every record and field that it had", (name) => {
  const cwd = copy();
  pintoscope(["run", `${name}.c`, "--trace", "now.jsonl"], { cwd });
  const recordsOf = (file) =>
    fs
      .readFileSync(`${cwd}/${file}`, "utf8")
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
  expect(recordsOf("now.jsonl")).toMatchObject(recordsOf(`${name}.jsonl`));
});
