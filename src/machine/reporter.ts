/** Lets each warning through once for its kind and site. */

import type { SavedState } from "./contract";
import type { SiteId } from "./program";
import type { MachineWarning } from "./warnings";

type Reported = ReadonlyMap<MachineWarning["kind"], ReadonlySet<SiteId>>;

export class ReportedWarnings implements SavedState<Reported> {
  /** Replaced at each change, so that a snapshot of it is one pointer. */
  private reported: Reported = new Map();

  has(kind: MachineWarning["kind"], site: SiteId): boolean {
    return this.reported.get(kind)?.has(site) ?? false;
  }

  add(kind: MachineWarning["kind"], site: SiteId): void {
    this.reported = new Map(this.reported).set(kind, new Set(this.reported.get(kind)).add(site));
  }

  save(): Reported {
    return this.reported;
  }

  restore(reported: Reported): void {
    this.reported = reported;
  }
}
