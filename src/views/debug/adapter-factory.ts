/** Starts the adapter of a new session. It runs inside the extension, on the editor's files. */

import * as vscode from "vscode";
import type { Editor, Embedding } from "../../adapter/embedding";
import { PintosDebugSession } from "../../adapter/session";
import { showError } from "../plain";
import { WorkspaceHost } from "../workspace-host";
import { clientPathOf, programOf, uriOfClientPath } from "./client-paths";
import { EmptySession } from "./filter-listing";
import type { LaunchExtras, LaunchSetups } from "./launch-setups";
import { closeReplacedRuns } from "./replace-runs";
import type { DebugRuns } from "./runs";

export class AdapterFactory implements vscode.DebugAdapterDescriptorFactory {
  constructor(
    private readonly runs: DebugRuns,
    private readonly setups: LaunchSetups,
    private readonly realPath: Embedding["realPath"],
  ) {}

  async createDebugAdapterDescriptor(session: vscode.DebugSession): Promise<vscode.DebugAdapterDescriptor> {
    const program = programOf(session);
    const host = new WorkspaceHost(program);
    if (session.configuration.__listsFilters)
      return new vscode.DebugAdapterInlineImplementation(new EmptySession(host));
    await closeReplacedRuns(this.runs, program, (session.configuration as LaunchExtras).__test);
    // VS Code has added a number to the name if a replaced session had the same one.
    const { name } = session.configuration;
    if (session.name !== name && this.runs.all.every((run) => run.session.name !== name)) session.name = name;
    const editor: Editor = {
      load: async (path, options, launch) =>
        this.setups.take(launch) ?? this.setups.compile(host.uriOf(path), options, launch),
      showError,
      hasOtherSessions: () => this.runs.all.some((run) => run.session.id !== session.id),
    };
    const adapter = new PintosDebugSession(host, {
      paths: {
        toHost: (path) => uriOfClientPath(path, program).path,
        toClient: (path) => clientPathOf(host.uriOf(path)),
      },
      realPath: program.scheme === "file" ? this.realPath : undefined,
      editor,
    });
    return new vscode.DebugAdapterInlineImplementation(adapter);
  }
}
