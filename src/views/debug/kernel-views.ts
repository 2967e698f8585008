/** The four tree views of a stopped kernel. */

import * as vscode from "vscode";
import type { RunInfo } from "../../adapter/protocol";
import type { SourceLine, StateBody } from "../../debugger/inspect/state-body";
import { programOf } from "./client-paths";
import { setContext } from "./context";
import { presentLines } from "./requests";
import { RowTree, decorateRows } from "./row-tree";
import { runName } from "./run-name";
import type { DebugRuns, Run } from "./runs";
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

export function showKernelViews(runs: DebugRuns): vscode.Disposable {
  const trees = Object.entries(ROWS).map(([name, rowsOf]) => ({
    name,
    tree: new RowTree(`pintoscope.${name}`),
    rowsOf,
  }));
  /** For each run: the views that have had a row. */
  const filled = new WeakMap<RunInfo, Set<string>>();
  let shown: Run | undefined;
  const show = (run: Run | undefined): void => {
    const isSameRun = run?.info === shown?.info;
    const used = (run && filled.get(run.info)) ?? new Set(run?.info.usesSignals ? ["signals"] : []);
    if (run) filled.set(run.info, used);
    for (const { name, tree, rowsOf } of trees) {
      if (!isSameRun) tree.clear();
      const rows = run?.state && run.state !== shown?.state ? rowsOf(run.state) : undefined;
      if (rows) tree.show(rows);
      if (rows?.length) used.add(name);
      tree.note = run && noteOf(run, name === "threads");
    }
    // A view that a run has never used leaves its room to the others.
    if (!run || run.state) {
      void setContext("hidesSignals", run !== undefined && !used.has("signals"));
      void setContext("hidesSynchronisation", run !== undefined && !used.has("synchronisation"));
    }
    void setContext("runsOwnKernel", run?.info.isOwnKernel ?? false);
    void setContext("run", run && (run.isRunning ? "running" : run.state?.ending ? "ended" : "stopped"));
    if (run && run.session !== shown?.session && !run.session.configuration.noDebug) void revealViews();
    shown = run;
  };
  return vscode.Disposable.from(
    ...trees.map(({ tree }) => tree),
    decorateRows(),
    runs.onDidChange(show),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("pintoscope.views")) for (const { tree } of trees) tree.redraw();
    }),
    vscode.commands.registerCommand("pintoscope.fitSentences", chooseWrapColumn),
    vscode.commands.registerCommand(
      "pintoscope.showLine",
      (line: SourceLine) => shown && showLine(shown.session, line),
    ),
  );
}

/** The first view has room for the kernel's name too. */
function noteOf(run: Run, isFirst: boolean): string {
  const name = isFirst ? runName(run) : run.info.test;
  return run.state && run.isRunning ? `${name} · as at tick ${run.state.tick}` : name;
}

async function revealViews(): Promise<void> {
  await setContext("isInUse", true);
  await vscode.commands.executeCommand("pintoscope.threads.open", { preserveFocus: true });
}

/** The focus stays in the view, so that the arrow keys go on from the same row. */
async function showLine(session: vscode.DebugSession, { path, line }: SourceLine): Promise<void> {
  const [present = line] = await presentLines(session, path, [line]);
  const uri = programOf(session).with({ path });
  const viewColumn = vscode.window.visibleTextEditors.find(({ document }) => document.uri.path === path)?.viewColumn;
  const editor = await vscode.window.showTextDocument(uri, { viewColumn, preserveFocus: true });
  const { range, firstNonWhitespaceCharacterIndex } = editor.document.lineAt(
    Math.min(present, editor.document.lineCount) - 1,
  );
  editor.selection = new vscode.Selection(range.end, range.start.translate(0, firstNonWhitespaceCharacterIndex));
  editor.revealRange(range, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
}
