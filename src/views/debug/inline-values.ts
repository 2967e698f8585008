/** Shows each variable's value beside the last line, up to the stop, that names it. */

import type { DebugProtocol } from "@vscode/debugprotocol";
import * as vscode from "vscode";
import { DEBUG_TYPE } from "../../adapter/protocol";
import { lastMentions } from "./mentions";

const LONGEST_VALUE = 40;

/** A provider for C would also replace what other debuggers show, so there is one only while ours is active. */
export function showInlineValues(): vscode.Disposable {
  let provider: vscode.Disposable | undefined;
  const follow = vscode.debug.onDidChangeActiveDebugSession((session) => {
    provider?.dispose();
    provider = undefined;
    if (session?.type !== DEBUG_TYPE) return;
    provider = vscode.languages.registerInlineValuesProvider("c", {
      // A request fails if the run has moved on meanwhile, and then there is nothing to show.
      provideInlineValues: (document, _visible, stop) => inlineValues(session, document, stop).catch(() => []),
    });
  });
  return vscode.Disposable.from(follow, { dispose: () => provider?.dispose() });
}

async function inlineValues(
  session: vscode.DebugSession,
  document: vscode.TextDocument,
  { frameId, stoppedLocation }: vscode.InlineValueContext,
): Promise<vscode.InlineValue[]> {
  const values = await valuesIn(session, frameId);
  const upToStop = document.getText(new vscode.Range(0, 0, stoppedLocation.start.line + 1, 0));
  return [...lastMentions(upToStop)].flatMap(([name, line]) => {
    const value = values.get(name);
    if (value === undefined) return [];
    const short = value.length > LONGEST_VALUE ? `${value.slice(0, LONGEST_VALUE - 1)}…` : value;
    return [new vscode.InlineValueText(new vscode.Range(line, 0, line, 0), `${name} = ${short}`)];
  });
}

/** The locals and globals by name. A local hides a global. */
async function valuesIn(session: vscode.DebugSession, frameId: number): Promise<Map<string, string>> {
  const { scopes } = (await session.customRequest("scopes", { frameId })) as DebugProtocol.ScopesResponse["body"];
  const values = new Map<string, string>();
  for (const { variablesReference } of scopes.filter(({ name }) => name === "Locals" || name === "Globals")) {
    const body = (await session.customRequest("variables", {
      variablesReference,
    })) as DebugProtocol.VariablesResponse["body"];
    for (const { name, value } of body.variables) if (!values.has(name)) values.set(name, value);
  }
  return values;
}
