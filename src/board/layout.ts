/** What the board itself keeps in RAM, by physical address. No kernel gives out memory below 640 kB. */

import { PAGE_SIZE } from "../machine/memory/addresses";

/** The variables that assembly files define. */
export const ASSEMBLY_DATA = 0x10000;
/** The kernel only copies the addresses of the interrupt stubs into its table, so no code lies there. */
export const INTERRUPT_STUBS = 0x11000;
/** The name of a test that the tree does not list. */
export const TEST_NAME = 0x14000;
/** For the strings and structs of an expression that the debugger evaluates. */
export const EVALUATION_SPACE = 0x15000;
export const EVALUATION_SIZE = 0xa000;

export function pageOf(address: number): number {
  return address & -PAGE_SIZE;
}
