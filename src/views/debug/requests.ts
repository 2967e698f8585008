import type * as vscode from "vscode";
import type { CustomRequests } from "../../adapter/protocol";
import type { StateBody } from "../../simulation/inspect/shape";
import { showError } from "../plain";

/** Sends one of our requests. If the adapter refuses it, the user is told why. */
export async function request<Name extends keyof CustomRequests>(
  session: vscode.DebugSession,
  name: Name,
  args: CustomRequests[Name]["arguments"],
): Promise<void> {
  try {
    await session.customRequest(name, args);
  } catch (error) {
    showError(error instanceof Error ? error.message : String(error));
  }
}

export function stateOf(session: vscode.DebugSession): Thenable<StateBody> {
  return session.customRequest("pintoscope/state");
}
