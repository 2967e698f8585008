/** The rules of the signals say why the reference kernel does something. Of another kernel they could be false. */

import { PCB_LAYOUTS, type PcbLayout } from "../../kernel/pcb";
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

export function pcbLayout({ target }: Namer): PcbLayout {
  return PCB_LAYOUTS[target.machine.program.model.name];
}

/** The name of the field at this offset in the reference's `struct thread`. */
export function pcbFieldAt(namer: Namer, offset: number): string | undefined {
  return Object.entries(pcbLayout(namer).fields).findLast(([, start]) => start <= offset)?.[0];
}
