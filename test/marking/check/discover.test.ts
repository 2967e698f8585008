import { basename } from "../../../src/common/paths";
import { expect, test } from "vitest";
import { MAX_FOLDER_DEPTH, discoverTests } from "../../../src/marking/check/discover";
import { schedulerRules } from "../../../src/run/make-tests";
import { memoryHost } from "../../support/run";
import { source } from "./trees";

async function find(files, paths = ["/p"], options = {}) {
  const absolute = Object.fromEntries(Object.entries(files).map(([name, text]) => [`/p/${name}`, text]));
  return (await discoverTests(memoryHost(absolute), paths, options)).tests;
}

/** Each test as its name, its file and its judges. */
async function list(...args) {
  const describe = ({ name, source, expected, checker }) =>
    [name, ...[source, expected, checker].flatMap((path) => (path ? basename(path) : []))].join(" ");
  return (await find(...args)).map(describe);
}

test("a judge is found by the test's name, else by the file's", async () => {
  const files = {
    "pair.c": source({ one: "", two_b: "" }),
    "one.ck": "",
    "two-b.expected": "",
    "file.c": source({ other_name: "" }),
    "file.expected": "",
    "01.c": "int main () { return 0; }",
    "01.c.expected": "",
  };
  expect(await list(files)).toEqual([
    "01 01.c 01.c.expected",
    "other-name file.c file.expected",
    "one pair.c one.ck",
    "two-b pair.c two-b.expected",
  ]);
});

test("helpers, comments and what the preprocessor removes are no tests", async () => {
  const files = {
    "helper.c": "void reset (void) {}",
    "a.c": `void test_step (void) {} static void test_private (void) {} /* void test_old (void) {} */
      void test_a (void) { test_step (); puts ("}"); }`,
    "b.c": "#if 0\nvoid test_off (void) {}\n#endif\n#define TEST(n) void test_##n (void) {}\nTEST (made)",
  };
  expect(await list(files)).toEqual(["a a.c", "made b.c"]);
  expect(await list(files, ["/p/helper.c"])).toEqual(["reset helper.c"]);
});

test("the tests of a file that does not compile are still found, and a lost checker is one", async () => {
  const files = { "a.c": source({ x: "oops", y: "" }), "x.ck": "", "y.ck": "", "gone.ck": "" };
  expect(await list(files)).toEqual(["x a.c x.ck", "y a.c y.ck", "gone gone.ck"]);
});

test("a checker or --entry names one test, and none is listed twice", async () => {
  const files = { "a.c": source({ x: "", y: "" }), "x.ck": "", "y.ck": "" };
  expect(await list(files, ["/p/y.ck"])).toEqual(["y a.c y.ck"]);
  expect(await list(files, ["/p"], { entry: "test_x" })).toEqual(["x a.c x.ck"]);
  expect(await list(files, ["/p/a.c", "/p", "/p/x.ck"])).toHaveLength(2);
});

test("from a tree's root, only its thread tests are found, as its tests.c and Make.tests describe them", async () => {
  const tests = await find({
    "src/threads/thread.c": "int main (void) {}",
    "src/utils/tool.c": "int main (void) {}",
    "src/tests/main.c": "int main (void) {}",
    "src/tests/internal/list.c": "void test (void) {}",
    "src/tests/userprog/Make.tests": "tests/userprog_PROGS = exit",
    "src/tests/userprog/exit.c": "void test_main (void) {}",
    "src/tests/userprog/exit.ck": "",
    "src/tests/threads/tests.c":
      'struct test tests[] = { {"fair_share", fair}, /* {"no", test_plain} */ };\nvoid pass (void) {}',
    "src/tests/threads/Make.tests": "SLOW = \\\n  tests/threads/fair_share.output\n$(SLOW): KERNELFLAGS += -mlfqs\n",
    "src/tests/threads/fair.c": "void fair (void) {} void test_plain (void) {}",
  });
  expect(tests).toMatchObject([
    { name: "fair_share", entry: "fair", registeredName: "fair_share", needsMlfqs: true },
    { name: "plain", entry: "test_plain", registeredName: undefined, needsMlfqs: false },
  ]);
});

test("Make.tests may build its list with functions, or refer to itself", () => {
  const mlfqsTargets = (makefile) => schedulerRules(makefile).map(({ target }) => target);
  const rule = ": KERNELFLAGS += -mlfqs";
  expect(mlfqsTargets(`T = a\nT += b\n$(addsuffix .output,$(addprefix t/,$(T)))${rule}`)).toEqual([
    "a.output",
    "b.output",
  ]);
  expect(mlfqsTargets(`t/bsd-%.output${rule}\n# t/x.output${rule}\nt/y.output: TIMEOUT = 480`)).toEqual([
    "bsd-%.output",
  ]);
  expect(mlfqsTargets(`T = $(T) $(T)\n$(T)${rule}`)).not.toContain("a.output");
});

test("folders may nest only so deep", async () => {
  const nested = (depth) => ({ [`${"d/".repeat(depth)}a.c`]: source({ a: "" }) });
  expect(await list(nested(MAX_FOLDER_DEPTH))).toEqual(["a a.c"]);
  await expect(list(nested(MAX_FOLDER_DEPTH + 1))).rejects.toThrow("folders nest over 16 deep");
});
