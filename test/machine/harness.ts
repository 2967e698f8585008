/** Runs C on the bare machine: one thread, the C library and a heap, but no kernel. */

import headers from "bundled:include";
import library from "bundled:library";
import { type DataModel, ILP32 } from "../../src/c/data-model";
import { translate } from "../../src/c/translate";
import { LIBRARY_CALLS } from "../../src/kernel/library";
import { compile } from "../../src/machine/compile";
import { Trap, type Context, type KernelCall, type Machine, type MachineFault } from "../../src/machine/contract";
import { createMachine } from "../../src/machine/machine";
import type { Program } from "../../src/machine/program";

export const PAGE = 4096;
export const MANY_STEPS = 2 ** 30 - 1;

function ownCalls(machine: Machine): Record<string, KernelCall> {
  const origin = () => ({ tid: 1, site: machine.callSite });
  const argument = (args: number) => machine.memory.i32(args);
  return {
    malloc: (args) => machine.heap.allocate(argument(args) >>> 0, origin()),
    calloc: (args) => machine.heap.allocate(argument(args) * argument(args + machine.memory.wordSize), origin()),
    free: (args) => void (argument(args) && machine.heap.free("malloc", argument(args), origin())),
    __precondition_failed: () => {
      throw new Error("a precondition of the library failed");
    },
  };
}

/** `hook` is a kernel call that each test can define. */
const KERNEL_CALLS = new Set([
  ...Object.keys(LIBRARY_CALLS),
  "malloc",
  "calloc",
  "free",
  "__precondition_failed",
  "hook",
]);

export function compileSource(...texts: string[]): Promise<Program> {
  return compileFor(ILP32, texts);
}

async function compileFor(model: DataModel, texts: string[]): Promise<Program> {
  const { program, diagnostics } = await translate({
    sources: texts.map((text, index) => ({ path: `/unit${index}.c`, text, isBundled: false })),
    includePaths: [],
    defines: [],
    model,
    readFile: async () => undefined,
    headers,
    library,
    kernelCalls: KERNEL_CALLS,
  });
  if (!program) throw new Error(diagnostics.map(({ place, message }) => `${place?.line}: ${message}`).join("\n"));
  return compile(program);
}

export interface Options {
  readonly model?: DataModel;
  readonly entry?: string;
  readonly args?: number[];
  readonly stackPages?: number;
  readonly hook?: (args: number, machine: Machine) => number | void;
}

export class Run {
  readonly machine: Machine;
  context: Context;
  output = "";

  constructor(
    readonly program: Program,
    { entry = "main", args = [], stackPages = 256, hook }: Options = {},
  ) {
    const machine = (this.machine = createMachine(program));
    const host = { machine, print: (text: string) => void (this.output += text) };
    const libraryCalls = Object.entries(LIBRARY_CALLS).map(([name, call]) => [name, (at: number) => call(host, at)]);
    machine.connect({ ...Object.fromEntries(libraryCalls), ...ownCalls(machine), hook: (at) => hook?.(at, machine) });
    const stack = machine.heap.allocatePages(stackPages, { tid: 1, site: 0 });
    this.context = machine.createContext(stack, stack + stackPages * PAGE, this.addressOf(entry), args);
  }

  addressOf(name: string): number {
    const symbol = this.program.linked.units[0]!.scope.names.get(name);
    if (symbol?.kind !== "variable" && symbol?.kind !== "function") throw new Error(`${name} is not declared`);
    return this.program.addressOf(symbol)!;
  }

  /** Runs to the end, and gives the result. */
  finish(steps = MANY_STEPS): number {
    while (this.machine.run(this.context, steps, false) !== "returned");
    return this.context.result;
  }

  fault(): MachineFault {
    try {
      this.finish();
    } catch (error) {
      if (error instanceof Trap) return error.cause;
      throw error;
    }
    throw new Error("the program ended without a fault");
  }

  /** The function and line of each frame, outermost first. */
  get backtrace(): string[] {
    return this.context.frames.map((frame) => {
      const site = this.program.sites[frame.site];
      return site ? `${site.function.symbol.name}:${site.place.line}` : "outside";
    });
  }
}

export async function start(source: string, options?: Options): Promise<Run> {
  return new Run(await compileFor(options?.model ?? ILP32, [source]), options);
}
