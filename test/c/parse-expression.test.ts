import { expect, test } from "vitest";
import { parseExpression } from "../../src/c/parse-expression";
import { typeName } from "../../src/c/type-names";
import { linked } from "./helpers";

const { units } = await linked(`#define TWICE(n) ((n) * 2)
typedef int tid_t;
struct s { const char *const names[2]; tid_t tid; int (*compare) (const void *, ...); } all[3];
long x;
void f (void) {
  int early;
  char x;
}`);
const [unit] = units;
const { scope } = unit.functions[0].definition.body;

function typeOf(text, at?) {
  const result = parseExpression(text, unit, scope, at);
  return result.error ?? typeName(result.expression.type);
}

test.each([
  ["all", "struct s [3]"],
  ["&all", "struct s (*)[3]"],
  ["all->names", "const char *const [2]"],
  ["all[1].tid", "tid_t"],
  ["all->compare", "int (*)(const void *, ...)"],
  ["f", "void (void)"],
  ["TWICE (1ull)", "unsigned long long"],
  ["(signed char) early", "signed char"],
  ["eraly", "'eraly' undeclared; did you mean 'early'?"],
  ["g ()", "'g' undeclared"],
  ["early early", "expected an operator before 'early'"],
  ["", "expected an expression at the end of the input"],
  ["TWICE (", "unterminated argument list invoking macro 'TWICE'"],
  ["({ 1; })", "a statement expression is allowed only inside a function"],
])("%j gives %s", (text, expected) => expect(typeOf(text)).toBe(expected));

test("a local is not visible above its declaration", () => {
  const at = (line) => ({ file: unit.file, line, column: 20, length: 1 });
  expect([typeOf("x", at(6)), typeOf("x", at(7))]).toEqual(["long", "char"]);
});

test("the program stays as it is", () => {
  expect([typeOf("&early"), typeOf("sizeof (struct fresh { enum { A } a; })")]).toEqual(["int *", "unsigned int"]);
  expect(scope.names.get("early").addressTaken).toBe(false);
  expect([...scope.names.keys(), ...scope.tags.keys()]).toEqual(["early", "x"]);
});
