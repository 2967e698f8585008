import { memoryHost } from "../support/run";

export const KERNEL = ["tests/threads/tests.h", "threads/signal.h", "threads/synch.h", "threads/thread.h"]
  .map((header) => `#include "${header}"\n`)
  .join("");

/** A test whose body, which starts on line 6 unless `above` has lines, is the given code. */
export function inTest(body, above = "") {
  return `${KERNEL}${above}void test_t (void) {\n${body}\n}\n`;
}

/** The source as `/p/t.c`, and the offset of the cursor, which a `‸` marks. */
export function draftAt(source, files = {}, options = {}) {
  const text = source.replace("‸", "");
  const host = memoryHost({ "/p/t.c": text, ...files });
  return [{ host, path: "/p/t.c", text, options }, source.indexOf("‸")];
}

export function applyEdit(text, { start, end, text: inserted }) {
  return text.slice(0, start) + inserted + text.slice(end);
}
