import type { DebugProtocol } from "@vscode/debugprotocol";
import * as vscode from "vscode";
import { CHANGED_EVENT, DEBUG_TYPE } from "../../adapter/protocol";
import type { StateBody } from "../../debugger/inspect/shape";
import { ask } from "./requests";

/** The debug run that the views show. */
export interface Run {
  readonly session: vscode.DebugSession;
  /** At the last stop; none before the first. */
  readonly state: StateBody | undefined;
  /** It has moved for long enough to show that. */
  readonly isRunning: boolean;
}

/** A step that takes less does not show as running, which would only flicker. */
const RUNNING_DELAY = 250;

const RESUMES = new Set(["continue", "next", "stepIn", "stepOut", "stepBack", "reverseContinue", "restart"]);

/** Follows our debug sessions, and asks each for its state whenever it stops or is changed. */
export class Stops implements vscode.DebugAdapterTrackerFactory, vscode.Disposable {
  private readonly runs = new Map<string, Run>();
  /** For each session that moves, when it next stops or ends. */
  private readonly moves = new Map<string, { readonly over: Promise<void>; readonly finish: () => void }>();
  private readonly changes = new vscode.EventEmitter<Run | undefined>();
  private readonly subscriptions = vscode.Disposable.from(
    this.changes,
    vscode.debug.registerDebugAdapterTrackerFactory(DEBUG_TYPE, this),
    vscode.debug.onDidChangeActiveDebugSession(() => this.changes.fire(this.current)),
    vscode.debug.onDidTerminateDebugSession((session) => this.forget(session)),
  );
  readonly onDidChange = this.changes.event;

  /** The active session if it is ours, or else the latest of ours. */
  get current(): Run | undefined {
    return this.runs.get(vscode.debug.activeDebugSession?.id ?? "") ?? [...this.runs.values()].at(-1);
  }

  createDebugAdapterTracker(session: vscode.DebugSession): vscode.DebugAdapterTracker | undefined {
    if (session.configuration.noDebug) return undefined;
    this.runs.set(session.id, { session, state: undefined, isRunning: true });
    this.changes.fire(this.current);
    // Counts stops and resumptions, so that a late answer about an earlier one is dropped.
    let turn = 0;
    const update = (when: number, change: Partial<Run>): void => {
      const run = this.runs.get(session.id);
      if (!run || when !== turn) return;
      this.runs.set(session.id, { ...run, ...change });
      this.changes.fire(this.current);
    };
    return {
      onDidSendMessage: (message: DebugProtocol.Event | DebugProtocol.Response) => {
        if ("event" in message && message.event === "stopped") this.endMove(session);
        if (showsNewState(message)) {
          const when = ++turn;
          // The request fails only if the run has moved on or ended, and then another event follows.
          ask(session, "pintoscope/state").then(
            (state) => update(when, { state, isRunning: false }),
            () => undefined,
          );
        } else if (resumes(message)) {
          this.beginMove(session);
          setTimeout(update, RUNNING_DELAY, ++turn, { isRunning: true });
        }
      },
      onWillStopSession: () => this.forget(session),
    };
  }

  /** Waits for a move that is under way. False if the session has ended. */
  async whenStill({ id }: vscode.DebugSession): Promise<boolean> {
    await this.moves.get(id)?.over;
    return this.runs.has(id);
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private beginMove({ id }: vscode.DebugSession): void {
    if (this.moves.has(id)) return;
    let finish = (): void => undefined;
    const over = new Promise<void>((resolve) => (finish = resolve));
    this.moves.set(id, { over, finish });
  }

  private endMove({ id }: vscode.DebugSession): void {
    this.moves.get(id)?.finish();
    this.moves.delete(id);
  }

  private forget(session: vscode.DebugSession): void {
    if (this.runs.delete(session.id)) this.changes.fire(this.current);
    this.endMove(session);
  }
}

function showsNewState(message: DebugProtocol.Event | DebugProtocol.Response): boolean {
  return "event" in message && (message.event === "stopped" || message.event === CHANGED_EVENT);
}

function resumes(message: DebugProtocol.Event | DebugProtocol.Response): boolean {
  return "event" in message ? message.event === "continued" : message.success && RESUMES.has(message.command);
}
