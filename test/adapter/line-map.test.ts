import { expect, test } from "vitest";
import { LineMap } from "../../src/adapter/line-map";

/** One letter stands for one line. */
const mapOf = (from, to) => new LineMap([...from].join("\n"), [...to].join("\n"));

test.each([
  ["abc", "abc", [1, 2, 3], [1, 2, 3]],
  ["abc", "xyabc", [3, 4, 5], [3, 4, 5]],
  ["abcd", "ad", [1, undefined, undefined, 2], [1, 2, 2, 2]],
  ["abc", "aXc", [1, 2, 3], [1, 2, 3]],
  ["abcd", "xabyd", [2, 3, 4, 5], [2, 3, 4, 5]],
])("the lines of %s in %s", (from, to, found, nearest) => {
  const map = mapOf(from, to);
  expect([...from].map((_, index) => map.find(index + 1))).toEqual(found);
  expect([...from].map((_, index) => map.nearest(index + 1))).toEqual(nearest);
});

test("a change of spacing or of line ends moves nothing", () => {
  expect(new LineMap("a = 1;\nb;\n", "\r\n  a=1;\r\nb;\r\n").find(1)).toBe(2);
});
