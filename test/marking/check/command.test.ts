import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { formatJUnit } from "../../../src/marking/check/junit";
import { CHLD_LINE, LOSE_CHILD, check, perlChecker, plainChecker, printed, source } from "./trees";

const HELLO = source({ a: 'msg ("hello");' });
const read = ({ cwd }, name) => fs.readFileSync(`${cwd}/${name}`, "utf8");

test("each test is judged by its own file, however that was saved", () => {
  const files = {
    "deep/er/all.c": source({ a: 'msg ("é");', b: "", c: 'msg ("2");', d: "" }),
    "deep/er/a.expected": Buffer.from(`\ufeff${printed("a", "é").replaceAll("\n", "\r\n")}`, "utf16le"),
    "deep/er/b.expected": `\ufeff${printed("b").trimEnd()}`,
    "deep/er/c.ck": plainChecker(printed("c", "1"), printed("c", "2")).replaceAll("\n", "\r\n"),
    "deep/er/d.ck": Buffer.from(`\ufeff${perlChecker("fail if @lines != 2;")}`, "utf16le"),
  };
  const result = check(files);
  expect(result).toMatchObject({
    status: 0,
    stdout: "pass a\npass b\npass c\npass d\n4 passed, 0 failed\n",
    stderr: "",
  });
  expect(fs.readdirSync(`${result.cwd}/deep/er`)).toHaveLength(5);
});

test("each kind of failure says why", () => {
  const { status, stdout, last } = check(
    {
      "all.c": source({
        differs: 'msg ("new");',
        refused: "",
        faults: "*(int *) 0 = 1;",
        hangs: "for (;;) thread_yield ();",
        both: "",
      }),
      "differs.ck": plainChecker(printed("differs", "old")),
      "refused.ck": perlChecker('fail "too few lines\\n" if @lines < 3;'),
      "hangs.ck": perlChecker(""),
      "both.expected": printed("both"),
      "both.ck": plainChecker(printed("both", "more")),
      "broken.c": source({ broken: "oops;" }),
      "broken.ck": plainChecker(printed("broken")),
      "gone.ck": plainChecker(printed("gone")),
      "status.c": "int main (void) { return 3; }",
      "status.expected": "",
    },
    [".", "--steps-per-tick", "5"],
  );
  expect([status, last]).toEqual([1, "0 passed, 8 failed"]);
  expect(stdout).toContain("   (differs) begin\n  -(differs) old\n  +(differs) new\n   (differs) end\n");
  for (const reason of [
    "too few lines",
    /FAIL faults .*\n.*null/i,
    "limit of 100,000 ticks",
    "-(both) more",
    /\n {2}broken.c:\d+:3: error: 'oops' undeclared/,
    "no C file beside it defines the test gone",
    "main returned 3",
  ]) {
    expect(stdout).toMatch(reason);
  }
});

test("handlers' lines fail no checker that leaves them out, and are owed to one that has them", () => {
  const names = ["stock", "stock_perl", "wants", "wants_perl", "wants_other", "forbids_perl", "exact"];
  const { stdout } = check({
    "all.c": source(Object.fromEntries(names.map((name) => [name, `printf ("x"); ${LOSE_CHILD} printf ("y\\n");`]))),
    "stock.ck": plainChecker("(stock) begin\nxy\n(stock) end\n"),
    "stock-perl.ck": perlChecker('fail if $lines[1] ne "xy";'),
    "wants.ck": plainChecker(`(wants) begin\nx${CHLD_LINE}\ny\n(wants) end\n`),
    "wants-perl.ck": perlChecker("fail if !grep (/SIG_CHLD/, @lines);"),
    "wants-other.ck": plainChecker(
      `(wants-other) begin\nx${CHLD_LINE.replace("alive 0", "alive 1")}\ny\n(wants-other) end\n`,
    ),
    "forbids-perl.ck": perlChecker("fail if grep (/SIG_CHLD/, @lines);"),
    "exact.expected": "(exact) begin\nxy\n(exact) end\n",
  });
  const verdicts = stdout.match(/^(pass|FAIL) \S+/gm).join(", ");
  expect(verdicts).toBe(
    "pass stock, pass stock-perl, pass wants, pass wants-perl, FAIL wants-other, FAIL forbids-perl, FAIL exact",
  );
});

test("a tree's tests.c gives a test its name, and Make.tests its scheduler", () => {
  const { last } = check({
    "a.c": source({ a: 'msg ("%d", thread_mlfqs);' }),
    "tests.c": '{"my_name", test_a},',
    "Make.tests": "tests/threads/my_name.output: KERNELFLAGS += -mlfqs",
    "my_name.ck": plainChecker(printed("my_name", "1")),
  });
  expect(last).toBe("1 passed, 0 failed");
});

test("a tree that chooses schedulers with -sched= gets those that the reference has, and skips the others", () => {
  const asserting = (name, policy) => source({ [name]: `ASSERT (active_sched_policy == SCHED_${policy});` });
  const { stdout } = check({
    "a.c": asserting("a", "PRIO"),
    "b.c": asserting("b", "FAIR"),
    "Make.tests": `PRIO = tests/threads/a\n$(foreach T,$(PRIO), $(eval $(T)_KERNELARGS = -sched=prio))\ntests/threads/b_KERNELARGS = -sched=fair\n`,
    "a.ck": plainChecker(printed("a")),
    "b.ck": plainChecker(printed("b")),
  });
  expect(stdout).toMatch(/^pass a\nskip b .*needs the scheduler -sched=fair/);
});

test.each(["lib/kernel", "include"])("a header in the tree's %s is found", (folder) => {
  const { last } = check({
    "threads/thread.c": "",
    [`${folder}/mine.h`]: "#define VALUE 4\n",
    "tests/a.c": `#include <mine.h>\n${source({ a: 'msg ("%d", VALUE);' })}`,
    "tests/a.expected": printed("a", "4"),
  });
  expect(last).toBe("1 passed, 0 failed");
});

test("long tests are shared among workers, and reported in order", () => {
  const names = ["mlfqs_a", "mlfqs_b", "mlfqs_c", "mlfqs_d"];
  const spin = "for (int i = 0; i < 8000000; i++) barrier ();";
  const files = Object.fromEntries(
    names.map((name) => [`${name.replace("_", "-")}.expected`, printed(name.replace("_", "-"))]),
  );
  const text = `#include "threads/synch.h"\n${source(Object.fromEntries(names.map((name) => [name, spin])))}`;
  const { stdout } = check({ ...files, "all.c": text, "mlfqs-c.expected": "" });
  expect(stdout.match(/^(pass|FAIL) \S+/gm)).toEqual(["pass mlfqs-a", "pass mlfqs-b", "FAIL mlfqs-c", "pass mlfqs-d"]);
});

describe("what cannot be judged is never passed", () => {
  test("without Perl", () => {
    const files = { "all.c": source({ a: "", b: "" }), "a.ck": plainChecker(printed("a")), "b.ck": perlChecker("") };
    const { status, stdout } = check(files, ["."], { env: { PATH: "" } });
    expect(stdout).toMatch(/^pass a\nskip b .*b.ck needs Perl.*\n1 skipped\n1 passed, 0 failed\n$/);
    expect(status).toBe(0);
  });

  test("without a judge", () => {
    const { status, stdout, last } = check({ "a.c": HELLO });
    expect([status, last]).toEqual([2, "0 passed, 0 failed"]);
    expect(stdout).toContain("no .expected or .ck");
  });

  test("without a test", () => {
    const result = check({ "helper.c": "int f (int x) { return x; }" });
    expect(result).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining("nothing to check") });
    expect(result.again("absent")).toMatchObject({ status: 2, stderr: "pintoscope: absent: no such file or folder\n" });
  });
});

test("a link that leads back up is not followed for ever", () => {
  const { cwd, again } = check({ "a.c": HELLO, "a.expected": printed("a", "hello") });
  fs.symlinkSync(".", `${cwd}/loop`);
  expect(again(".").last).toBe("1 passed, 0 failed");
});

describe("--accept", () => {
  test("creates and replaces .expected files", () => {
    const result = check({ "a.c": HELLO, "b.c": source({ b: LOSE_CHILD }), "b.expected": "old\n" }, [".", "--accept"]);
    expect(result.stdout).toBe("pass a (wrote a.expected)\npass b (wrote b.expected)\n2 passed, 0 failed\n");
    expect(read(result, "b.expected")).toBe(printed("b", CHLD_LINE));
    expect(result.again(".")).toMatchObject({ status: 0, last: "2 passed, 0 failed" });
  });

  test("gives each test of a file its own", () => {
    const result = check({ "all.c": source({ a: "", b: "" }) }, [".", "--accept"]);
    expect([read(result, "a.expected"), read(result, "b.expected")]).toEqual([printed("a"), printed("b")]);
  });

  test("accepts no fault, and overrules no checker", () => {
    const files = {
      "all.c": source({ a: 'fail ("no");', b: "" }),
      "a.expected": "old\n",
      "b.ck": plainChecker("other\n"),
    };
    const result = check(files, [".", "--accept", "--write-ck"]);
    expect(result).toMatchObject({ status: 1, last: "0 passed, 2 failed" });
    expect(Object.fromEntries(fs.readdirSync(result.cwd).map((name) => [name, read(result, name)]))).toEqual(files);
  });
});

test("--write-ck writes a checker that then judges the test", () => {
  const result = check({ "a.c": HELLO, "b.c": source({ b: "" }), "b.expected": "wrong\n" }, [".", "--write-ck"]);
  expect(result.last).toBe("1 passed, 1 failed");
  expect(read(result, "a.ck")).toContain(`check_expected ([<<'EOF']);\n${printed("a", "hello")}EOF\npass;\n`);
  expect(fs.existsSync(`${result.cwd}/b.ck`)).toBe(false);
  fs.writeFileSync(`${result.cwd}/a.c`, HELLO.replace("hello", "bye"));
  expect(result.again("a.c").status).toBe(1);
  expect(result.again("a.c", "--write-ck").stdout).toContain("wrote a.ck");
  expect(result.again("a.c").status).toBe(0);
});

describe("--junit", () => {
  test("has each verdict", () => {
    const files = {
      "all.c": source({ a: "", b: 'msg ("<&>");', c: "" }),
      "a.expected": printed("a"),
      "b.expected": "",
    };
    const xml = read(check(files, [".", "--junit", "out.xml"]), "out.xml");
    expect(xml).toContain('<testsuite name="pintoscope" tests="3" failures="1" errors="0" skipped="1"');
    expect(xml).toMatch(
      /<testcase name="b" classname="all.c".*>\n *<failure message="its output differs from b.expected">/,
    );
    expect(xml).toContain("+(b) &lt;&amp;&gt;");
  });

  test("holds only characters that XML allows", () => {
    const text = '\0\x1b\ud800\uffff]]>"😀';
    const result = {
      test: { name: text, source: text },
      verdict: { kind: "failed", problem: { message: text } },
      output: text,
      milliseconds: 1,
    };
    const xml = formatJUnit([result], (path) => path);
    expect(xml).toContain('name="\\u0000\\u001b\\ud800\\uffff]]&gt;&quot;😀"');
    expect(xml).toMatch(/^[\n -~😀]*$/u);
  });

  test("is refused before any test runs if it cannot be written", () => {
    expect(check({ "a.c": HELLO }, [".", "--junit", "absent/out.xml"])).toMatchObject({ status: 2, stdout: "" });
  });
});

test("--accept with --write-ck leaves a folder that passes, when a test is not named for its file", () => {
  const result = check({ "demo.c": source({ hello: 'msg ("one");' }) }, [".", "--accept", "--write-ck"]);
  expect(result.again(".").stdout).toBe("pass hello\n1 passed, 0 failed\n");
  fs.writeFileSync(`${result.cwd}/demo.c`, source({ hello: 'msg ("two");' }));
  expect(result.again(".", "--accept").stdout).toContain("wrote demo.expected; wrote hello.ck");
  expect(result.again(".").stdout).toBe("pass hello\n1 passed, 0 failed\n");
});

test("an .expected may have spaces at the ends of lines, and blank lines around it", () => {
  const { stdout } = check({
    "all.c": source({ a: 'msg ("x ");', b: 'msg ("x");' }),
    "a.expected": "\n(a) begin  \n(a) x\n(a) end\t\n\n \n",
    "b.expected": "(b) begin\n (b) x\n(b) end\n",
  });
  expect(stdout.match(/^(pass|FAIL) \S+/gm)).toEqual(["pass a", "FAIL b"]);
});

test("a file whose macros define tests fails with its compile error, also without a checker", () => {
  const { status, stdout } = check({ "many.c": "#define T(n) void test_##n (void) { oops; }\nT (one)\n" });
  expect([status, stdout]).toEqual([1, expect.stringContaining("'oops' undeclared")]);
});
