/** The rules of the signals say why the reference kernel does something. Of another kernel they could be false. */

import { PCB } from "../../kernel/pcb";
import { ReferenceKernel } from "../../kernel/target/reference";
import { Namer } from "../../run/namer";

/** The kernel of this run, if it is the reference. */
export function referenceOf({ target }: Namer): ReferenceKernel | undefined {
  return target instanceof ReferenceKernel ? target : undefined;
}

/** ` (M5)`, with its leading space; nothing for another kernel. */
export function cite(namer: Namer, rule: string): string {
  return referenceOf(namer) ? ` (${rule})` : "";
}

/** The name of one of the reference kernel's own lists, which no C variable holds. */
export function kernelListName(namer: Namer, list: number): string | undefined {
  const kernel = referenceOf(namer);
  if (!kernel || list < kernel.readyQueues || list > kernel.allList) return undefined;
  return list === kernel.allList ? "the list of all threads" : "the ready list";
}

/** The name of the field at this offset in the reference's `struct thread`. */
export function pcbFieldAt(offset: number): string | undefined {
  return Object.entries(PCB).findLast(([, start]) => start <= offset)?.[0];
}
