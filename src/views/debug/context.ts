import * as vscode from "vscode";

/** What the `when` clauses of contributions.ts read, after `pintoscope.`. */
interface ContextKeys {
  /** A test has been opened or run in this window. */
  isInUse: boolean;
  /** The active editor holds ordinary C, whose F5 belongs to another debugger. */
  standsAside: boolean;
  /** The active editor holds a file of the kernel of a Pintos tree. */
  isKernelFile: boolean;
  runsOwnKernel: boolean;
  isListingFilters: boolean;
  hidesSignals: boolean;
  hidesSynchronisation: boolean;
  run: "running" | "stopped" | "ended" | undefined;
}

export async function setContext<Key extends keyof ContextKeys>(key: Key, value: ContextKeys[Key]): Promise<void> {
  await vscode.commands.executeCommand("setContext", `pintoscope.${key}`, value);
}
