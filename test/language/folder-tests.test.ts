import { expect, test } from "vitest";
import { pintosTestsIn } from "../../src/language/folder-tests";
import { memoryHost } from "../support/run";
import { KERNEL } from "./support";

const FILES = {
  "/p/a.c": `${KERNEL}void test_a (void) {}\n#ifdef EXTRA\nvoid test_extra (void) {}\n#endif\n`,
  "/p/b.c": `${KERNEL}void test_b (void) {}\n`,
  "/p/tool.c": "int main (void) { return 0; }",
};
const namesIn = async (host, optionsOf = () => ({})) =>
  (await pintosTestsIn(host, "/p", optionsOf)).map(({ name }) => name);

test("each file's tests are found with that file's own options", async () => {
  expect(await namesIn(memoryHost(FILES))).toEqual(["a", "b"]);
  const optionsOf = (file) => (file === "/p/a.c" ? { defines: ["EXTRA"] } : {});
  expect(await namesIn(memoryHost(FILES), optionsOf)).toEqual(["a", "extra", "b"]);
});

test("the choice of a kernel does not change which tests a file has", async () => {
  const optionsOf = () => ({ kernel: "/some/tree", defines: ["EXTRA"] });
  expect(await namesIn(memoryHost(FILES), optionsOf)).toEqual(["a", "extra", "b"]);
});

test("no file is read twice", async () => {
  const [host, reads] = [memoryHost(FILES), []];
  await namesIn({ ...host, readFile: (path) => reads.push(path) && host.readFile(path) });
  expect(reads).toEqual(expect.arrayContaining(Object.keys(FILES)));
  expect(reads).toEqual([...new Set(reads)]);
});

test("an embedded project has no tests", async () => {
  const files = {
    "/p/main.c": '#include "devices/timer.h"\nint main (void) { timer_sleep (1); }',
    "/p/devices/timer.h": "void timer_sleep (int ms);",
  };
  expect(await namesIn(memoryHost(files))).toEqual([]);
});
