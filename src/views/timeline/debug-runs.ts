import type { DebugProtocol } from "@vscode/debugprotocol";
import * as vscode from "vscode";
import { CHANGED_EVENT, DEBUG_TYPE } from "../../adapter/protocol";

/** One run of a debug session. A restart makes a new one. */
export interface DebugRun {
  readonly session: vscode.DebugSession;
}

/** Knows which debug runs have stopped at least once, and so have a past to draw. */
export class DebugRuns implements vscode.DebugAdapterTrackerFactory, vscode.Disposable {
  private readonly runs = new Map<vscode.DebugSession, DebugRun>();
  private readonly changes = new vscode.EventEmitter<void>();
  private readonly subscriptions = [
    this.changes,
    vscode.debug.registerDebugAdapterTrackerFactory(DEBUG_TYPE, this),
    vscode.debug.onDidChangeActiveDebugSession(() => this.changes.fire()),
    vscode.debug.onDidTerminateDebugSession((session) => this.forget(session)),
  ];
  readonly onDidChange = this.changes.event;

  get current(): DebugRun | undefined {
    const active = vscode.debug.activeDebugSession;
    return (active && this.runs.get(active)) ?? [...this.runs.values()].pop();
  }

  createDebugAdapterTracker(session: vscode.DebugSession): vscode.DebugAdapterTracker {
    return {
      onWillReceiveMessage: ({ command }: DebugProtocol.Request) => {
        if (command === "restart") this.forget(session);
      },
      onDidSendMessage: ({ event }: Partial<DebugProtocol.Event>) => {
        if (event !== "stopped" && event !== CHANGED_EVENT) return;
        if (!this.runs.has(session)) this.runs.set(session, { session });
        this.changes.fire();
      },
      onWillStopSession: () => this.forget(session),
    };
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private forget(session: vscode.DebugSession): void {
    if (this.runs.delete(session)) this.changes.fire();
  }
}
