import * as vscode from "vscode";
import { PintosDebugSession } from "../../adapter/session";
import { WorkspaceHost } from "../workspace-host";
import { clientPathOf, programOf, uriOfClientPath } from "./client-paths";
import { EmptySession } from "./filter-listing";

/** The adapter runs inside the extension, on the editor's files. */
export function createDebugAdapterDescriptor(session: vscode.DebugSession): vscode.DebugAdapterDescriptor {
  const program = programOf(session);
  const host = new WorkspaceHost(program);
  if (session.configuration.__listsFilters) return new vscode.DebugAdapterInlineImplementation(new EmptySession(host));
  const adapter = new PintosDebugSession(host, {
    toHost: (path) => uriOfClientPath(path, program).path,
    toClient: (path) => clientPathOf(host.uriOf(path)),
  });
  return new vscode.DebugAdapterInlineImplementation(adapter);
}
