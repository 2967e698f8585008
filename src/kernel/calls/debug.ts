/** tests/threads/tests.h, debug.h, the ways to end a run, and the checks that our C library asks for. */

import { listHolding } from "../../machine/lists/links";
import { fault } from "../faults";
import type { Kernel } from "../kernel";
import { format } from "../library/format";
import { threadHolding } from "../threads";
import { argument } from "./arguments";
import type { CallTable } from "./table";

export const DEBUG_CALLS: CallTable = {
  msg: (kernel, args) => say(kernel, formatted(kernel, args, 0)),
  pass: (kernel) => say(kernel, "PASS"),
  fail(kernel, args) {
    const message = formatted(kernel, args, 0);
    say(kernel, `FAIL: ${message}`);
    fault({ kind: "fail", message });
  },
  debug_panic: (kernel, args) => fault({ kind: "panic", message: formatted(kernel, args, 3) }),
  __assertion_failed: (kernel, args) => fault({ kind: "assertion", condition: text(kernel, args) }),
  __precondition_failed: (kernel, args) => fault({ kind: "precondition", sentence: text(kernel, args) }),
  __bad_list: (kernel, args) => fault({ kind: "uninitialised", what: "list", address: argument(kernel, args, 0) }),
  __check_insert(kernel, args) {
    const element = argument(kernel, args, 1);
    const list = listHolding(kernel.memory, element);
    if (list === undefined || isInReturnedFrame(kernel, list, args)) return;
    fault({ kind: "two-lists", element, list, byKernel: false });
  },
  debug_backtrace(kernel) {
    const place = kernel.machine.program.sites[kernel.siteOf(kernel.running)]?.function.symbol.name ?? "?";
    kernel.print(`Call stack: ${place}.\n`);
  },

  abort: () => fault({ kind: "abort" }),
  exit: (kernel, args) => kernel.end({ kind: "powered-off", status: argument(kernel, args, 0) }),
  shutdown_power_off: (kernel) => kernel.end({ kind: "powered-off", status: 0 }),
};

function say(kernel: Kernel, line: string): void {
  kernel.print(`(${kernel.config.testName}) ${line}\n`);
}

function text(kernel: Kernel, args: number): string {
  return kernel.memory.string(argument(kernel, args, 0));
}

/** The text of a `printf` format in this slot, with the arguments that follow it. */
function formatted(kernel: Kernel, args: number, slot: number): string {
  return format(kernel.memory, argument(kernel, args, slot), args + kernel.memory.wordSize * (slot + 1));
}

/** A list that was a local of a function that has returned is no list any more, though its links may look whole. */
function isInReturnedFrame(kernel: Kernel, list: number, args: number): boolean {
  const owner = threadHolding(kernel, list);
  if (!owner) return false;
  return list < (owner === kernel.running ? args : (owner.context?.frames.at(-1)?.stackPointer ?? list));
}
