/** Mistakes that real hardware lets pass. The machine reports them, and the run goes on. All of these are plain data. */

import type { Block } from "./contract";
import type { ListWarning } from "./lists/warnings";
import type { SiteId } from "./program";

/** Signed arithmetic whose exact result does not fit its type. The numbers are decimal text, since some have 64 bits. */
export interface OverflowWarning {
  readonly kind: "signed-overflow";
  readonly site: SiteId;
  readonly operator: "+" | "-" | "*";
  readonly bits: 32 | 64;
  readonly left: string;
  readonly right: string;
}

/** A byte of a variable. */
export interface VariablePart {
  /** `index` counts in `Program.watchedLocals` for a local, and in `Program.globals` for a static variable. */
  readonly storage: "local" | "static";
  readonly index: number;
  /** From the variable's start. It may lie outside the variable, and is left out if it is not known. */
  readonly offset?: number;
}

interface Access {
  readonly site: SiteId;
  readonly address: number;
  readonly size: number;
  readonly write: boolean;
}

export type AccessWarning = Access &
  (
    | { readonly kind: "unwritten-read"; readonly variable?: VariablePart; readonly block?: Block }
    | { readonly kind: "returned-frame"; readonly variable: VariablePart }
    /** `next` is a local that starts just above: the pointer may have come from either. */
    | { readonly kind: "past-variable"; readonly variable: VariablePart; readonly next?: VariablePart }
    /** Only on bare metal. On the reference kernel these two are faults. */
    | { readonly kind: "freed-block" | "past-block"; readonly block?: Block }
  );

/** Only on bare metal. `name` is empty unless the array has a simple name. */
export interface IndexWarning {
  readonly kind: "index-out-of-range";
  readonly site: SiteId;
  readonly name: string;
  readonly index: number;
  readonly length: number;
}

export type ValueWarning = OverflowWarning | AccessWarning | IndexWarning;

/** `site` is always in the user's own code: for library code, it is the call that led there. */
export type MachineWarning = ValueWarning | ListWarning;
