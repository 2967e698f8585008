import { describe, expect, test } from "vitest";
import { LP64 } from "../../src/c/data-model";
import { INTRINSICS } from "../../src/c/intrinsics";
import { constants, messages } from "./helpers";

const KERNEL = { linkerSymbols: new Set(), kernelCalls: new Set(Object.keys(INTRINSICS)) };
const inFunction = (body) => `#include <stdio.h>\nvoid f (int i, long long l, char *s, int *p) { ${body} }`;

describe("a warning", () => {
  test.each([
    [inFunction('printf ("%d %d", l, i);'), "format '%d' expects a 32-bit integer (use %lld for 64 bits)"],
    [inFunction('printf ("%lld", i);'), "format '%lld' expects a 64-bit integer, but the argument has type 'int'"],
    [inFunction('printf ("%s", i);'), "format '%s' expects a string"],
    [inFunction('printf ("%s", p);'), "format '%s' expects a string"],
    [inFunction('printf ("%*d", i);'), "format '%*d' expects a matching argument"],
    [inFunction('printf ("done", i);'), "too many arguments for the format"],
    [inFunction('printf ("%f", i);'), "Pintos's printf has no conversion '%f'"],
    [inFunction("if (i = 3) {}"), "an assignment is used as a condition"],
    [inFunction("for (; i = *p;) {}"), "an assignment is used as a condition"],
    [inFunction("ASSERT (i = 0);"), "an assignment is used as a condition"],
    ["int f (int i) { if (i) return 1; }", "control reaches the end of 'f', which must return 'int'"],
    ["int f (int i) { while (1) if (i) break; }", "control reaches the end of 'f'"],
    ["int f (int i) { switch (i) { case 0: return 1; default: break; } }", "control reaches the end of 'f'"],
  ])("comes for %s", async (text, expected) => {
    expect(await messages(text)).toEqual([expect.stringContaining(`warning: ${expected}`)]);
  });

  test.each([
    inFunction('printf ("%d%% %-5.*s %zu %c %x %lld %d", i, i, s, sizeof i, *s, p, l, l);'),
    inFunction("printf (s, i);"),
    inFunction("if ((i = 3)) {} while (*s++ = *p++) {} if (i = printf (s)) {} if ((i = 3) > 2) {}"),
    "int f (int i) { if (i) return 1; else return 2; }",
    "int f (int i) { for (;;) switch (i) { case 0: break; } }",
    "int f (int i) { do return 1; while (i); }",
    "enum e { A, B }; int f (enum e e) { switch (e) { case A: return 1; case B: return 2; } }",
    "#include <debug.h>\nint f (int i) { if (i) return 1; NOT_REACHED (); }",
    "int f (int i) { if (i) return 1; __builtin_unreachable (); }",
    "int main (void) { }",
  ])("does not come for %s", async (text) => {
    expect(await messages(text)).toEqual([]);
  });

  test("of a format follows the data model", async () => {
    expect(await messages(inFunction('printf ("%ld %d %d", l, l, i);'), { model: LP64 })).toEqual([]);
    expect(await messages(inFunction('printf ("%ld", i);'), { model: LP64 })).toHaveLength(1);
  });

  test.each([
    ["void g (long long n) { }", "g (1)", {}, "argument 1 goes as 'int' where 'long long' is read"],
    ["void g (int a, int b) { }", "g (1ll, 2)", {}, "argument 1 goes as 'long long' where 'int' is read"],
    ["void g (int a, int b) { }", "g (1)", {}, "it gets 1 and reads 2"],
    ["void *g (void) { return 0; }", "g ()", { model: LP64 }, "the pointer that it returns is cut to an 'int'"],
    ["void g (char c, void *p) { }", "g (1, 0)", {}, "implicit declaration"],
  ])("says what goes wrong in a call of %s as %s", async (definition, call, options, expected) => {
    const other = { files: { "/w/g.c": definition }, sources: ["/w/g.c"], ...options };
    expect((await messages(`void f (void) { ${call}; }`, other)).at(-1)).toContain(expected);
  });
});

test("assembly that uses its operands in another way than Pintos's is left until it is reached", async () => {
  const text = 'void f (int i) { asm ("mov %%cr3, %0" : : "r" (i + 1)); asm ("lidt %0" : : "r" (i + 1)); }';
  expect(await messages(text, KERNEL)).toEqual([]);
});

describe("floating point", () => {
  test("is folded where gcc folds it", async () => {
    const text =
      "1e6, 0.5 * 100, -2.9, (int) 1.5f + 1, (double) 7 / 2 * 10, 1.5 > 1, (int) 1e30, 1 ? 2.5 : 3, .1f > .1";
    expect(await constants("", text)).toEqual([1e6, 50, -2, 2, 35, 1, 2 ** 31 - 1, 2, 1]);
  });

  test("may bound an integer", async () => {
    expect(await messages(inFunction("for (i = 0; i < 1e3; i++) {}"))).toEqual([]);
  });

  test.each(["i *= 0.5;", "i = i / 2.0;", 'printf ("%d", 1.5);', "float x;"])("is refused in %s", async (body) => {
    expect(await messages(inFunction(body))).toEqual([expect.stringContaining("floating point is not supported")]);
  });

  test("in a kernel is left until it is reached", async () => {
    const text = "struct s { float load; }; double half (int i) { double d = i; return d / 2; }";
    expect(await messages(text, KERNEL)).toEqual([]);
  });
});
