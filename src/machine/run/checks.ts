/** The slow ways out of generated code: to the checker, and to the observer. Each takes the steps that are left. */

import type { AccessChecker } from "../checks/checker";
import type { Machine } from "../contract";
import { AccessPart, Register, AccessUse } from "../executable";
import { MEMORY_SIZE } from "../memory/addresses";
import type { SiteId } from "../program";
import type { OverflowWarning } from "../warnings";

/** A warning may end the steps, so those that are left come back: as the result, or else in their register. */
export interface CheckServices {
  /** Returns the offset in memory to use, or -1 for a fault. See `Machine.lowMemoryMapped`. */
  checkAccess(steps: number, offset: number, size: number, use: AccessUse, site: SiteId): number;
  checkLocal(
    steps: number,
    offset: number,
    size: number,
    use: AccessUse,
    site: SiteId,
    local: number,
    start: number,
  ): number;
  overflow(steps: number, site: SiteId, operator: Operator, bits: 32 | 64, ...halves: number[]): number;
  badIndex(steps: number, site: SiteId, array: number, index: number, length: number): number;
}

type Operator = OverflowWarning["operator"];

export function createCheckServices(machine: Machine, checker: AccessChecker, registers: Int32Array): CheckServices {
  const { memory } = machine;
  const { memoryStart } = machine.program.model;
  const stepsLeft = (): number => registers[Register.steps] ?? 0;
  return {
    checkAccess(steps, offset, size, use, site) {
      registers[Register.steps] = steps;
      const address = (memoryStart + offset) | 0;
      if (memory.allows(address, size, (use & AccessUse.write) !== 0)) {
        checker.access(offset, size, use, site);
        return offset;
      }
      if ((use & AccessUse.write) === 0 && checker.excusesRead(address, size, site)) return offset;
      const isLow = machine.lowMemoryMapped && address >= 0 && address < MEMORY_SIZE;
      return isLow && memory.allows(memoryStart + address, size, false) ? address : -1;
    },
    checkLocal(steps, offset, size, use, site, local, start) {
      registers[Register.steps] = steps;
      checker.access(offset, size, use, site, local, start);
      return stepsLeft();
    },
    overflow(steps, site, operator, bits, ...halves) {
      registers[Register.steps] = steps;
      checker.overflow(site, operator, bits, halves);
      return stepsLeft();
    },
    badIndex(steps, site, array, index, length) {
      registers[Register.steps] = steps;
      const name = machine.program.executable.arrayNames[array] ?? "";
      machine.warn({ kind: "index-out-of-range", site, name, index, length });
      return stepsLeft();
    },
  };
}

/** Tells the observer of a part of an access, in the way that it has asked for. True pauses the run. */
export function reportAccess(
  { observer }: Machine,
  address: number,
  size: number,
  write: boolean,
  site: SiteId,
  part: AccessPart,
): boolean {
  if (observer === undefined) return false;
  if (part === AccessPart.whole) return observer.access(address, size, write, site);
  if (observer.wholeAccesses) {
    return (part === AccessPart.lowHalf || part === AccessPart.oldBits) && observer.access(address, size, write, site);
  }
  if (part === AccessPart.lowHalf) return observer.access(address, 4, write, site);
  return observer.access(address, size, write && part !== AccessPart.oldBits, site);
}
