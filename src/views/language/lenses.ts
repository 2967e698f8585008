import * as vscode from "vscode";
import { findTests } from "../../language/test-functions";
import { WorkspaceHost } from "../workspace-host";
import { isHeader, isPintosDocument, onDidPauseTyping } from "./detect";

const SETTING = "pintoscope.editor.lenses";

const ACTIONS = [
  { command: "pintoscope.run", title: "Run", tooltip: "Run this test on the simulated kernel" },
  { command: "pintoscope.debug", title: "Debug", tooltip: "Run this test, and stop at breakpoints" },
  { command: "pintoscope.findBugs", title: "Find Bugs", tooltip: "Search for a schedule under which this test fails" },
];

/** Puts Run, Debug and Find Bugs over each test. */
export function showLenses(): vscode.Disposable {
  const changed = new vscode.EventEmitter<void>();
  return vscode.Disposable.from(
    changed,
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration(SETTING) && changed.fire()),
    onDidPauseTyping(() => changed.fire()),
    vscode.languages.registerCodeLensProvider("c", { provideCodeLenses, onDidChangeCodeLenses: changed.event }),
  );
}

async function provideCodeLenses(document: vscode.TextDocument): Promise<vscode.CodeLens[]> {
  const { uri } = document;
  const isWanted = vscode.workspace.getConfiguration(undefined, document).get(SETTING) && !isHeader(document);
  if (!isWanted || !(await isPintosDocument(document))) return [];
  const text = document.getText();
  const lines = text.split("\n");
  const tests = await findTests(new WorkspaceHost(uri), uri.path, text);
  return tests.flatMap(({ name, line }) => {
    // Pintos writes the result's type on a line of its own, and the lens goes above that.
    const first = /^(?:void|int)\s*$/.test(lines[line - 2] ?? "") ? line - 2 : line - 1;
    const range = new vscode.Range(first, 0, first, 0);
    return ACTIONS.map((action) => new vscode.CodeLens(range, { ...action, arguments: [uri, { entry: name }] }));
  });
}
