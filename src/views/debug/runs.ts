/** The one tracker of our debug sessions. The views, the status bar and the timeline all follow it. */

import type { DebugProtocol } from "@vscode/debugprotocol";
import * as vscode from "vscode";
import { CHANGED_EVENT, DEBUG_TYPE, STARTED_EVENT, type RunInfo } from "../../adapter/protocol";
import type { StateBody } from "../../debugger/inspect/state-body";
import { ask } from "./requests";

export interface Run {
  readonly session: vscode.DebugSession;
  /** The same object until a restart, so it also tells one run of a session from the next. */
  readonly info: RunInfo;
  /** At the last stop; none before the first. */
  readonly state: StateBody | undefined;
  /** It has moved for long enough to show that. */
  readonly isRunning: boolean;
  /** The paths of the files that have been edited since they were compiled. */
  readonly editedFiles: readonly string[];
}

type Message = DebugProtocol.Event | DebugProtocol.Response;

/** In milliseconds. A shorter move does not show as running, because that would only flicker. */
const RUNNING_DELAY = 250;

const RESUMES = new Set(["continue", "next", "stepIn", "stepOut", "stepBack", "reverseContinue"]);

export class DebugRuns implements vscode.DebugAdapterTrackerFactory, vscode.Disposable {
  private readonly runs = new Map<string, Run>();
  /** For each session that moves: when it next stops or ends. */
  private readonly moves = new Map<string, { readonly over: Promise<void>; readonly finish: () => void }>();
  private readonly changes = new vscode.EventEmitter<Run | undefined>();
  private readonly moveBegins = new vscode.EventEmitter<vscode.DebugSession>();
  private readonly events = new vscode.EventEmitter<vscode.DebugSessionCustomEvent>();
  private readonly subscriptions = vscode.Disposable.from(
    this.events,
    this.changes,
    this.moveBegins,
    vscode.debug.registerDebugAdapterTrackerFactory(DEBUG_TYPE, this),
    vscode.debug.onDidChangeActiveDebugSession(() => this.changes.fire(this.current)),
    vscode.debug.onDidTerminateDebugSession((session) => this.forget(session)),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) for (const run of this.all) void this.noteEdit(run, document.uri.path);
    }),
  );
  /** Gives the current run. It also fires when another run changes. */
  readonly onDidChange = this.changes.event;
  /** A session has been started, restarted or told to move. */
  readonly onDidBeginMove = this.moveBegins.event;

  /** Each event of an adapter, as soon as it is sent. */
  readonly onDidHear = this.events.event;

  /** The active session if it is ours, or else the latest of ours. */
  get current(): Run | undefined {
    return this.runs.get(vscode.debug.activeDebugSession?.id ?? "") ?? this.all.at(-1);
  }

  get all(): Run[] {
    return [...this.runs.values()];
  }

  isMoving({ id }: vscode.DebugSession): boolean {
    return this.moves.has(id);
  }

  createDebugAdapterTracker(session: vscode.DebugSession): vscode.DebugAdapterTracker {
    // Counts stops and moves, so that a late answer about an earlier one is dropped.
    let turn = 0;
    const updateIfLatest = (when: number, change: Partial<Run>): void => {
      if (when === turn) this.update(session, change);
    };
    return {
      onDidSendMessage: (message: Message) => {
        const event = "event" in message ? message.event : undefined;
        if (event !== undefined) this.events.fire({ session, event, body: message.body as unknown });
        if (event === STARTED_EVENT) {
          turn++;
          const info = message.body as RunInfo;
          this.runs.set(session.id, { session, info, state: undefined, isRunning: true, editedFiles: [] });
          this.beginMove(session);
          this.changes.fire(this.current);
        } else if (event === "stopped" || event === CHANGED_EVENT) {
          if (event === "stopped") this.endMove(session);
          const when = ++turn;
          // The request fails only if the session has ended.
          ask(session, "pintoscope/state").then(
            (state) => updateIfLatest(when, { state, isRunning: false }),
            () => undefined,
          );
        } else if (event === "terminated") {
          this.forget(session);
        } else if (resumes(message)) {
          this.beginMove(session);
          setTimeout(updateIfLatest, RUNNING_DELAY, ++turn, { isRunning: true });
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

  private update({ id }: vscode.DebugSession, change: Partial<Run>): void {
    const run = this.runs.get(id);
    if (!run) return;
    this.runs.set(id, { ...run, ...change });
    this.changes.fire(this.current);
  }

  private async noteEdit({ session, info }: Run, path: string): Promise<void> {
    if (!/\.(c|h|inc|def)$/i.test(path)) return;
    const answer = await ask(session, "pintoscope/lines", { path, lines: [] }).then(undefined, () => undefined);
    const run = this.runs.get(session.id);
    if (!answer || run?.info !== info || run.editedFiles.includes(path) === answer.isEdited) return;
    const others = run.editedFiles.filter((other) => other !== path);
    this.update(session, { editedFiles: answer.isEdited ? [...others, path] : others });
  }

  private beginMove(session: vscode.DebugSession): void {
    if (!this.runs.has(session.id)) return;
    if (!this.moves.has(session.id)) {
      let finish = (): void => undefined;
      const over = new Promise<void>((resolve) => (finish = resolve));
      this.moves.set(session.id, { over, finish });
    }
    this.moveBegins.fire(session);
  }

  private endMove({ id }: vscode.DebugSession): void {
    this.moves.get(id)?.finish();
    this.moves.delete(id);
  }

  private forget(session: vscode.DebugSession): void {
    const wasKnown = this.runs.delete(session.id);
    this.endMove(session);
    if (wasKnown) this.changes.fire(this.current);
  }
}

function resumes(message: Message): boolean {
  return "event" in message ? message.event === "continued" : message.success && RESUMES.has(message.command);
}
