import { describe, expect, test } from "vitest";
import { messages, preprocessed, translateText } from "./helpers";

describe("macros", () => {
  test.each([
    ["#define a a b\n#define b a\na b", "a a a b"],
    ["#define f(x) x * g\n#define g(x) f(x)\nf(2)(9)", "2 * 9 * g"],
    ["#define f(x) [x]\n#define g f\ng (1) f + f\n(2)", "[ 1 ] f + [ 2 ]"],
    ["#define id(x) x\nid(id(id)(1))", "id ( 1 )"],
    ["#define f(x, y) y x\nf((1, 2), ) f(,)", "( 1 , 2 )"],
    ["#define f (x) x\nf", "( x ) x"],
    ['#define s(x) #x\ns(  a  +\n "b\\n" \'"\' ) s()', '"a + \\"b\\\\n\\" \'\\"\'" ""'],
    ["#define s(x) #x\n#define t(x) s(x)\n#define N 4\ns(N) t(N) t(a N+N)", '"N" "4" "a 4+4"'],
    ["#define c(x, y, z) x ## y ## z\nc(1,2,3) c(,4,5) c(6,,7) c(8,,) c(,,) c(<,<,=)", "123 45 67 8 <<="],
    ["#define ab 1\n#define a 2\n#define c(x, y) x ## y x\nc(a, b)", "1 2"],
    ["#define p(f, ...) g(f, ## __VA_ARGS__)\np(1) p(1,) p(1, 2, 3)", "g ( 1 ) g ( 1 , ) g ( 1 , 2 , 3 )"],
    ["#define p(args...) g(args) #args\np(1, 2)", 'g ( 1 , 2 ) "1, 2"'],
    ["#define E\n#define p(a, ...) a __VA_OPT__(+ (__VA_ARGS__))\np(1) p(1, E) p(1, 2)", "1 1 1 + ( 2 )"],
    ["#define twice(x) x x\n__COUNTER__ twice(__COUNTER__) __COUNTER__", "0 1 1 2"],
    ['#define here __LINE__\n\nhere __FILE__\n#line 50 "x.c"\nhere __FILE__', '3 "t.c" 50 "x.c"'],
    ["#def\\\nine A 1 \\  \n + 2 // no \\\n 3\nA __LINE__", "1 + 2 5"],
    ["#define f(x) x\nf(\n#ifdef f\n1\n#else\n2\n#endif\n)", "1"],
    ['#define A 1\n#pragma push_macro("A")\n#undef A\nA\n#pragma pop_macro("A")\nA', "A 1"],
    ["#define H #\nH define x\n#\n/* */ # define y 1\ny", "# define x 1"],
    ["__i386__ __SIZEOF_LONG__ __STDC_VERSION__", "1 4 201112L"],
  ])("%j", async (text, tokens) => expect(await preprocessed(text)).toBe(tokens));

  test("options define macros", async () => {
    expect(await preprocessed("A B C(2)", { defines: ["A", "B=x=y", "C(n)=-n"] })).toBe("1 x = y - 2");
  });
});

describe("conditions", () => {
  test.each([
    "1 + 2 * 3 == 7 && !unknown",
    "-1 < 0 && -1 > 0u && 0xffffffff + 1 > 0 && (1 ? -1 : 0u) > 0",
    "1 || 1 / 0",
    "defined __GNUC__ && defined (__LINE__) && !defined (nothing)",
    "'a' == 97 && ~0 >> 63 == -1",
    '__has_include (<stdio.h>) && !__has_include ("nothing.h")',
  ])("%s", async (condition) => {
    expect(await preprocessed(`#if ${condition}\nyes\n#endif\n#if !(${condition})\nno\n#endif`)).toBe("yes");
  });

  test("a skipped group need not be C", async () => {
    const text = "#if 0\nit's “odd”\n#if 1 /\n#bogus\n#else\n#endif\n#elif 1\na\n#elif 1 / 0\nb\n#else\nc\n#endif";
    expect(await preprocessed(text)).toBe("a");
  });
});

describe("errors", () => {
  test.each([
    ["#if 1", "unterminated #if: its #endif is missing"],
    ["#endif", "#endif without #if"],
    ["#if 1\n#else\n#else\n#endif", "#else after #else"],
    ["#if 1 +\n#endif", "expected a value in #if"],
    ["#if 1 2\n#endif", "missing binary operator before '2'"],
    ["#if __has_include (<list.h>\n#endif", "missing binary operator before '('"],
    ["#if 1 / 0\n#endif", "division by zero or a negative shift in #if"],
    ["#inclde <stdio.h>", "invalid preprocessing directive #inclde; did you mean 'include'?"],
    ["#include stdio.h", 'expected "FILENAME" or <FILENAME>'],
    ["#define 1", "#define needs a macro's name"],
    ["#define f(a, a)", "duplicate macro parameter 'a'"],
    ["#define f(a) #b", "'#' is not followed by a macro parameter"],
    ["#define f(a) a ##", "'##' cannot appear at either end of a macro expansion"],
    ["#define f(a) a ## +\nf(1)", "pasting '1' and '+' does not give a valid token"],
    ["#define f(a)\nf(1, 2)", "macro 'f' takes 1 argument, not 2"],
    ["#define f(a)\nf(1", "unterminated argument list invoking macro 'f'"],
    ["#error don't", "#error don't"],
  ])("%j", async (text, message) => expect(await messages(text)).toEqual([`error: ${message}`]));
});

describe("includes", () => {
  const tree = {
    "/p/src/threads/thread.h": "#error the tree's own",
    "/p/src/lib/kernel/list.h": "#error the tree's own",
    "/p/src/tests/threads/tests.h": "#error the tree's own",
  };

  test.each([
    ['"threads/thread.h"', "struct thread"],
    ["<threads/thread.h>", "struct thread"],
    ['"../../threads/thread.h"', "struct thread"],
    ['"../threads/thread.h"', "struct thread"],
    ['"thread.h"', "struct thread"],
    ['"list.h"', "struct list"],
    ["<kernel/list.h>", "struct list"],
    ['"lib/kernel/list.h"', "struct list"],
    ['"../../lib/kernel/list.h"', "struct list"],
    ['"lib/stdio.h"', "typeof (&printf)"],
    ['"tests.h"', "typeof (&msg)"],
  ])("%s is ours, inside a Pintos tree and outside", async (header, type) => {
    const text = `#include ${header}\nint size = sizeof (${type});`;
    expect(await messages(text)).toEqual([]);
    expect(await messages(text, { path: "/p/src/tests/threads/t.c", files: tree, includePaths: ["/p/src"] })).toEqual(
      [],
    );
  });

  test.each(["/w", "/w/lib"])("a user's list.h in %s wins, but only in quotes", async (folder) => {
    const options = { path: `${folder}/t.c`, files: { [`${folder}/list.h`]: "mine" } };
    expect(await preprocessed('#include "list.h"', options)).toBe("mine");
    expect(await preprocessed("#include <list.h>", options)).toContain("list_push_back");
  });

  test("other files come from the includer's folder, then the include paths", async () => {
    const files = {
      "/w/sub/a.c": '#include "b.h"\n#define C <c.h>\n#include C',
      "/w/sub/b.h": "near",
      "/i/b.h": "far",
      "/i/c.h": "c",
    };
    expect(await preprocessed('#include "sub\\a.c"', { files, includePaths: ["/i"] })).toBe("near c");
  });

  test.each([
    ["a link or another case", "/w/t.c", ["/w/link/A.h", "/w/a.h"], '"link/A.h"', []],
    ["a drive letter's case", "c:/w/t.c", ["C:/w/a.h", "c:/w/a.h"], "<a.h>", ["C:/w"]],
    ["a URI's path", "/c:/w/t.c", ["c:/w/a.h", "/c:/w/a.h"], "<a.h>", ["c:/w"]],
  ])("#pragma once knows a file that is reached through %s", async (_, path, paths, other, includePaths) => {
    const files = Object.fromEntries(paths.map((each) => [each, "#pragma once\na"]));
    expect(await preprocessed(`#include "a.h"\n#include ${other}`, { path, files, includePaths })).toBe("a");
  });

  test("guards and #pragma once keep a file out, and nothing else does", async () => {
    const files = {
      "/w/a.h": "#pragma once\na",
      "/w/b.h": "#ifndef B\n#define B\nb\n#endif",
      "/w/c.h": "#ifndef B\n#endif\nc",
    };
    const all = '#include "a.h"\n#include "b.h"\n#include "c.h"\n';
    expect(await preprocessed(`${all}${all}#undef B\n${all}`, { files })).toBe("a b c c b c");
  });

  test("the user's files that were read are listed", async () => {
    const { files } = await translateText('#include "a.h"\n#include "stdio.h"', { files: { "/w/a.h": "" } });
    expect(files.map(({ path }) => path)).toEqual(["/w/t.c", "/w/a.h"]);
  });
});
