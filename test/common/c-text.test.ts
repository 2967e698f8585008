import { expect, test } from "vitest";
import { codeOf, withoutComments } from "../../src/common/c-text";

test.each([
  ["a /* b\r\nc */ d", "a     \r\n     d"],
  ['f ("/* x", \'"\'); // "y', "f (0     , 0  );      "],
  ['"a\\"b" c', "0      c"],
  ["// a \\\r\nb\r\nc", "      \r\n \r\nc"],
  ['"open\nb /* open\nc', "0    \nb        \n "],
])("the code of %j is %j", (text, code) => expect(codeOf(text)).toBe(code));

test("literals stay when only comments are hidden", () => {
  expect(withoutComments('#include "a//b.h" // c')).toBe('#include "a//b.h"     ');
});
