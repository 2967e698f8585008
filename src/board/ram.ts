/** What every loader does: it maps RAM, and leaves the command line and the test where the kernel looks for them. */

import { InputError } from "../common/errors";
import type { Context } from "../machine/contract";
import { PAGE_SIZE } from "../machine/memory/addresses";
import type { Board } from "./board";
import { macroValue } from "./build/macros";
import { INTERRUPT_STUBS, TEST_NAME } from "./layout";

const MEGABYTE = 2 ** 20;
/** The machine wants room for arguments above a thread's first frame. */
const HEADROOM = 64;
const VECTORS = 256;
const STUB_SIZE = 16;

/** Opens all of RAM but the kernel's code and constants. Returns its size in pages. */
export function mapRam({ machine, config }: Board): number {
  const { memory, program } = machine;
  const { memoryStart, codeStart } = program.model;
  const size = config.megabytes * MEGABYTE;
  memory.protect(memoryStart, size, "open");
  const codeEnd = (program.functions.at(-1)?.address ?? codeStart) + 1;
  memory.protect(codeStart, codeEnd - codeStart, "read-only");
  for (const segment of program.executable.segments) memory.protect(segment.address, segment.size, segment.protection);
  machine.blocks.watchStatics();
  machine.lowMemoryMapped = true;
  return size / PAGE_SIZE;
}

/** Where `loader.h` puts one of the loader's variables. */
export function loaderAddress({ machine }: Board, macro: string): number | undefined {
  const physical = macroValue(machine.program, macro);
  return physical === undefined ? undefined : machine.program.model.memoryStart + physical;
}

/** `intr_stubs`: the address of each vector's entry. */
export function writeStubTable({ machine: { memory, program } }: Board, table: number): void {
  const first = program.model.memoryStart + INTERRUPT_STUBS;
  for (let vector = 0; vector < VECTORS; vector++) {
    memory.setPointer(table + memory.wordSize * vector, first + STUB_SIZE * vector);
  }
}

export function writeCommandLine(board: Board): void {
  const { machine, config } = board;
  const [count, words] = [loaderAddress(board, "LOADER_ARG_CNT"), loaderAddress(board, "LOADER_ARGS")];
  if (count === undefined || words === undefined) {
    throw new InputError(
      "threads/loader.h does not define LOADER_ARGS and LOADER_ARG_CNT, where the command line goes",
    );
  }
  machine.memory.setI32(count, config.commandLine.length);
  machine.memory.write(words, new TextEncoder().encode(`${config.commandLine.join("\0")}\0`));
}

/** A test that `run_test` does not know takes the place of the first one that it does. */
export function registerTest({ machine, config, image }: Board): void {
  const { listed, firstRow } = image.tests;
  if (listed.get(config.testName) === config.test || !firstRow) return;
  const name = machine.program.model.memoryStart + TEST_NAME;
  machine.memory.write(name, new TextEncoder().encode(`${config.testName}\0`));
  machine.memory.setPointer(firstRow.name, name);
  machine.memory.setPointer(firstRow.test, machine.program.addressOf(config.test) ?? 0);
}

/** A thread without frames, in this page. As on a real machine, nothing stops its stack at the page's end. */
export function emptyContext({ machine, structs }: Board, page: number): Context {
  const stackHigh = page + PAGE_SIZE + HEADROOM;
  return {
    frames: [],
    stackLow: machine.program.model.memoryStart,
    stackHigh,
    stackGuard: page + structs.pcbSize,
    result: 0,
    resultHigh: 0,
  };
}
