import * as vscode from "vscode";
import { isSamePath } from "../../common/paths";
import type { DebugRuns, Run } from "./runs";

/** A new run replaces each run that has ended or is of the same test. Without an `entry`, any test of the file is. */
export async function closeReplacedRuns(
  runs: DebugRuns,
  program: vscode.Uri,
  entry: string | undefined,
): Promise<void> {
  const isReplaced = ({ info, state, session }: Run): boolean =>
    (state?.ending !== undefined && !runs.isMoving(session)) ||
    (isSamePath(info.program, program.path) && (entry === undefined || info.entry === entry));
  await Promise.all(runs.all.filter(isReplaced).map(({ session }) => close(session)));
}

/** In milliseconds, in case VS Code never tells of the end. */
const LONGEST_WAIT = 2000;

function close(session: vscode.DebugSession): Promise<void> {
  return new Promise((resolve) => {
    const finish = (): void => {
      listener.dispose();
      clearTimeout(timer);
      resolve();
    };
    const listener = vscode.debug.onDidTerminateDebugSession(({ id }) => id === session.id && finish());
    const timer = setTimeout(finish, LONGEST_WAIT);
    vscode.debug.stopDebugging(session).then(undefined, finish);
  });
}
