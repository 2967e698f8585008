/** Writes each thread's name beside the line where it stands. */

import * as vscode from "vscode";
import type { ThreadState } from "../../debugger/inspect/shape";
import type { Stops } from "./stops";
import { threadName } from "./trees/row";

const MOST_NAMES = 3;

export function markThreads(stops: Stops): vscode.Disposable {
  const marker = vscode.window.createTextEditorDecorationType({
    before: { margin: "0 1ch 0 2ch", color: new vscode.ThemeColor("editorInfo.foreground"), fontStyle: "italic" },
    overviewRulerColor: new vscode.ThemeColor("editorOverviewRuler.infoForeground"),
    overviewRulerLane: vscode.OverviewRulerLane.Center,
  });
  const mark = (): void => {
    const run = stops.current;
    const isWanted = vscode.workspace.getConfiguration("pintoscope.views").get("markThreads", true);
    const threads = (isWanted && !run?.isRunning && run?.state?.threads) || [];
    for (const editor of vscode.window.visibleTextEditors) {
      editor.setDecorations(marker, markersIn(editor.document, threads));
    }
  };
  return vscode.Disposable.from(
    marker,
    stops.onDidChange(mark),
    vscode.window.onDidChangeVisibleTextEditors(mark),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("pintoscope") && mark()),
  );
}

function markersIn(document: vscode.TextDocument, threads: readonly ThreadState[]): vscode.DecorationOptions[] {
  const byLine = new Map<number, ThreadState[]>();
  for (const thread of threads) {
    if (!thread.pcb || thread.at?.path !== document.uri.path || thread.at.line > document.lineCount) continue;
    const here = byLine.get(thread.at.line) ?? [];
    byLine.set(thread.at.line, here);
    if (thread.status === "running") here.unshift(thread);
    else here.push(thread);
  }
  return [...byLine].map(([line, here]) => {
    const names = here.slice(0, MOST_NAMES).map((thread) => `${threadName(thread)} ${thread.status}`);
    const more = here.length > MOST_NAMES ? ` and ${here.length - MOST_NAMES} more` : "";
    const { end } = document.lineAt(line - 1).range;
    return {
      range: new vscode.Range(end, end),
      renderOptions: { before: { contentText: `◂ ${names.join(", ")}${more}` } },
    };
  });
}
