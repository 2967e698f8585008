import headers from "bundled:include";
import library from "bundled:library";
import { describe, expect, test } from "vitest";
import { translate } from "../../src/c/translate";
import { KERNEL_CALL_NAMES } from "../../src/kernel/calls";

const PROTOTYPE = /^(?!typedef)\w[\w *]*[ *](\w+) \(/gm;
const DECLARATION = /^ *(?:#define (?!__\w+_H$)|[a-zA-Z])/;

async function diagnose(text) {
  const { diagnostics } = await translate({
    sources: [{ path: "/p/t.c", text, isBundled: false }],
    includePaths: [],
    defines: [],
    readFile: async () => undefined,
    headers,
    library,
    kernelCalls: KERNEL_CALL_NAMES,
  });
  return diagnostics.map(({ message }) => message);
}

/** The lines that declare something and have no contract above them. A macro's NDEBUG form shares its contract. */
function undocumented(header) {
  const lines = header.replace(/^#else$[^]*?^#endif$/gm, "").split("\n");
  return lines.filter((line, index) => DECLARATION.test(line) && !/(\*\/|[^;]\)|,)$/.test(lines[index - 1]));
}

describe.each(Object.entries(headers))("%s", (path, text) => {
  test("compiles alone and twice, and each function that it declares links", async () => {
    const functions = [...text.matchAll(PROTOTYPE)].map(([, name]) => `(void *) ${name},`).join(" ");
    const source = `#include <${path}>\n#include <${path}>\nvoid *functions[] = { ${functions} 0 };`;
    expect(await diagnose(source)).toEqual([]);
  });

  test("gives each declaration a contract", () => expect(undocumented(text)).toEqual([]));
});

test("every call of the kernel and the library is declared", () => {
  const declared = [...Object.values(headers).join("\n").matchAll(PROTOTYPE)].map(([, name]) => name);
  const defined = [
    ...KERNEL_CALL_NAMES,
    ...Object.values(library)
      .join("\n")
      .match(/(?<!^static.*\n)^\w+(?= \()/gm),
  ];
  expect(defined.filter((name) => !name.startsWith("__") && !declared.includes(name))).toEqual([]);
});

test("a stock test may use the names of the signal API and of standard C for itself", async () => {
  const source = `#include <stdio.h>
    #include <stdlib.h>
    #include "tests/threads/tests.h"
    #include "threads/init.h"
    #include "threads/synch.h"
    #include "threads/thread.h"
    #include "devices/timer.h"
    static struct condition signal;
    static bool kill;
    static int abs (int value) { return value; }
    static void exit (struct lock *lock) { cond_signal (&signal, lock); }
    void test_t (void) { exit (NULL); kill = abs (1); }`;
  expect(await diagnose(source)).toEqual([]);
});
