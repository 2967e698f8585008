/** Writes each thread's name beside the line where it stands. */

import * as vscode from "vscode";
import { shortList } from "../../common/text";
import type { ThreadState } from "../../debugger/inspect/state-body";
import { presentLines } from "./requests";
import type { DebugRuns, Run } from "./runs";
import { statusWords, threadName } from "./trees/row";

const MOST_NAMES = 3;

export function markThreads(runs: DebugRuns): vscode.Disposable {
  const marker = vscode.window.createTextEditorDecorationType({
    before: { margin: "0 1ch 0 2ch", color: new vscode.ThemeColor("editorInfo.foreground"), fontStyle: "italic" },
    overviewRulerColor: new vscode.ThemeColor("editorOverviewRuler.infoForeground"),
    overviewRulerLane: vscode.OverviewRulerLane.Center,
  });
  let turn = 0;
  const mark = (): void => {
    const run = runs.current;
    const isWanted = vscode.workspace.getConfiguration("pintoscope.views").get("markThreads", true);
    const threads = (isWanted && !run?.isRunning && run?.state?.threads) || [];
    const when = ++turn;
    for (const editor of vscode.window.visibleTextEditors) {
      void markersIn(editor.document, run, threads).then((markers) => {
        if (when === turn) editor.setDecorations(marker, markers);
      });
    }
  };
  return vscode.Disposable.from(
    marker,
    runs.onDidChange(mark),
    vscode.window.onDidChangeVisibleTextEditors(mark),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("pintoscope") && mark()),
  );
}

async function markersIn(
  document: vscode.TextDocument,
  run: Run | undefined,
  threads: readonly ThreadState[],
): Promise<vscode.DecorationOptions[]> {
  const { path } = document.uri;
  const inFile = threads.filter(({ pcb, at }) => pcb && at?.path === path);
  const state = run?.state;
  if (!state || inFile.length === 0) return [];
  const lines = await presentLines(
    run.session,
    path,
    inFile.map(({ at }) => at?.line ?? 0),
  );
  const byLine = new Map<number, ThreadState[]>();
  for (const [index, thread] of inFile.entries()) {
    const line = Math.min(lines[index] ?? 1, document.lineCount);
    const here = byLine.get(line) ?? [];
    byLine.set(line, here);
    if (thread.status === "running") here.unshift(thread);
    else here.push(thread);
  }
  return [...byLine].map(([line, here]) => {
    const names = shortList(here, MOST_NAMES, (thread) => `${threadName(thread)} ${statusWords(state, thread)}`);
    const { end } = document.lineAt(line - 1).range;
    return {
      range: new vscode.Range(end, end),
      renderOptions: { before: { contentText: `◂ ${names}` } },
    };
  });
}
