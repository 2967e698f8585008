/** Stands in for the assembly files of Pintos on the i386. */

import { ILP32 } from "../../c/data-model";
import { PAGE_SIZE } from "../../machine/memory/addresses";
import { ASSEMBLY_DATA } from "../layout";
import type { Processor } from "../processor";
import { emptyContext, loaderAddress, mapRam, registerTest, writeCommandLine, writeStubTable } from "../ram";
import { keepsInterruptsOn, pushInterruptFrame } from "./interrupt-frame";
import { savedStackPointer, saveThread, startThread } from "./switch";

const { memoryStart, codeStart } = ILP32;
const FIRST_STACK_PAGE = memoryStart + 0xe000;
/** The screen's text memory begins here. */
const IMAGE_END = memoryStart + 0xb8000;
const KERNEL_END = memoryStart + 0x140000;
const RAM_PAGES = memoryStart + ASSEMBLY_DATA;
const STUB_TABLE = RAM_PAGES + 0x100;

export const I386: Processor = {
  model: ILP32,
  firstStackPage: FIRST_STACK_PAGE,
  imageEnd: IMAGE_END,
  assemblyFunctions: new Set(["switch_threads", "switch_entry", "switch_thunk", "intr_exit"]),
  linkerSymbols: new Map([
    ["_start", codeStart],
    ["_end_kernel_text", codeStart + PAGE_SIZE],
    // Static data starts as zeros, so there is nothing left for the kernel to clear.
    ["_start_bss", KERNEL_END],
    ["_end_bss", KERNEL_END],
    ["_end", KERNEL_END],
    ["init_ram_pages", RAM_PAGES],
    ["ram_pages", RAM_PAGES],
    ["intr_stubs", STUB_TABLE],
  ]),
  knownAssembly: /^(?:loader|start|switch|intr-stubs|kernel\.lds)\.S$/,

  load(board) {
    const { machine, image } = board;
    const { memory } = machine;
    const pages = mapRam(board);
    memory.setI32(RAM_PAGES, pages);
    memory.setI32(loaderAddress(board, "LOADER_RAM_PGS") ?? RAM_PAGES, pages);
    writeStubTable(board, STUB_TABLE);
    writeCommandLine(board);
    registerTest(board);
    const context = emptyContext(board, FIRST_STACK_PAGE);
    machine.pushCall(context, image.main, FIRST_STACK_PAGE + PAGE_SIZE - 4);
    return context;
  },

  calls(board) {
    const { memory } = board.machine;
    const unsupported = (name: string) => () => board.request({ kind: "unsupported", what: `a call of ${name}` });
    return {
      switch_threads(args) {
        board.request({ kind: "switch", from: memory.i32(args), to: memory.i32(args + 4) });
      },
      switch_entry: unsupported("switch_entry"),
      switch_thunk: unsupported("switch_thunk"),
      intr_exit: unsupported("intr_exit"),
    };
  },

  pushInterruptFrame,
  keepsInterruptsOn,
  saveThread,
  savedStackPointer,
  startThread,
};
