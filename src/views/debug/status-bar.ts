import * as vscode from "vscode";
import { editedNote } from "../../adapter/protocol";
import { basename } from "../../common/paths";
import type { StateBody } from "../../debugger/inspect/state-body";
import { plainLabel } from "../plain";
import type { DebugRuns, Run } from "./runs";
import { ThreadsByTid } from "./trees/row";

/** The test, the tick and the running thread; and a warning if the run is of older text. */
export function showStatus(runs: DebugRuns): vscode.Disposable {
  const tick = vscode.window.createStatusBarItem("pintoscope.tick", vscode.StatusBarAlignment.Left, 2);
  tick.name = "Pintos Tick";
  const edited = vscode.window.createStatusBarItem("pintoscope.edited", vscode.StatusBarAlignment.Left, 1);
  edited.name = "Pintos Edited Source";
  edited.text = "$(debug-restart) Restart to run your edit";
  edited.command = "workbench.action.debug.restart";
  edited.backgroundColor = new vscode.ThemeColor("statusBarItem.warningBackground");
  const show = (run: Run | undefined): void => {
    const [file] = run?.editedFiles ?? [];
    if (file === undefined) edited.hide();
    else Object.assign(edited, { tooltip: editedNote(basename(file)) }).show();
    if (!run) return tick.hide();
    const state = run.isRunning ? undefined : run.state;
    const text = plainLabel(`${run.info.test} · ${state ? statusOf(state) : "running"}`);
    tick.text = `${state ? "$(watch)" : "$(loading~spin)"} ${text}`;
    tick.tooltip = state ? "Go to Tick…" : "Pause";
    tick.command = state ? "pintoscope.goToTick" : "workbench.action.debug.pause";
    tick.show();
  };
  return vscode.Disposable.from(tick, edited, runs.onDidChange(show));
}

function statusOf(state: StateBody): string {
  const { tick, running, picked, ending } = state;
  if (ending) return `tick ${tick} · ${ending.isFault ? "stopped by a fault" : "ended"}`;
  const byTid = new ThreadsByTid(state);
  const next = picked === undefined || picked === running ? "" : ` → ${byTid.nameOf(picked)}`;
  return `tick ${tick} · ${byTid.nameOf(running)}${next}`;
}
