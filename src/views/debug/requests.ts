import type * as vscode from "vscode";
import type { CustomRequests } from "../../adapter/protocol";
import { messageOf } from "../../common/errors";
import { showError } from "../plain";

/** Sends one of our requests, and gives its answer. */
export function ask<Name extends keyof CustomRequests>(
  session: vscode.DebugSession,
  name: Name,
  args?: CustomRequests[Name]["arguments"],
): Thenable<CustomRequests[Name]["body"]> {
  return session.customRequest(name, args);
}

/** Sends a request that acts. If the adapter refuses it, the user is told why. */
export async function request<Name extends keyof CustomRequests>(
  session: vscode.DebugSession,
  name: Name,
  args: CustomRequests[Name]["arguments"],
): Promise<void> {
  try {
    await ask(session, name, args);
  } catch (error) {
    showError(messageOf(error));
  }
}

/** Where lines of the running program are now, after the user's edits. */
export function presentLines(session: vscode.DebugSession, path: string, lines: number[]): Thenable<number[]> {
  return ask(session, "pintoscope/lines", { path, lines }).then(
    (answer) => answer.lines,
    () => lines,
  );
}
