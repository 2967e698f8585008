import fs from "node:fs";
import headers from "bundled:include";
import { parseExpression } from "../../src/c/parse-expression";
import { compile } from "../../src/machine/compile";
import type { FuzzTarget } from "../fuzz/mutate";
import { linked, report, translateText } from "./helpers";

/** The C files below some folders of the repository. */
function programsIn(...folders) {
  return folders.flatMap((folder) =>
    fs
      .readdirSync(folder, { recursive: true })
      .filter((name) => name.endsWith(".c"))
      .sort()
      .map((name) => fs.readFileSync(`${folder}/${name}`, "utf8")),
  );
}

const MACROS = `#define s(x) #x
#define c(x, y) x ## y
#define v(f, ...) c(g, f) (s(f), ## __VA_ARGS__) __VA_OPT__(+ 1)
#if defined (s) && (1 << 3) / 2 > 'a' ? __has_include (<list.h>) : !__LINE__
#pragma pack (push, 2)
#elif 0
#line 7 "x.c"
#else
_Pragma ("once") int g1 (), a = sizeof (v(1) + v(1, 2, __COUNTER__));
#endif`;

/** Whatever the front end accepts, the code generator must take too. */
async function compileOrReport(text) {
  const { program } = await translateText(text);
  return program ? compile(program) : report(text);
}

let debugged;

export const frontEndTargets: FuzzTarget[] = [
  { name: "preprocessor", samples: [MACROS, MACROS, headers["debug.h"], headers["round.h"]], run: report },
  { name: "parser", samples: programsIn("library", "test/c/programs"), run: compileOrReport },
  {
    name: "expression",
    samples: [
      "list_entry (list_begin (&all), struct thread, elem)->name[0] == 'm' ? sizeof (int[3]) : -t->tid % 2",
      '(t->priority += PRI_MAX << 1, *(char (*)[2]) "ab" && _Generic (t, void *: 1, default: &t[1] - t))',
    ],
    async run(text) {
      debugged ??= await linked('#include "threads/thread.h"\nstruct list all; struct thread *t;');
      return parseExpression(text, debugged.units[0], debugged.units[0].scope);
    },
  },
];
