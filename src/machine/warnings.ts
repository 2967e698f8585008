/** Mistakes that real hardware lets pass. The machine reports them, and the run goes on. All of these are plain data. */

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

/** `site` is always in the user's own code: for library code, it is the call that led there. */
export type MachineWarning = OverflowWarning;
