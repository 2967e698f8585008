/** The four tree views of a stopped kernel. */

import * as vscode from "vscode";
import type { Line, StateBody } from "../../debugger/inspect/shape";
import { programOf } from "./client-paths";
import { setContext } from "./context";
import { RowTree, decorateRows } from "./row-tree";
import type { Run, Stops } from "./stops";
import type { Row } from "./trees/row";
import { schedulerRows } from "./trees/scheduler";
import { signalRows } from "./trees/signals";
import { synchronisationRows } from "./trees/synchronisation";
import { threadRows } from "./trees/threads";
import { chooseWrapColumn } from "./wrap-column";

const ROWS: Readonly<Record<string, (state: StateBody) => Row[]>> = {
  threads: threadRows,
  signals: signalRows,
  scheduler: schedulerRows,
  synchronisation: synchronisationRows,
};

export function showKernelViews(stops: Stops): vscode.Disposable {
  const trees = Object.entries(ROWS).map(([name, rowsOf]) => ({ tree: new RowTree(`pintoscope.${name}`), rowsOf }));
  let shown: Run | undefined;
  const show = (run: Run | undefined): void => {
    const isSameRun = run?.session === shown?.session;
    for (const { tree, rowsOf } of trees) {
      if (!isSameRun) tree.clear();
      if (run?.state && run.state !== shown?.state) tree.show(rowsOf(run.state));
      tree.note = run?.state && run.isRunning ? `as at tick ${run.state.tick}` : undefined;
    }
    void setContext("run", run && (run.isRunning ? "running" : run.state?.ending ? "ended" : "stopped"));
    if (run && !isSameRun) void revealViews();
    shown = run;
  };
  return vscode.Disposable.from(
    ...trees.map(({ tree }) => tree),
    decorateRows(),
    stops.onDidChange(show),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("pintoscope.views")) for (const { tree } of trees) tree.redraw();
    }),
    vscode.commands.registerCommand("pintoscope.fitSentences", chooseWrapColumn),
    vscode.commands.registerCommand("pintoscope.showLine", (line: Line) => shown && showLine(shown.session, line)),
  );
}

async function revealViews(): Promise<void> {
  await setContext("isInUse", true);
  await vscode.commands.executeCommand("pintoscope.threads.open", { preserveFocus: true });
}

/** The focus stays in the view, so that the arrow keys go on from the same row. */
async function showLine(session: vscode.DebugSession, { path, line }: Line): Promise<void> {
  const uri = programOf(session).with({ path });
  const viewColumn = vscode.window.visibleTextEditors.find(({ document }) => document.uri.path === path)?.viewColumn;
  const editor = await vscode.window.showTextDocument(uri, { viewColumn, preserveFocus: true });
  const { range, firstNonWhitespaceCharacterIndex } = editor.document.lineAt(
    Math.min(line, editor.document.lineCount) - 1,
  );
  editor.selection = new vscode.Selection(range.end, range.start.translate(0, firstNonWhitespaceCharacterIndex));
  editor.revealRange(range, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
}
