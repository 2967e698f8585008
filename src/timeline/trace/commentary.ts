import { count } from "../../common/text";
import { endingReport, summary } from "../../explain/endings";
import { findLeftovers } from "../../explain/leftovers";
import { formatReport } from "../../explain/report";
import { WarningFilter, warningReport } from "../../explain/warnings";
import type { EventOf } from "../../target/events";
import type { Simulation } from "../../run/simulation";

/** What is said of every run, explained or not: each warning once, and how it ended. */
export class Commentary {
  hasWarned = false;
  private readonly warnings = new WarningFilter();

  constructor(
    private readonly simulation: Simulation,
    private readonly tell: (text: string) => void,
  ) {}

  warn(event: EventOf<"warning">): void {
    this.hasWarned = true;
    if (this.warnings.isNew(event)) this.tell(formatReport(warningReport(this.simulation.namer, event)));
  }

  finish(): void {
    const { setup, namer, ending } = this.simulation;
    const { repeats } = this.warnings;
    if (repeats > 0) this.tell(`${count(repeats, "more warning")} like these not shown`);
    if (!ending) return;
    const report = endingReport(setup, namer, ending);
    if (report) this.tell(formatReport(report));
    const leftovers = findLeftovers(namer);
    if (leftovers) this.tell(formatReport(leftovers.report));
    if (leftovers?.isWarning) this.hasWarned = true;
    this.tell(summary(setup, namer, ending));
  }
}
