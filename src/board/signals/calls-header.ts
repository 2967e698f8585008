/** Writes the `signal-calls.h` that joins the signal suite to the names in one kernel. */

import { sizeOf } from "../../c/types";
import { basename } from "../../common/paths";
import { otherSpellings, type SignalConstant, type SignalFunction, type SignalNames } from "./names";

export const CALLS_HEADER = "signal-calls.h";

interface TreeFile {
  readonly path: string;
  readonly text: string;
}

export interface CallsHeader {
  readonly text: string;
  /** Each name that is not the assignment's, as `Signal for signal`. */
  readonly spellings: readonly string[];
  /** The calls and constants that nothing in the kernel matches. */
  readonly missing: readonly string[];
}

/** Each macro of the header, with the kernel's function and the arguments that it gets. */
const CALLS: readonly (readonly [macro: string, name: SignalFunction, args: string])[] = [
  ["call_ignore(SIG)", "signal", "SIG, ACTION_IGNORE"],
  ["call_default(SIG)", "signal", "SIG, ACTION_DEFAULT"],
  ["call_kill(TID, SIG)", "kill", "TID, SIG"],
  ["call_setlifetime(TICKS)", "setlifetime", "TICKS"],
  ["call_sigemptyset(SET)", "sigemptyset", "SET"],
  ["call_sigfillset(SET)", "sigfillset", "SET"],
  ["call_sigaddset(SET, SIG)", "sigaddset", "SET, SIG"],
  ["call_sigdelset(SET, SIG)", "sigdelset", "SET, SIG"],
  ["call_sigprocmask(HOW, SET, OLD)", "sigprocmask", "HOW, SET, OLD"],
];

export const CONSTANT_MACROS: readonly (readonly [macro: string, name: SignalConstant])[] = [
  ["SIGNAL_CHLD", "SIG_CHLD"],
  ["SIGNAL_CPU", "SIG_CPU"],
  ["SIGNAL_KILL", "SIG_KILL"],
  ["SIGNAL_UNBLOCK", "SIG_UNBLOCK"],
  ["SIGNAL_USER", "SIG_USER"],
  ["HOW_BLOCK", "SIG_BLOCK"],
  ["HOW_UNBLOCK", "HOW_UNBLOCK"],
  ["HOW_SETMASK", "SIG_SETMASK"],
  ["ACTION_IGNORE", "SIG_IGN"],
  ["ACTION_DEFAULT", "SIG_DFL"],
];

const INTEGER_TYPES: Readonly<Record<number, string>> = {
  1: "unsigned char",
  2: "unsigned short",
  4: "unsigned",
  8: "unsigned long long",
};
const NO_NAMES: SignalNames = { functions: {}, constants: {} };

/** `files` are the tree's, by their paths from its root. The macros that the teacher's `helper` defines are left to it. */
export function writeCallsHeader(found: SignalNames | undefined, files: readonly TreeFile[], helper = ""): CallsHeader {
  const names = found ?? NO_NAMES;
  const header = headerOf(files, names);
  const missing = new Set<string>();
  const isGiven = (macro: string): boolean =>
    new RegExp(`^\\s*#\\s*define\\s+${macro.split("(")[0]}\\b`, "m").test(helper);
  const define = (macro: string, body: () => string): string[] =>
    isGiven(macro) ? [] : `#define ${macro} ${body()}`.split("\n");

  const constants = CONSTANT_MACROS.flatMap(([macro, name]) =>
    define(macro, () => {
      if (!names.constants[name]) missing.add(name);
      return `(${names.constants[name]?.value ?? -1})`;
    }),
  );
  const calls = CALLS.flatMap(([macro, name, args]) =>
    define(macro, () => {
      const made = callOf(names, name, args);
      if ("call" in made) return made.call;
      missing.add(name);
      return `(fail ("${made.problem}"), -1)\n#define LACKS_${name} 1`;
    }),
  );
  const text = [
    "#ifndef TESTS_THREADS_SIGNAL_CALLS_H",
    "#define TESTS_THREADS_SIGNAL_CALLS_H",
    '#include "threads/thread.h"',
    ...(header === undefined ? [] : [`#include "${header}"`]),
    ...constants,
    ...define("SIGNAL_SET", () => INTEGER_TYPES[setSizeOf(names) ?? 2] ?? ""),
    ...calls,
    helper,
    "#endif\n",
  ].join("\n");
  return { text, spellings: otherSpellings(names), missing: [...missing] };
}

/** The header that declares `kill`, as an `#include` names it. */
function headerOf(files: readonly TreeFile[], { functions }: SignalNames): string | undefined {
  const kill = functions.kill?.symbol.name;
  const declaration = new RegExp(`^\\w[\\w *]*\\b${kill}\\s*\\(`, "m");
  const headers = files.filter(({ path }) => /^(?:include\/)?(?:threads|lib|devices)\/.*\.h$/.test(path));
  const found = headers.find(({ text }) => kill !== undefined && declaration.test(text));
  return (found ?? headers.find(({ path }) => basename(path) === "signal.h"))?.path.replace(/^include\//, "");
}

/** None unless a set is an integer, as the assignment asks. */
function setSizeOf({ functions }: SignalNames): number | undefined {
  const type = (functions.sigaddset ?? functions.sigemptyset)?.symbol.definition?.parameters[0]?.type;
  return type?.kind === "pointer" && type.target.kind === "integer" ? sizeOf(type.target) : undefined;
}

/** The call in C, or why it cannot be made. A function that returns nothing counts as returning 0. */
function callOf(names: SignalNames, name: SignalFunction, args: string): { call: string } | { problem: string } {
  const symbol = names.functions[name]?.symbol;
  if (!symbol) return { problem: `no function of the kernel matches ${name}` };
  if (symbol.storage !== "external") return { problem: `${symbol.name} is static, so a test cannot call it` };
  if (args.includes("SET") && setSizeOf(names) === undefined)
    return { problem: `${symbol.name} cannot be called, because a set must be an integer, passed by its address` };
  const parameters = symbol.definition?.parameters ?? [];
  if (parameters.length !== args.split(",").length)
    return { problem: `${symbol.name} does not take the assignment's arguments (${args.toLowerCase()})` };
  // The casts serve a function that no header declares.
  const passed = args.split(", ").map((arg, index) => {
    const type = parameters[index]?.type;
    return type?.kind === "integer" && sizeOf(type) === 8 ? `(long long) (${arg})` : arg;
  });
  const call = `${symbol.name} (${passed.join(", ")})`;
  return { call: symbol.type.result.kind === "void" ? `(${call}, 0)` : call };
}
