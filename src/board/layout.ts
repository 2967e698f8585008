/** Where things lie in the board's RAM. The kernel's code starts at `DataModel.codeStart`, and its pools above `KERNEL_END`. */

import { ILP32 } from "../c/data-model";
import { PAGE_SIZE } from "../machine/memory/addresses";

/** The variables that assembly files define, and the name of a test that the tree does not list. */
export const ASSEMBLY_DATA = ILP32.memoryStart + 0x10000;
export const TEST_NAME = ILP32.memoryStart + 0x14000;
/** For the strings and structs of an expression that the debugger evaluates. */
export const EVALUATION_SPACE = ILP32.memoryStart + 0x15000;
export const EVALUATION_SIZE = 0xa000;
/** The page of the first thread, as Stanford's loader chooses it. */
export const FIRST_STACK_PAGE = ILP32.memoryStart + 0xe000;
/** The screen's text memory begins here, so the kernel's code and data must end before it. */
export const IMAGE_END = ILP32.memoryStart + 0xb8000;
export const KERNEL_END = ILP32.memoryStart + 0x140000;

export function pageOf(address: number): number {
  return address & -PAGE_SIZE;
}
