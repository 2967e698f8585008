/** Which run the commands write down, and the wait while they do. */

import * as vscode from "vscode";
import { DEBUG_TYPE } from "../../adapter/protocol";
import type { Recording } from "../../run/history/recording";
import type { Setup } from "../../run/load";
import { exportRun, loadRecorded } from "../../timeline/trace/export";
import type { TraceFormat } from "../../timeline/trace/formats";
import { chooseSetup } from "../choose-setup";
import { chooseProgram } from "../debug/choose-program";
import { programOf } from "../debug/client-paths";
import { ask } from "../debug/requests";
import { WorkspaceHost } from "../workspace-host";

export interface Subject {
  readonly program: vscode.Uri;
  readonly setup: Setup;
  readonly recording?: Recording;
}

/** The run that is being debugged, unless another file is named; or else a new run of the active file. */
export async function chooseSubject(given: unknown): Promise<Subject | undefined> {
  const named = given instanceof vscode.Uri ? given : undefined;
  const session = vscode.debug.activeDebugSession;
  if (session?.type === DEBUG_TYPE && !session.configuration.noDebug) {
    const program = programOf(session);
    if (!named || String(named) === String(program)) return debuggedRun(session, program);
  }
  const chosen = await chooseProgram(named);
  const setup = chosen && (await chooseSetup(chosen.program, chosen.options));
  return setup && { program: chosen.program, setup };
}

async function debuggedRun(session: vscode.DebugSession, program: vscode.Uri): Promise<Subject> {
  const recording = await ask(session, "pintoscope/recording");
  return { program, recording, setup: await loadRecorded(new WorkspaceHost(program), recording) };
}

/** None if the user cancels. */
export function writeDown(
  { setup, recording }: Subject,
  format: TraceFormat,
  limit: number,
): ReturnType<typeof exportRun> {
  const options = { location: vscode.ProgressLocation.Notification, title: "Running the test", cancellable: true };
  return Promise.resolve(
    vscode.window.withProgress(options, (_, token) =>
      exportRun({ setup, recording, format, limit, isCancelled: () => token.isCancellationRequested }),
    ),
  );
}
