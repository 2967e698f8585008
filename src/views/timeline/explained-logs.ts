import * as vscode from "vscode";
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
  private readonly texts = new Map<string, string>();
  private readonly changes = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changes.event;

  register(): vscode.Disposable {
    return vscode.Disposable.from(
      this.changes,
      vscode.workspace.registerTextDocumentContentProvider(SCHEME, this),
      vscode.languages.registerDocumentLinkProvider({ language: LOG_LANGUAGE }, this),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => this.texts.delete(String(uri))),
    );
  }

  async explain(given: unknown): Promise<void> {
    const subject = await chooseSubject(given);
    const log = subject && (await writeDown(subject, "explain", LARGEST_MB * 2 ** 20));
    if (!log) return;
    const path = `/${subject.setup.config.testName}.${LOG_EXTENSION}`;
    const uri = vscode.Uri.from({ scheme: SCHEME, path, query: String(subject.program) });
    const cut = `hint: this log stops after ${LARGEST_MB} MB; "pintoscope run --explain" tells the whole run\n`;
    this.texts.set(String(uri), log.isCut ? log.text + cut : log.text);
    this.changes.fire(uri);
    await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.Beside, preview: false });
  }

  provideTextDocumentContent(uri: vscode.Uri): string {
    return this.texts.get(String(uri)) ?? 'This log was not kept. Run "Pintoscope: Explain Run" again.\n';
  }

  /** Places are relative to the program's folder. A log that has been saved is taken to lie there. */
  async provideDocumentLinks(document: vscode.TextDocument): Promise<vscode.DocumentLink[]> {
    const { uri } = document;
    const sources = new Neighbours(uri.scheme === SCHEME ? vscode.Uri.parse(uri.query) : uri);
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

/** Files by their path from one file's folder. Each is looked for once. */
class Neighbours {
  private readonly known = new Map<string, vscode.Uri | undefined>();

  constructor(private readonly file: vscode.Uri) {}

  async findAny(names: readonly string[]): Promise<{ name: string; uri: vscode.Uri } | undefined> {
    for (const name of names) {
      const uri = await this.find(name);
      if (uri) return { name, uri };
    }
    return undefined;
  }

  private async find(name: string): Promise<vscode.Uri | undefined> {
    if (!this.known.has(name)) {
      const uri = vscode.Uri.joinPath(this.file, "..", name).with({ query: "", fragment: "" });
      this.known.set(name, (await new WorkspaceHost(uri).kindOf(uri.path)) === "file" ? uri : undefined);
    }
    return this.known.get(name);
  }
}
