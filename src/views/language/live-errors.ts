/** Errors as you type: each program or kernel file that has a tab is compiled again soon after a file that it reads has changed. */

import * as vscode from "vscode";
import { diagnose } from "../../language/diagnose";
import { onDidChangeFileOptions } from "../file-options";
import { onDidChangeKernel } from "../kernel-choice";
import { WorkspaceHost, isWithinUri } from "../workspace-host";
import { isC, isHeader, sourceDocumentOf } from "./detect";
import { Problems } from "./problems";

const SETTING = "pintoscope.editor.errorsAsYouType";
const PAUSE_MILLISECONDS = 400;

/** Records each file that the compiler tries to read, including those that do not exist yet. */
class ReadTrackingHost extends WorkspaceHost {
  readonly asked: vscode.Uri[];

  constructor(program: vscode.Uri) {
    super(program);
    this.asked = [program];
  }

  override readFile(path: string): Promise<Uint8Array | undefined> {
    this.asked.push(this.uriOf(path));
    return super.readFile(path);
  }
}

interface Check {
  readonly host: ReadTrackingHost;
  readonly timer: ReturnType<typeof setTimeout>;
}

export class LiveErrors implements vscode.Disposable {
  private readonly problems = new Problems();
  /** The latest check of each open C file, by its URI. An earlier one that is still under way shows nothing. */
  private readonly checks = new Map<string, Check>();
  private readonly subscriptions: vscode.Disposable;

  constructor() {
    const { workspace, window } = vscode;
    const watcher = workspace.createFileSystemWatcher("**/*");
    this.subscriptions = vscode.Disposable.from(
      this.problems,
      watcher,
      watcher.onDidCreate((uri) => this.checkReaders(uri)),
      watcher.onDidChange((uri) => this.checkReaders(uri)),
      watcher.onDidDelete((uri) => this.forgetDeleted(uri)),
      workspace.onDidChangeTextDocument(({ document }) => this.followEdit(document)),
      workspace.onDidCloseTextDocument(({ uri }) => this.checkReaders(uri)),
      workspace.onDidOpenTextDocument(() => this.followTabs()),
      window.tabGroups.onDidChangeTabs(({ closed }) => this.followTabs(closed)),
      workspace.onDidChangeConfiguration((change) => {
        if (!change.affectsConfiguration(SETTING)) return;
        this.problems.clear(() => true);
        this.checkAll();
      }),
      onDidChangeFileOptions(() => this.checkAll()),
      onDidChangeKernel(() => this.checkAll()),
    );
    this.followTabs();
  }

  dispose(): void {
    for (const program of this.checks.keys()) this.stop(program);
    this.subscriptions.dispose();
  }

  /** VS Code may keep a document for minutes after its tab is closed, so the tabs decide which files are open. */
  private followTabs(closed: readonly vscode.Tab[] = []): void {
    const open = new Set(vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs.flatMap(fileOf)));
    const gone = closed.flatMap(fileOf).filter((file) => !open.has(file));
    for (const program of gone) this.stop(program);
    this.problems.clear((program) => gone.includes(program));
    for (const document of vscode.workspace.textDocuments) {
      const program = String(document.uri);
      if (isC(document) && open.has(program) && !this.checks.has(program)) this.schedule(program);
    }
  }

  /** A launch reports errors in files that no check reads, such as a kernel's. After an edit they may be out of date. */
  private followEdit(document: vscode.TextDocument): void {
    const isOutdating = isC(document) && document.isDirty && isEnabled(document);
    for (const program of isOutdating ? this.problems.forgetLaunchErrors() : [])
      if (this.checks.has(program)) this.schedule(program);
    this.checkReaders(document.uri);
  }

  private forgetDeleted(uri: vscode.Uri): void {
    this.problems.clear((program) => isWithinUri(uri, vscode.Uri.parse(program)));
    this.checkReaders(uri);
  }

  private checkAll(): void {
    for (const program of [...this.checks.keys()]) this.schedule(program);
  }

  /** Checks each program that reads the changed file, or a file in the changed folder. */
  private checkReaders(changed: vscode.Uri): void {
    for (const [program, { host }] of [...this.checks]) {
      if (host.asked.some((file) => isWithinUri(changed, file))) this.schedule(program);
    }
  }

  private schedule(program: string): void {
    const host = new ReadTrackingHost(vscode.Uri.parse(program));
    clearTimeout(this.checks.get(program)?.timer);
    this.checks.set(program, { host, timer: setTimeout(() => void this.check(program, host), PAUSE_MILLISECONDS) });
  }

  private stop(program: string): void {
    clearTimeout(this.checks.get(program)?.timer);
    this.checks.delete(program);
  }

  private async check(program: string, host: ReadTrackingHost): Promise<void> {
    const document = vscode.workspace.textDocuments.find(({ uri }) => String(uri) === program);
    if (!document || !isEnabled(document)) return;
    const wasLaunched = this.problems.wasLaunched(program);
    const exists = document.isDirty || (await host.kindOf(document.uri.path)) === "file";
    const source = exists ? await sourceDocumentOf(document, wasLaunched, host) : undefined;
    const isChecked = source !== undefined && (source.kernel !== undefined || !isHeader(document));
    const diagnostics = isChecked ? await diagnose(source, wasLaunched) : [];
    if (this.checks.get(program)?.host === host) this.problems.show(host, document.uri.path, diagnostics);
  }
}

function isEnabled(document: vscode.TextDocument): boolean {
  return vscode.workspace.getConfiguration(undefined, document).get(SETTING, true);
}

/** An old version from source control is not checked. */
function fileOf({ input }: vscode.Tab): string[] {
  return input instanceof vscode.TabInputText && input.uri.scheme !== "git" ? [String(input.uri)] : [];
}
