import * as vscode from "vscode";
import type { StateBody } from "../../debugger/inspect/shape";
import { plainLabel } from "../plain";
import type { Run, Stops } from "./stops";
import { Roster } from "./trees/row";

/** The tick and the running thread. */
export function showStatus(stops: Stops): vscode.Disposable {
  const item = vscode.window.createStatusBarItem("pintoscope.tick", vscode.StatusBarAlignment.Left);
  item.name = "Pintos Tick";
  const show = (run: Run | undefined): void => {
    if (!run) return item.hide();
    const state = run.isRunning ? undefined : run.state;
    item.text = state ? `$(watch) ${plainLabel(statusOf(state))}` : "$(loading~spin) Pintos is running";
    item.tooltip = state ? "Go to Tick…" : "Pause";
    item.command = state ? "pintoscope.goToTick" : "workbench.action.debug.pause";
    item.show();
  };
  return vscode.Disposable.from(item, stops.onDidChange(show));
}

function statusOf(state: StateBody): string {
  const { tick, running, picked, ending } = state;
  if (ending) return `tick ${tick} · ${ending.isFault ? "stopped by a fault" : "ended"}`;
  const roster = new Roster(state);
  const next = picked === undefined || picked === running ? "" : ` → ${roster.nameOf(picked)}`;
  return `tick ${tick} · ${roster.nameOf(running)}${next}`;
}
