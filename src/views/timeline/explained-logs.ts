import * as vscode from "vscode";
import { dirname, join } from "../../common/paths";
import { findPintosTree } from "../../run/pintos-tree";
import { placesIn } from "../../timeline/trace/places";
import { WorkspaceHost } from "../workspace-host";
import { LOG_EXTENSION, LOG_LANGUAGE } from "./contributions";
import { chooseSubject, writeDown } from "./subject";

const SCHEME = "pintoscope-log";
const LARGEST_MB = 8;
/** The editor asks for all of a document's links at once. */
const MOST_LINKS = 100_000;

/** Explained runs as read-only documents. The query of a log's URI is that of its program. */
export class ExplainedLogs implements vscode.TextDocumentContentProvider, vscode.DocumentLinkProvider {
  /** By the log's URI. `tree` is the root of the kernel that ran, if that was the user's own. */
  private readonly logs = new Map<string, { text: string; tree: string | undefined }>();
  private readonly changes = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changes.event;

  register(): vscode.Disposable {
    return vscode.Disposable.from(
      this.changes,
      vscode.workspace.registerTextDocumentContentProvider(SCHEME, this),
      vscode.languages.registerDocumentLinkProvider({ language: LOG_LANGUAGE }, this),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => this.logs.delete(String(uri))),
    );
  }

  async explain(given: unknown): Promise<void> {
    const subject = await chooseSubject(given);
    const log = subject && (await writeDown(subject, "explain", LARGEST_MB * 2 ** 20));
    if (!log) return;
    const path = `/${subject.setup.config.testName}.${LOG_EXTENSION}`;
    const uri = vscode.Uri.from({ scheme: SCHEME, path, query: String(subject.program) });
    const cut = `hint: this log stops after ${LARGEST_MB} MB; "pintoscope run --explain" tells the whole run\n`;
    const text = log.isCut ? log.text + cut : log.text;
    this.logs.set(String(uri), { text, tree: subject.setup.build.kernelTree?.root });
    this.changes.fire(uri);
    await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.Beside, preview: false });
  }

  provideTextDocumentContent(uri: vscode.Uri): string {
    return this.logs.get(String(uri))?.text ?? 'This log was not kept. Run "Pintoscope: Explain Run" again.\n';
  }

  /** A place starts at the program's folder, or at the root of the kernel. A saved log is taken to lie beside its program. */
  async provideDocumentLinks(document: vscode.TextDocument): Promise<vscode.DocumentLink[]> {
    const { uri } = document;
    const program = uri.scheme === SCHEME ? vscode.Uri.parse(uri.query) : uri;
    const host = new WorkspaceHost(program);
    const tree = this.logs.get(String(uri))?.tree ?? (await findPintosTree(host, program.path));
    const sources = new SourceFinder(host, [dirname(program.path), ...(tree === undefined ? [] : [tree])]);
    const links: vscode.DocumentLink[] = [];
    for (let row = 0; row < document.lineCount && links.length < MOST_LINKS; row++) {
      for (const { names, nameEnd, end, line } of placesIn(document.lineAt(row).text)) {
        const found = await sources.findAny(names);
        if (!found) continue;
        const range = new vscode.Range(row, nameEnd - found.name.length, row, end);
        links.push(new vscode.DocumentLink(range, found.uri.with({ fragment: `L${line}` })));
      }
    }
    return links;
  }
}

/** Finds files by their path from one of some folders. Each is looked for once. */
class SourceFinder {
  private readonly known = new Map<string, vscode.Uri | undefined>();

  constructor(
    private readonly host: WorkspaceHost,
    private readonly folders: readonly string[],
  ) {}

  async findAny(names: readonly string[]): Promise<{ name: string; uri: vscode.Uri } | undefined> {
    for (const name of names) {
      const uri = await this.find(name);
      if (uri) return { name, uri };
    }
    return undefined;
  }

  private async find(name: string): Promise<vscode.Uri | undefined> {
    if (!this.known.has(name)) {
      const paths = this.folders.map((folder) => join(folder, name));
      const kinds = await Promise.all(paths.map((path) => this.host.kindOf(path)));
      const found = paths[kinds.indexOf("file")];
      this.known.set(name, found === undefined ? undefined : this.host.uriOf(found));
    }
    return this.known.get(name);
  }
}
