/**
 * The Breakpoints pane lists an adapter's filters only once it has answered `initialize`. So that "Signal delivery"
 * can be ticked before the first F5, a session that runs nothing comes and goes unseen when a test is first opened.
 */

import { Event } from "@vscode/debugadapter/lib/messages";
import * as vscode from "vscode";
import { PintosDebugSession } from "../../adapter/session";
import { setContext } from "./context";
import { launchOf } from "./launch";

export class EmptySession extends PintosDebugSession {
  protected override async launchRequest(): Promise<void> {
    this.sendEvent(new Event("terminated"));
  }
}

const UNSEEN: vscode.DebugSessionOptions = {
  noDebug: true,
  suppressDebugStatusbar: true,
  suppressDebugToolbar: true,
  suppressDebugView: true,
  suppressSaveBeforeStart: true,
};

export class FilterListing {
  private listed: Promise<void> | undefined;

  /** Does nothing after the first time. In an untrusted workspace, starting a session would ask for trust. */
  list(test: vscode.Uri): void {
    if (vscode.workspace.isTrusted && !vscode.debug.activeDebugSession) this.listed ??= runEmptySession(test);
  }

  /** For a real launch, which lists the filters by itself, and waits here until the empty session is out of its way. */
  settle(): Promise<void> {
    return (this.listed ??= Promise.resolve());
  }
}

async function runEmptySession(test: vscode.Uri): Promise<void> {
  // The editor ignores F5 during a session, so meanwhile the key is ours.
  await setContext("isListingFilters", true);
  // Under the test's name, its empty Debug Console is replaced by that of the first real run.
  const launch = { ...launchOf(test), internalConsoleOptions: "neverOpen", __listsFilters: true };
  await new Promise<void>((resolve) => {
    const finish = (): void => {
      listener.dispose();
      resolve();
    };
    const listener = vscode.debug.onDidTerminateDebugSession(({ configuration }) => {
      if (configuration.__listsFilters) finish();
    });
    vscode.debug.startDebugging(undefined, launch, UNSEEN).then((started) => started || finish(), finish);
  });
  await setContext("isListingFilters", false);
}
