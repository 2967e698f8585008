/** Rewrites a teacher's test for a kernel that has other names than the assignment's. */

import { CALLS_HEADER, CONSTANT_MACROS } from "../../board/signals/calls-header";
import type { SignalNames } from "../../board/signals/names";

/** Stands for SIG_UNBLOCK, which a kernel may number in one way as a signal and in another as a `how`. */
const EITHER_UNBLOCK = 1000;

/** Lets a test that is written with the assignment's own names call a kernel that spells them otherwise. */
export function withStudentNames(test: string, { functions }: SignalNames): string {
  const lastInclude = [...test.matchAll(/^[ \t]*#[ \t]*include\b.*\n/gm)].at(-1);
  if (!lastInclude || /#\s*include\s*"(?:.*\/)?signal-(?:calls|harness)\.h"/.test(test)) return test;
  const as = (macro: string, value: string): string => `((${value}) == ${EITHER_UNBLOCK} ? ${macro} : (${value}))`;
  const signal = as("SIGNAL_UNBLOCK", "S");
  const macros = [
    ...CONSTANT_MACROS.filter(([, name]) => !name.endsWith("UNBLOCK")).map(([macro, name]) => [name, macro]),
    ["SIG_UNBLOCK", String(EITHER_UNBLOCK)],
    ["sigset_t", "SIGNAL_SET"],
    ...(
      [
        ["signal", "S, A", `${signal}, A`],
        ["kill", "T, S", `T, ${signal}`],
        ["setlifetime", "T", "T"],
        ["sigemptyset", "X", "X"],
        ["sigfillset", "X", "X"],
        ["sigaddset", "X, S", `X, ${signal}`],
        ["sigdelset", "X, S", `X, ${signal}`],
        ["sigprocmask", "H, X, O", `${as("HOW_UNBLOCK", "H")}, X, O`],
      ] as const
    ).map(([name, parameters, args]) => [
      `${name}(${parameters})`,
      `${functions[name]?.symbol.name ?? name} (${args})`,
    ]),
  ];
  const end = lastInclude.index + lastInclude[0].length;
  return [
    `${test.slice(0, end)}#include "${CALLS_HEADER}"`,
    ...macros.map(([macro = "", body]) => `#undef ${macro.split("(")[0]}\n#define ${macro} ${body}`),
    `#line ${test.slice(0, end).split("\n").length}`,
    test.slice(end),
  ].join("\n");
}
