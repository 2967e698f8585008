/** Stands in for the assembly of KAIST's Pintos, on the x86-64. */

import { LP64 } from "../../c/data-model";
import { PAGE_SIZE } from "../../machine/memory/addresses";
import type { Board } from "../board";
import { ASSEMBLY_DATA } from "../layout";
import type { Processor } from "../processor";
import { emptyContext, loaderAddress, mapRam, registerTest, writeCommandLine, writeStubTable } from "../ram";
import { keepsInterruptsOn, pushInterruptFrame } from "./frame";
import { frameOffset, savedStackPointer, saveThread, startThread } from "./switch";

const { memoryStart, codeStart } = LP64;
const KERNEL_END = codeStart + 0x100000;
const STUB_TABLE = memoryStart + ASSEMBLY_DATA;

/** Offsets in the `struct multiboot_info` that the loader leaves. The memory map follows it. */
const enum Multiboot {
  flags = 0,
  mapLength = 44,
  mapAddress = 48,
  map = 52,
}
const USUAL_MULTIBOOT_INFO = 0x7000;
const HAS_MEMORY_MAP = 0x40;
const ENTRY_SIZE = 24;
const USABLE = 1;
/** As under QEMU, the BIOS keeps the end of the first 640 kB and the end of RAM for itself. */
const BASE_MEMORY_END = 0x9fc00;
const EXTENDED_MEMORY_START = 0x100000;
const BIOS_RESERVE = 0x20000;

export const X86_64: Processor = {
  model: LP64,
  firstStackPage: memoryStart,
  imageEnd: KERNEL_END,
  assemblyFunctions: new Set(),
  linkerSymbols: new Map([
    ["start", codeStart],
    ["_start", codeStart],
    ["_end_kernel_text", codeStart + PAGE_SIZE],
    // Static data starts as zeros, so there is nothing left for the kernel to clear.
    ["_start_bss", KERNEL_END],
    ["_end_bss", KERNEL_END],
    ["_end", KERNEL_END],
    ["intr_stubs", STUB_TABLE],
  ]),
  knownAssembly: /^(?:loader|start|intr-stubs|kernel\.lds)\.S$/,

  load(board) {
    const { machine, image } = board;
    writeMemoryMap(board, mapRam(board) * PAGE_SIZE);
    writeStubTable(board, STUB_TABLE);
    writeCommandLine(board);
    registerTest(board);
    const context = emptyContext(board, memoryStart);
    machine.pushCall(context, image.main, memoryStart + PAGE_SIZE - LP64.wordSize);
    return context;
  },

  calls(board) {
    const { memory } = board.machine;
    const threadOf = (pointer: number): number => memory.i32(pointer) - frameOffset(board);
    return {
      "cpu.switchFrames": (args) =>
        board.request({ kind: "switch", from: threadOf(args), to: threadOf(args + LP64.wordSize) }),
    };
  },

  pushInterruptFrame,
  keepsInterruptsOn,
  saveThread,
  savedStackPointer,
  startThread,
};

/** The usable parts of RAM, as the BIOS lists them. The kernel builds its pools and its page tables from this. */
function writeMemoryMap(board: Board, ramSize: number): void {
  const { memory } = board.machine;
  const info = loaderAddress(board, "MULTIBOOT_INFO") ?? memoryStart + USUAL_MULTIBOOT_INFO;
  const areas = [
    { start: 0, end: BASE_MEMORY_END },
    { start: EXTENDED_MEMORY_START, end: ramSize - BIOS_RESERVE },
  ];
  memory.setI32(info + Multiboot.flags, HAS_MEMORY_MAP);
  memory.setI32(info + Multiboot.mapLength, areas.length * ENTRY_SIZE);
  memory.setI32(info + Multiboot.mapAddress, info + Multiboot.map - memoryStart);
  // An entry is its size, the two halves of its start and of its length, and its type.
  const words = areas.flatMap(({ start, end }) => [ENTRY_SIZE - 4, start, 0, end - start, 0, USABLE]);
  words.forEach((word, index) => memory.setI32(info + Multiboot.map + 4 * index, word));
}
