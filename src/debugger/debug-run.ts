/** One run under the debugger: its history, its journals, the moves through it and the user's edits. It knows no DAP. */

import { InputError } from "../common/errors";
import { endingTitle } from "../explain/endings";
import { formatReport } from "../explain/report";
import { WarningFilter, refusalPhrase, warningReport } from "../explain/warnings";
import { NO_SITE, type SiteId } from "../machine/program";
import type { Change } from "../run/history/edits";
import { History } from "../run/history/history";
import type { Recording } from "../run/history/recording";
import type { Journal } from "../run/journal";
import type { Setup } from "../run/load";
import type { Simulation } from "../run/simulation";
import type { KernelEvent } from "../target/events";
import { ruleOf } from "../target/faults";
import { threadOf, runningThread } from "../target/lookup";
import { signalName } from "../target/signals";
import { TimelineRecorder } from "../timeline/recorder";
import { SignalLog } from "./inspect/signal-log";
import { Moves } from "./moves";
import { MOST_OUTPUT_SHOWN, OutputLog } from "./output-log";
import { codeFilter, type CodeFilter } from "./own-code";
import { stackOf, threadToShow, type StackEntry, type StackHints } from "./stack";
import type { Hit, Stop } from "./stops";

/** Gets what a run has to tell, each thing once. */
export interface DebugListener {
  /** The simulated console: one character for each byte. */
  print(text: string): void;
  /** A line or a report of the debugger's own. */
  tell(kind: "note" | "warning" | "logpoint", text: string, site: SiteId, rule?: string): void;
  event(event: KernelEvent): void;
}

export class DebugRun {
  readonly history: History;
  readonly simulation: Simulation;
  readonly moves: Moves;
  readonly signals: SignalLog;
  readonly timeline: TimelineRecorder;
  private readonly journals: readonly Journal[];
  private readonly output = new OutputLog();
  private readonly mainFrame: StackHints["mainFrame"];
  /** Whether steps skip the kernel's library and drivers. */
  justMyCode = true;
  private warnings = new WarningFilter();
  private isOutputCut = false;

  constructor(
    readonly setup: Setup,
    private readonly listener: DebugListener,
    historyBudget?: number,
  ) {
    const historyListener = { print: this.print.bind(this), record: this.record.bind(this) };
    this.history = new History(setup, historyListener, historyBudget);
    this.simulation = this.history.simulation;
    this.signals = new SignalLog(this.simulation.namer);
    this.timeline = new TimelineRecorder(this.simulation.namer);
    this.journals = [this.signals, this.timeline];
    this.moves = new Moves(this.history, (message) => {
      const { target } = this.simulation;
      listener.tell("logpoint", message, target.siteOf(runningThread(target)));
    });
    this.history.begin();
    this.mainFrame = runningThread(this.simulation.target).context?.frames[0];
  }

  get recording(): Recording {
    const { edits, furthest } = this.history;
    const { build, options } = this.setup;
    const files = build.files.filter(({ isBundled }) => !isBundled).map(({ path, text }) => ({ path, text }));
    return { program: build.path, options, files, edits, furthest };
  }

  /** How many warnings were held back because they repeat an earlier one. */
  get repeatedWarnings(): number {
    return this.warnings.repeats;
  }

  /** Whether some of the output that has been shown lies in the future. */
  get isBeforeLastOutput(): boolean {
    return this.simulation.target.state.outputLength < this.output.length;
  }

  /** How much of the output had been printed at the present moment. */
  whereInOutput(): string {
    return this.output.describe(this.simulation.target.state.outputLength);
  }

  stackOf(tid: number, stop: Stop | undefined): StackEntry[] {
    const hints = { mainFrame: this.mainFrame, isEnteringCall: stop?.isEnteringCall ?? false };
    return stackOf(this.simulation, threadOf(this.simulation.target, tid), hints);
  }

  /** The code that steps go through from a stop, and that the call stack puts forward. */
  codeAt(stop: Stop | undefined): CodeFilter {
    return codeFilter(this.justMyCode, stop?.askedFile);
  }

  /** A kernel ends its run in its own `main`, far from where the user works, so no frame is worth opening. */
  get hasPoweredOff(): boolean {
    const { ending, phase } = this.simulation.target.state;
    return phase === "done" && ending !== undefined && ending.kind !== "fault";
  }

  /** Says why the run stands where a move has left it. The end of the run outranks any hit. */
  stopAt(found: readonly Hit[]): Stop {
    const { ending, target, namer } = this.simulation;
    const isFault = ending?.kind === "fault";
    // When no thread can run, `idle` is on the CPU, and has nothing to show.
    const isStuck =
      isFault && ending.tid === target.idleTid && ending.site === NO_SITE && !!runningThread(target).context;
    const end: Hit | undefined = ending && {
      reason: isFault ? "fault" : "end",
      tid: !isFault ? target.state.running : isStuck ? target.mainTid : ending.tid,
      describe: () => endingTitle(namer, ending),
    };
    const entry: Hit = { reason: "entry", describe: () => `${namer.thread(target.state.running)} is about to begin` };
    const hits = end ? [end] : found;
    const main = hits.find(({ breakpointId }) => breakpointId !== undefined) ?? hits[0] ?? entry;
    const told = hits.filter((hit) => hit.isNews || hit === main);
    const file = namer.placeOf(target.frameBeforeStep(target.state)?.site ?? NO_SITE)?.file;
    return {
      reason: main.reason,
      tid: threadToShow(target, main.tid),
      description: [...new Set((told.length > 0 ? told : [main]).map((hit) => hit.describe()))].join("; "),
      isNews: hits.some(({ isNews }) => isNews),
      breakpointIds: hits.flatMap(({ breakpointId }) => breakpointId ?? []),
      isEnteringCall: hits.some(({ isEnteringCall }) => isEnteringCall),
      title: main.title,
      askedFile: hits.some(({ isAtStatement }) => isAtStatement) ? file : undefined,
    };
  }

  /** Makes and records changes, or throws an `InputError`. A change in the past starts a new future. */
  edit(changes: readonly Change[]): void {
    const { target, moment, namer, ending } = this.simulation;
    if (ending) throw new InputError("the run has ended; step back first, and then change it");
    for (const change of changes) {
      if (change.kind !== "signal") continue;
      if (!target.signalSender) throw new InputError("the debugger can send a signal only on the reference kernel");
      const refusal = target.signalSender.refusal(change.tid);
      if (!refusal) continue;
      throw new InputError(
        `cannot send ${signalName(change.signal)} to ${namer.thread(change.tid)}: ${refusalPhrase(refusal)}`,
      );
    }
    if (this.history.isInPast) this.forgetFuture();
    this.moves.forgetAfter(moment);
    this.history.edit(changes);
  }

  private forgetFuture(): void {
    const { target, moment } = this.simulation;
    const { tick, outputLength } = target.state;
    const kept = this.isBeforeLastOutput ? ` Of the output above, ${this.whereInOutput()}, still holds.` : "";
    this.listener.tell("note", `The run goes on anew from tick ${tick}.${kept}`, NO_SITE);
    for (const journal of this.journals) journal.forgetAfter(moment);
    this.output.truncate(outputLength);
    this.isOutputCut &&= outputLength > MOST_OUTPUT_SHOWN;
    this.warnings = new WarningFilter();
  }

  private print(text: string): void {
    if (this.isOutputCut) return;
    const shown = this.output.append(text);
    this.listener.print(shown);
    this.isOutputCut = shown.length < text.length;
    if (!this.isOutputCut) return;
    const limit = `${MOST_OUTPUT_SHOWN / 2 ** 20} MB`;
    this.listener.tell("note", `Output past ${limit} is not shown here. \`pintoscope run\` prints all of it.`, NO_SITE);
  }

  private record(event: KernelEvent): void {
    for (const journal of this.journals) journal.record(event);
    this.listener.event(event);
    if (event.kind !== "warning" || !this.warnings.isNew(event)) return;
    const { warning } = event;
    const report = formatReport(warningReport(this.simulation.namer, event));
    this.listener.tell("warning", report, warning.kind === "rule" ? warning.site : event.site, ruleOf(warning));
  }
}
