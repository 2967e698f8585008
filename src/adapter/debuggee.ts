/** A launched run, as the client sees it: it moves, stops and ends, and each of these is an event. */

import type { Place } from "../c/source";
import { InputError, messageOf } from "../common/errors";
import { count } from "../common/text";
import { DebugRun } from "../debugger/debug-run";
import { Driver } from "../debugger/driver";
import type { Move } from "../debugger/moves";
import type { Hit, Stop } from "../debugger/stops";
import { EXIT, endingReport, exitStatus, summary } from "../explain/endings";
import { findLeftovers } from "../explain/leftovers";
import { formatReport } from "../explain/report";
import type { KernelEvent } from "../target/events";
import { ruleOf } from "../target/faults";
import type { Thread } from "../target/threads";
import type { Change } from "../run/history/edits";
import { START } from "../run/history/history";
import { compareMoments } from "../target/moment";
import type { Client } from "./client";
import { DebugConsole } from "./debug-console";
import { withLaunchHint } from "./hints";
import type { Launch } from "./launch";
import { BROKEN_RULE_EVENT, CHANGED_EVENT, type BrokenRuleBody } from "./protocol";
import { splitByPlace } from "./report-links";
import { stoppedEvent, stoppedEventForEditor } from "./stopped-event";
import type { ThreadEvents } from "./thread-events";
import { isAtDefaultLimit } from "./tick-limit";

const GO_ON_HINT =
  'Continue goes on past this limit. To end the run at a limit of your own, set "maxTicks" in launch.json';

/** What a debuggee needs from its session. The session stays the same over a restart. */
export interface DebuggeeOwner {
  readonly client: Client;
  readonly threads: ThreadEvents;
  /** The run has moved, so the frame ids and variable references are no longer valid. */
  forgetHandles(): void;
  /** The run is over, with this exit status. */
  exit(status: number): void;
}

export class Debuggee {
  readonly run: DebugRun;
  readonly driver: Driver;
  readonly console: DebugConsole;
  /** Set while the run stands still after a `stopped` event. */
  stop: Stop | undefined;
  private isEndNew = false;
  private lastWhereInOutput = "";

  constructor(
    readonly launch: Launch,
    private readonly session: DebuggeeOwner,
  ) {
    const console = (this.console = new DebugConsole(session.client));
    this.run = new DebugRun(launch.setup, {
      print: (text) => console.print(text),
      tell: (kind, text, site, rule) => {
        const place = launch.setup.build.program.sites[site]?.place;
        if (kind === "logpoint") console.log(text, place);
        else if (kind === "warning") this.tellReport(text, place);
        else console.tell("console", text, place);
        this.markBrokenRule(rule, text, place);
      },
      event: (event) => {
        if (event.kind === "end") this.isEndNew = true;
        else if (compareMoments(event.moment, START) > 0) session.threads.note(event);
      },
    });
    this.run.justMyCode = launch.justMyCode;
    this.driver = new Driver(this.run.history.pace, {
      arrived: (hits) => this.arrive(hits),
      betweenTurns: () => console.flushIfDue(),
      failed: (error) => {
        console.tell("stderr", describeInternalError(error));
        session.exit(EXIT.badInput);
      },
    });
  }

  /** In order of tid, `idle` included. */
  get liveThreads(): Thread[] {
    return this.run.simulation.target.state.threads.filter(({ end }) => !end);
  }

  start(): void {
    this.session.threads.synchronise(this.liveThreads);
    this.move(this.firstMove());
  }

  move(move: Move): void {
    this.stop = undefined;
    this.session.forgetHandles();
    this.driver.start(move);
  }

  /** Moves forwards. At the end of the run, it closes the session instead. */
  moveOn(makeMove: () => Move): void {
    if (this.run.simulation.ending) this.finish();
    else this.move(makeMove());
  }

  pause(): void {
    if (this.launch.noDebug) throw new InputError("the program was started without debugging");
    if (!this.driver.isMoving) return;
    this.driver.cancel();
    const { state } = this.run.simulation.target;
    this.arrive([{ reason: "pause", describe: () => `the run was paused in tick ${state.tick}` }]);
  }

  edit(changes: readonly Change[]): void {
    this.driver.meanwhile(() => this.run.edit(changes));
    this.lastWhereInOutput = "";
    if (this.stop) this.session.client.invalidate(["variables"]);
    this.session.client.send(CHANGED_EVENT);
  }

  /** Stops the run for good. It sends no more events. */
  close(): void {
    this.driver.cancel();
    this.console.flush();
    this.stop = undefined;
    this.session.forgetHandles();
  }

  private firstMove(): Move {
    const { stopOnEntry, firstStop, noDebug } = this.launch;
    const { moves } = this.run;
    if (firstStop === "delivery") return moves.toEvent("signal-delivery", false);
    if (firstStop === "rule") return moves.toEvent("warning", false, isBrokenRule);
    return moves.start(stopOnEntry && !noDebug);
  }

  private arrive(hits: readonly Hit[]): void {
    const { run } = this;
    const { ending } = run.simulation;
    this.console.endMove();
    if (this.isEndNew) this.tellEnding();
    if (ending && !this.staysOpenAtEnd(ending.kind === "fault")) return this.finish();

    const stop = (this.stop = run.stopAt(hits));
    if (stop.isNews) this.console.tell("console", stop.description);
    this.tellWhereInOutput();
    this.session.threads.synchronise(this.liveThreads);
    const { client } = this.session;
    client.send("stopped", client.editor ? stoppedEventForEditor(stop) : stoppedEvent(stop));
  }

  /** When a session closes, VS Code shows the console of another one, which would hide this run's output. */
  private staysOpenAtEnd(isFault: boolean): boolean {
    const { noDebug, stopAtEnd } = this.launch;
    return noDebug ? (this.session.client.editor?.hasOtherSessions() ?? false) : stopAtEnd || isFault;
  }

  private tellEnding(): void {
    const { setup, simulation, repeatedWarnings } = this.run;
    const { ending, namer } = simulation;
    if (!ending) return;
    this.isEndNew = false;
    const report = endingReport(setup, namer, ending);
    if (repeatedWarnings > 0)
      this.console.tell("stderr", `${count(repeatedWarnings, "more warning")} like these not shown`);
    const canGoOn = isAtDefaultLimit(this.run) && this.staysOpenAtEnd(false);
    if (report)
      this.tellReport(
        formatReport(canGoOn ? { ...report, hint: GO_ON_HINT } : withLaunchHint(report)),
        ending.kind === "fault" ? namer.placeOf(ending.site) : undefined,
      );
    if (report && ending.kind === "fault" && ending.fault.kind === "reported")
      this.markBrokenRule(ending.fault.rule, formatReport(report), namer.placeOf(ending.site));
    const leftovers = findLeftovers(namer);
    if (leftovers)
      this.console.tell(leftovers.isWarning ? "stderr" : "console", formatReport(withLaunchHint(leftovers.report)));
    this.console.tell("console", summary(setup, namer, ending));
    if (this.launch.story && this.run.recording.edits.length === 0)
      this.console.tell("console", formatReport(this.launch.story));
  }

  private markBrokenRule(rule: string | undefined, message: string, place: Place | undefined): void {
    const { client } = this.session;
    if (!client.editor || rule === undefined || !place || place.file.isBundled) return;
    const { file, line, column } = place;
    const endColumn = (file.text.split("\n")[line - 1] ?? "").trimEnd().length + 1;
    client.send(BROKEN_RULE_EVENT, {
      rule,
      message,
      path: file.path,
      line,
      column,
      endColumn,
    } satisfies BrokenRuleBody);
  }

  private tellReport(report: string, place: Place | undefined): void {
    if (!this.session.client.editor) return this.console.tell("stderr", report, place);
    for (const part of splitByPlace(this.run.simulation, report, place))
      this.console.tell("stderr", part.text, part.place);
  }

  /** Going back does not erase the console, so the user is told how much had been printed at this moment. */
  private tellWhereInOutput(): void {
    const where = this.run.isBeforeLastOutput ? `Output at this point: ${this.run.whereInOutput()}` : "";
    if (where !== this.lastWhereInOutput) this.console.tell("console", where || "Output at this point: all of it");
    this.lastWhereInOutput = where;
  }

  private finish(): void {
    const { ending } = this.run.simulation;
    this.session.exit(ending ? exitStatus(this.run.setup, ending) : EXIT.ok);
  }
}

function isBrokenRule(event: KernelEvent): boolean {
  return event.kind === "warning" && ruleOf(event.warning) !== undefined;
}

export function describeInternalError(error: unknown): string {
  return `internal error: ${messageOf(error)}. This is a fault of Pintoscope.`;
}
