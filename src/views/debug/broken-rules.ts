/** Marks in Problems the lines at which the latest run has broken a rule. Each rule's id opens its page of the manual. */

import * as vscode from "vscode";
import { BROKEN_RULE_EVENT, STARTED_EVENT, type BrokenRuleBody } from "../../adapter/protocol";
import { ruleLink } from "../manual";
import { WorkspaceHost } from "../workspace-host";
import { programOf } from "./client-paths";
import type { DebugRuns } from "./runs";

export function markBrokenRules(runs: DebugRuns): vscode.Disposable {
  const problems = vscode.languages.createDiagnosticCollection("Pintoscope rules");
  return vscode.Disposable.from(
    problems,
    runs.onDidHear(({ session, event, body }) => {
      if (event === STARTED_EVENT) problems.clear();
      if (event !== BROKEN_RULE_EVENT) return;
      const broken = body as BrokenRuleBody;
      const file = new WorkspaceHost(programOf(session)).uriOf(broken.path);
      problems.set(file, [...(problems.get(file) ?? []), diagnosticOf(broken)]);
    }),
    // The run was of the older text.
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) problems.delete(document.uri);
    }),
  );
}

function diagnosticOf({ rule, message, line, column, endColumn }: BrokenRuleBody): vscode.Diagnostic {
  const range = new vscode.Range(line - 1, column - 1, line - 1, endColumn - 1);
  const diagnostic = new vscode.Diagnostic(range, message, vscode.DiagnosticSeverity.Warning);
  return Object.assign(diagnostic, { source: "Pintoscope run", code: { value: rule, target: ruleLink(rule) } });
}
