import headers from "bundled:include";
import { expect, test } from "vitest";
import { readFolder } from "../../scripts/bundled.mjs";
import { tempFolder } from "../support/cli";

test("headers that git has checked out with CRLF are bundled as those with LF are", () => {
  const withCrlf = Object.entries(headers).map(([name, text]) => [name, text.replaceAll("\n", "\r\n")]);
  expect(readFolder(tempFolder(Object.fromEntries(withCrlf)))).toEqual(headers);
});
