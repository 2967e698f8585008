import { describe, expect, test } from "vitest";
import { LIMITS } from "../../src/c/limits";
import { start } from "../machine/harness";
import { messages } from "./helpers";

const inFunction = (body) =>
  `struct s { struct s *p; } s = { &s }, *p = &s; int g (int a) { return a; } int f (int a) { ${body} }`;
const nest = (open, core, close) => (depth) => open.repeat(depth) + core + close.repeat(depth);
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index + 1)).join("\n");
const refusal = (words) => [expect.stringMatching(new RegExp(`^error: .*${words}`))];

/** Within the limits, code must also get through the code generator and JavaScript's own compiler. */
async function result(text) {
  return (await start(`${text}\nint main (void) { ${text.includes("int f (") ? "f (0);" : ""} return 7; }`)).finish();
}

describe("nesting", () => {
  test.each([
    ["parentheses", (n) => inFunction(`return ${nest("(", "a", ")")(n)};`)],
    ["unary operators", (n) => inFunction(`return ${"~".repeat(n)}a;`)],
    ["casts", (n) => inFunction(`return ${"(int)".repeat(n)}a;`)],
    ["sizeof", (n) => inFunction(`return ${"sizeof ".repeat(n)}a;`)],
    ["assignments", (n) => inFunction(`${"a = ".repeat(n)}a;`)],
    ["conditionals", (n) => inFunction(`${"a ? a : ".repeat(n)}a;`)],
    ["calls", (n) => inFunction(`${nest("g (", "a", ")")(n)};`)],
    ["members", (n) => inFunction(`p${"->p".repeat(n)};`)],
    ["blocks", (n) => inFunction(nest("{", "", "}")(n))],
    ["loops", (n) => inFunction(`${"while (a) ".repeat(n)};`)],
    ["statement expressions", (n) => inFunction(`${nest("({", "a", ";})")(n)};`)],
    ["declarators", (n) => `int ${nest("(", "a", ")")(n)};`],
    ["pointers", (n) => `int ${"*".repeat(n)}a;`],
    ["typeof", (n) => `${nest("typeof (", "int", ")")(n)} a;`],
    ["typedefs", (n) => `typedef int t0;\n${lines(n, (i) => `typedef t${i - 1} t${i}[1];`)}`],
    ["structs", (n) => nest("struct {", "int a;", "} a;")(n)],
    ["structs by name", (n) => `struct s0 {};\n${lines(n, (i) => `struct s${i} { struct s${i - 1} a; };`)}`],
    ["initializers", (n) => `int a = ${nest("{", "1", "}")(n)};`],
    ["macro calls", (n) => `#define M(x) x\nint a = ${nest("M (", "1", ")")(Math.min(n, 1000))};`],
    ["conditions", (n) => `#if ${nest("(", "1", ")")(n)}\n#endif`],
  ])("of %s", async (_, program) => {
    expect(await result(program(LIMITS.nesting - 6))).toBe(7);
    expect(await messages(program(10_000))).toEqual(refusal(`nested more than ${LIMITS.nesting} deep`));
  });
});

describe("chains", () => {
  test.each([
    ["sums", (n) => `return a${" + a".repeat(n)};`],
    ["commas", (n) => `a${", a".repeat(n)};`],
    ["else if", (n) => `if (a);${" else if (a);".repeat(n)}`],
    ["sums within sums", (n) => `return ${nest("(", "a", `${" + a".repeat(n / 10)})`)(10)};`],
  ])("of %s", async (_, body) => {
    expect(await result(inFunction(body(LIMITS.chain)))).toBe(7);
    expect(await messages(inFunction(body(LIMITS.chain + 10)))).toEqual(refusal("in one chain"));
  });
});

describe("sizes", () => {
  const doubling = (count, body) => lines(count, (i) => `#define M${i}${body(`M${i - 1}`)}`);

  test.each([
    ["a file", " ".repeat(LIMITS.sourceSize + 1), "larger than 8 MB"],
    ["an expansion", `#define M0\n${doubling(60, (m) => ` ${m} ${m}`)}\nM60`, "more than 2000000 tokens"],
    [
      "a pasted token",
      `#define M0(x) x\n${doubling(60, (m) => `(x) ${m}(x##x)`)}\nM60(a)`,
      "more than 65536 characters",
    ],
    ["includes within includes", '#include "t.c"', "nested more than 200 deep"],
    [
      "a macro's parameters",
      `#define M(${lines(2000, (i) => `p${i},`).replaceAll("\n", "")}...)`,
      "more than 1024 parameters",
    ],
    ["a function's parameters", `int f (${"int, ".repeat(2000)}...);`, "more than 1024 parameters"],
    ["a struct's members", `struct { ${lines(5000, (i) => `int m${i};`)} } s;`, "more than 4096 members"],
    ["an array", "int a[1 << 30];", "larger than the limit of 64 MB"],
    ["a struct", "struct { char a[40 << 20], b[40 << 20]; } s;", "larger than the limit of 64 MB"],
    ["a designated index", "int a[] = { [1 << 30] = 1 };", "larger than the limit of 64 MB"],
    ["a range", "char a[] = { [0 ... 1 << 24] = 1 };", "more than 1048576 values"],
  ])("of %s", async (_, text, words) => expect(await messages(text)).toEqual(refusal(words)));

  test("of the tree of includes", async () => {
    const files = { "/w/0.h": "" };
    for (let i = 1; i <= 40; i++) files[`/w/${i}.h`] = `#include "${i - 1}.h"\n`.repeat(2);
    expect(await messages('#include "40.h"', { files })).toEqual(refusal("more than 20000 files"));
  });
});

test("errors and warnings are capped", async () => {
  const errors = await messages(lines(500, (i) => `int a${i} = ;`));
  expect([errors.length, errors.at(-1)]).toEqual([LIMITS.errors + 1, "error: stopping after 20 errors"]);
  expect(await messages(lines(500, (i) => `int *a${i} = 1;`))).toHaveLength(LIMITS.warnings);
});
