import { describe, expect, test } from "vitest";
import { completeAt, completeEmptyFile } from "../../src/language/completion";
import { diagnose } from "../../src/language/diagnose";
import { SNIPPETS } from "../../src/language/snippets";
import { runProgram } from "../support/run";
import { applyEdit, draftAt, inTest } from "./support";

const suggest = async (source, files) => (await completeAt(...draftAt(source, files)))?.suggestions;
const labels = async (source, files) => (await suggest(source, files))?.map(({ label }) => label);
const find = async (source, name, files) => (await suggest(source, files)).find(({ label }) => label === name);

describe("names", () => {
  test("are the kernel's, the program's own that are in scope, and keywords", async () => {
    const above = "#define ROUNDS 2\nstatic void worker (void *aux) { int theirs; }\n";
    const found = await labels(inTest("int mine;\n{ int inner; }\nth‸\n; int later;", above));
    expect(found).toEqual(expect.arrayContaining(["thread_create", "SIG_KILL", "ROUNDS", "worker", "mine", "while"]));
    expect(found.filter((name) => /^(theirs|aux|inner|later|holder|__.*)$/.test(name))).toEqual([]);
    expect(new Set(found).size).toBe(found.length);
  });

  test.each(["int mine;\n‸", "if (1) { int mine; mi‸ }", "for (int mine;;) ‸;"])(
    "have the locals of %j",
    async (body) => {
      expect(await labels(inTest(body))).toContain("mine");
    },
  );

  test("have a function's parameters in its empty body, and not after it", async () => {
    expect(await labels(inTest("", "void f (int mine) { ‸ }\n"))).toContain("mine");
    expect(await labels(inTest("", "void f (int mine) { }\n‸\n"))).not.toContain("mine");
  });

  test("after struct are tags", async () => {
    const found = await labels(inTest("struct ‸", "struct account { int n; };\nenum colour { RED };\n"));
    expect(found).toEqual(expect.arrayContaining(["semaphore", "account"]));
    expect(found.filter((name) => ["colour", "intr_level", "kill"].includes(name))).toEqual([]);
  });

  test.each(["/* th‸ */", "// th‸", 'msg ("th‸");', "int n = 1‸", "#inc‸"])("are not offered in %j", async (body) => {
    expect(await labels(inTest(body))).toBeUndefined();
  });

  test("are not offered after a > that compares", async () => {
    expect(await completeAt(...draftAt(inTest("if (1 >‸")), true)).toBeUndefined();
  });

  test("bring their header, unless some include reaches it", async () => {
    const source = '#include "all.h"\n#ifdef X\n#include <list.h>\n#endif\nvoid test_t (void) { ‸ }';
    const files = { "/p/all.h": '#include "threads/signal.h"\n' };
    const { include } = await find(source, "timer_sleep", files);
    expect(applyEdit(source, include)).toMatch(/^#include "all.h"\n#include "devices\/timer.h"\n#ifdef/);
    expect((await find(source, "thread_create", files)).include).toBeUndefined();
  });

  test("keep the user's text out of Markdown", async () => {
    const own = await find(inTest("int $x$;\n‸"), "$x$");
    expect(own).toEqual({ label: "$x$", kind: "variable", detail: "int $x$" });
  });
});

describe("members", () => {
  const ABOVE = "struct bank { struct lock lock; union { int a, b; }; struct bank *next; } banks[2];\n";
  const BANK = ["lock", "a", "b", "next"];

  test.each([
    ["banks[1].‸", BANK],
    ["banks[0].next->lock.ho‸", ["holder", "semaphore"]],
    ["void *aux; if (aux) ((struct bank *) aux)->‸", BANK],
    ["struct bank *b; ASSERT (b->‸);", BANK],
    ["for (struct bank *b = banks; b; b = b->‸)", BANK],
    ["struct semaphore banks; sema_up (&banks.‸);", ["value", "waiters"]],
    ["return (*banks).‸", BANK],
    ["oops oops oops;\nbanks\n  ->‸", BANK],
    ["unknown.‸", []],
  ])("follow %j", async (body, expected) => {
    expect(await labels(inTest(body, ABOVE))).toEqual(expected);
  });

  test("of the PCB have their contracts", async () => {
    const parent = await find(inTest("thread_current ()->‸"), "parent");
    expect(parent).toMatchObject({ detail: "tid_t parent", documentation: expect.stringContaining("created it") });
  });
});

test("an #include offers headers, and replaces the whole path", async () => {
  const { start, suggestions } = await completeAt(...draftAt('#include "threads/s‸"', { "/p/bank.h": "" }));
  expect(start).toBe('#include "'.length);
  expect(suggestions.map(({ label }) => label)).toEqual(expect.arrayContaining(["threads/synch.h", "bank.h"]));
  expect(await labels("#include <‸")).toContain("list.h");
  expect(await labels("#include <‸")).not.toContain("pintoscope/kernel.h");
});

test("a pintoscope comment offers flags", async () => {
  expect(await labels("// pintoscope: --seed 1 --‸")).toEqual(
    expect.arrayContaining(["--max-ticks", "--no-strict-kill"]),
  );
});

describe("snippets", () => {
  const withDefaults = (body) => {
    const defaults = {};
    return body
      .replace(/\$\{TM_FILENAME_BASE.*?\}/, "t")
      .replace(/\$\{(\d)[:|]([^}]*?)(?:,[\w,-]*\|)?\}/g, (_, stop, text) => (defaults[stop] ??= text))
      .replace("$0", "");
  };
  const at = (wanted) => SNIPPETS.filter(({ level }) => level === wanted).map((snippet) => [snippet.label, snippet]);

  test.each(at("program"))("%s runs", async (_, { body }) => {
    const { output, report } = await runProgram(withDefaults(body));
    expect(output).toMatch(/worker runs\n[^]*\(t\) end/);
    expect(report).toBeUndefined();
  });

  test.each([...at("declaration"), ...at("statement")])(
    "%s compiles with the headers it brings",
    async (label, { level }) => {
      const declared = `struct lock lock; struct condition changed; int ready, tid; struct list items;
      struct item { struct list_elem elem; }; void worker (void *aux) {}`;
      const rest = level === "statement" ? `${declared}\nvoid test_t (void) {\n‸\n}` : "‸\n";
      const source = `#include "threads/synch.h"\n${rest}`;
      const { body, include } = await find(source, label);
      const text = source.replace("‸", withDefaults(body));
      expect(await diagnose(draftAt(include ? applyEdit(text, include) : text)[0])).toEqual([]);
    },
  );

  test.each(SNIPPETS)(
    "$label is offered at each letter of its name, and replaces all of it",
    async ({ label, level }) => {
      for (let length = 1; length <= label.length; length++) {
        const typed = `${label.slice(0, length)}‸`;
        const [source, offset] = draftAt(
          { program: typed, declaration: inTest("", `${typed}\n`), statement: inTest(typed) }[level],
        );
        const { start, suggestions } =
          level === "program"
            ? completeEmptyFile(source.text, offset)
            : await completeAt(source, offset, typed.endsWith("-‸"));
        expect([offset - start, suggestions.some((one) => one.label === label)], typed).toEqual([length, true]);
      }
    },
  );

  test("do not take the place of names in a subtraction", async () => {
    expect(await labels(inTest("int left, right;\nleft =\n  left-ri‸"))).toContain("right");
    expect(await completeAt(...draftAt(inTest("int left;\nleft-‸")), true)).toBeUndefined();
  });

  test("begin an empty file, and stay out of other C", () => {
    expect(completeEmptyFile("/* A test. */\npin", 17).suggestions.map(({ label }) => label)).toContain("pintos-test");
    expect(completeEmptyFile("int x;\npin", 10)).toBeUndefined();
  });
});
