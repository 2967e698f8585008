import { expect, test } from "vitest";
import { linked, messages } from "./helpers";

const withUnit = (text) => ({ files: { "/w/u.c": text }, sources: ["/w/u.c"] });
const library = {
  "a.c": "int b (void);\nint\na (void)\n{\n  return b ();\n}\nstatic int\nhidden (void)\n{\n  return 0;\n}\n",
  "b.c": "int shared = 2;\nint\nb (void)\n{\n  return shared;\n}\n",
  "broken.c": "int\nnever (void)\n{\n  not C\n}\n",
};
const pathsOf = ({ units }) => units.map(({ file }) => file.path);

test("library units are compiled only when a name of theirs is used", async () => {
  expect(pathsOf(await linked("int a (void), never (void); int f (void) { return a (); }", { library }))).toEqual([
    "/w/t.c",
    "a.c",
    "b.c",
  ]);
  expect(pathsOf(await linked("extern int shared; int *p = &shared;", { library }))).toEqual(["/w/t.c", "b.c"]);
  expect(await messages("int hidden (void); void *p = hidden;", { library })).toEqual([
    "error: undefined reference to 'hidden'",
  ]);
});

test("what is left to the kernel is imported, unless the user defines it", async () => {
  const { imports } = await linked('int printf (const char *, ...); void sema_up (void) { printf (""); sema_up (); }');
  expect([...imports]).toEqual(["printf"]);
});

test("the user's definition wins over the library's", async () => {
  const { externals } = await linked("int shared = 1; int b (void); void *p = b;", { library });
  expect(externals.get("shared").place.file.path).toBe("/w/t.c");
});

test("a user may take the name of a function that our headers declare", async () => {
  expect(
    await messages("#include <stdlib.h>\nstatic int abs (int n) { return n; } void sort (int *a) {} int atoi;"),
  ).toEqual([]);
});

test("an undefined reference is reported once, with the nearest name", async () => {
  expect(await messages("void sema_upp (void); void f (void) { sema_upp (); sema_upp (); }")).toEqual([
    "error: undefined reference to 'sema_upp'; did you mean 'sema_up'?",
  ]);
});

test("a static inline function needs its references only if it is used", async () => {
  const text =
    "int gone (void); static inline int a (void) { return gone (); } static inline int b (void) { return a (); }";
  expect((await linked(text)).units[0].functions).toEqual([]);
  expect(await messages(`${text} void *p = b;`)).toEqual(["error: undefined reference to 'gone'"]);
});

test("tentative definitions merge into the one with a value", async () => {
  const { units, externals } = await linked("int n;", withUnit("int n = 3;"));
  expect(units.map(({ variables }) => variables)).toEqual([[], [externals.get("n")]]);
});

test.each([
  ["int n = 1;", "int n = 2;", ["error: multiple definition of 'n'"]],
  ["void f (void) {}", "void f (void) {}", ["error: multiple definition of 'f'"]],
  ["static void f (void) {}", "void f (void) {}", []],
  ["inline void f (void) {}", "inline void f (void) {}", []],
  ["int f (void); void *p = f;", "static int f (void) { return 1; }", ["error: undefined reference to 'f'"]],
  ["int f (void); void *p = f;", "int f;", ["error: 'f' is used as a function"]],
  ["int a = b;", "int c = d;", ["error: 'b' undeclared", "error: 'd' undeclared"]],
])("%s beside %s", async (first, second, expected) =>
  expect(await messages(first, withUnit(second))).toEqual(expected),
);
