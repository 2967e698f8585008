import * as vscode from "vscode";
import type { TimelineCursor } from "../../timeline/update";
import { ask, request } from "../debug/requests";
import { runName } from "../debug/run-name";
import type { DebugRuns, Run } from "../debug/runs";
import { timelineHtml } from "./html";
import type { FromPage, ToPage } from "./messages";

/** Carries a debug run's events to the timeline's page, and the page's clicks back to the debugger. */
export class TimelineView implements vscode.WebviewViewProvider {
  private view: vscode.WebviewView | undefined;
  /** What the page holds. None while it has not loaded. */
  private page: { run: Run | undefined; cursor?: TimelineCursor } | undefined;
  private isStale = false;
  private isFetching = false;

  constructor(
    private readonly extension: vscode.Uri,
    private readonly runs: DebugRuns,
  ) {}

  resolveWebviewView(view: vscode.WebviewView): void {
    const { webview } = view;
    const dist = vscode.Uri.joinPath(this.extension, "dist");
    this.view = view;
    this.page = undefined;
    webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [dist] };
    webview.html = timelineHtml(webview.asWebviewUri(vscode.Uri.joinPath(dist, "timeline.js")).toString());
    webview.onDidReceiveMessage((message: FromPage) => this.receive(message));
    view.onDidChangeVisibility(() => this.refresh());
    view.onDidDispose(() => {
      if (this.view === view) this.view = this.page = undefined;
    });
  }

  /** Brings the page up to date, if it can be seen. Only one request is under way at a time. */
  async refresh(): Promise<void> {
    this.isStale = true;
    if (this.isFetching) return;
    this.isFetching = true;
    while (this.isStale && this.view?.visible) {
      this.isStale = false;
      await this.fetch();
    }
    this.isFetching = false;
  }

  post(message: ToPage): void {
    void this.view?.webview.postMessage(message);
  }

  private async fetch(): Promise<void> {
    const { current } = this.runs;
    // A run has something to draw once it has stopped.
    const run = current?.state && current;
    if (this.page && this.page.run?.info !== run?.info) {
      this.page = { run };
      this.post({ type: "clear" });
    }
    const { page } = this;
    if (!page || !run || run.isRunning) return;
    const answer = ask(run.session, "pintoscope/timeline", { cursor: page.cursor });
    // The request fails only if the run has moved on or ended, and then another change follows.
    const update = await answer.then(undefined, () => undefined);
    if (!update || this.page !== page) return;
    page.cursor = update.cursor;
    this.isStale ||= update.more;
    this.post({
      type: "update",
      update,
      now: update.now,
      name: runName(run),
      hasEnded: run.state?.ending !== undefined,
    });
  }

  private async receive(message: FromPage): Promise<void> {
    if (message.type === "ready") {
      this.page = { run: undefined };
      return this.refresh();
    }
    const session = this.page?.run?.session;
    if (session) await request(session, "pintoscope/seek", { moment: message.moment });
  }
}
