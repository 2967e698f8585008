/** The warnings that a search has seen, each once, with the first schedule that showed it. */

import { count } from "../common/text";
import { findLeftovers } from "../explain/leftovers";
import type { Report } from "../explain/report";
import { WarningFilter, warningReport } from "../explain/warnings";
import type { Namer } from "../run/namer";
import type { Burst } from "../run/schedule";
import type { EventOf } from "../target/events";
import { isMistake } from "../target/faults";

export interface SeenWarning {
  readonly report: Report;
  /** The extra ticks that led to it. A plain run has none. */
  readonly bursts: readonly Burst[];
  /** False for one that only explains what a signal did, which a right program may well get. */
  readonly isMistake: boolean;
}

export class WarningLog {
  readonly warnings: SeenWarning[] = [];
  /** What the plain run left undone, if that is no warning. */
  note: Report | undefined = undefined;
  private readonly filter = new WarningFilter();

  add(namer: Namer, event: EventOf<"warning">, bursts: () => readonly Burst[]): void {
    if (!this.filter.isNew(event)) return;
    const [report, route] = [warningReport(namer, event), bursts()];
    const when = route.length > 0 ? [`(not in a plain run: this took ${count(route.length, "interruption")})`] : [];
    const details = [...report.details, ...when];
    this.warnings.push({ report: { ...report, details }, bursts: route, isMistake: isMistake(event.warning) });
  }

  /** The plain run must stand at its end. */
  addLeftovers(namer: Namer): void {
    const leftovers = findLeftovers(namer);
    if (leftovers?.isWarning) this.warnings.push({ report: leftovers.report, bursts: [], isMistake: true });
    else this.note = leftovers?.report;
  }
}
