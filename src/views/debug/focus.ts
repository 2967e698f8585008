/**
 * Keeps VS Code's focus on the run that the user has just started or moved. When several sessions are stopped, VS Code
 * gives no focus to a new one, and takes the focus away from one that moves.
 */

import * as vscode from "vscode";
import type { DebugRuns } from "./runs";

/** VS Code keeps the consoles of ended sessions too, so there can be more consoles than runs. */
const MOST_CONSOLES = 30;
/** In milliseconds. VS Code moves the focus 800 ms after a move begins. A later change is the user's own. */
const GUARDED_TIME = 2000;

export function keepFocus(runs: DebugRuns): vscode.Disposable {
  let wanted: { readonly session: vscode.DebugSession; readonly since: number } | undefined;
  let isRestoring = false;
  const isWrong = (): boolean =>
    wanted !== undefined &&
    runs.all.some(({ session }) => session.id === wanted?.session.id) &&
    vscode.debug.activeDebugSession?.id !== wanted.session.id;

  // VS Code has no call that focuses a given session, but this command goes through all of them in turn.
  const restore = async (): Promise<void> => {
    if (isRestoring) return;
    isRestoring = true;
    try {
      for (let count = 0; count < MOST_CONSOLES && isWrong(); count++) {
        await vscode.commands.executeCommand("workbench.action.debug.prevConsole");
        await new Promise((resolve) => setTimeout(resolve));
      }
    } finally {
      isRestoring = false;
    }
  };

  return vscode.Disposable.from(
    runs.onDidBeginMove((session) => {
      wanted = { session, since: performance.now() };
      if (vscode.debug.activeDebugSession) void restore();
    }),
    vscode.debug.onDidChangeActiveDebugSession((active) => {
      if (isRestoring || !wanted || !active || !isWrong()) return;
      if (runs.isMoving(wanted.session) && performance.now() - wanted.since < GUARDED_TIME) void restore();
      else wanted = undefined;
    }),
  );
}
