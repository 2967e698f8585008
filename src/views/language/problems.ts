/** The Problems panel. Each program has its own diagnostics, which may lie in files that it shares with others. */

import * as vscode from "vscode";
import type { Diagnostic, Note } from "../../c/diagnostics";
import { fixesFor } from "../../language/fixes";
import type { WorkspaceHost } from "../workspace-host";
import { locationOf } from "./headers";

const SOURCE = "Pintoscope";

interface Problem {
  readonly file: vscode.Uri;
  readonly diagnostic: vscode.Diagnostic;
}

const launches = new vscode.EventEmitter<Parameters<Problems["show"]>>();

/** Shows the errors and warnings of a program that the user has started, in place of those that it had. */
export function showDiagnostics(host: WorkspaceHost, path: string, diagnostics: readonly Diagnostic[]): void {
  launches.fire([host, path, diagnostics]);
}

export class Problems implements vscode.Disposable {
  private readonly collection = vscode.languages.createDiagnosticCollection(SOURCE);
  private readonly byProgram = new Map<string, readonly Problem[]>();
  private readonly launched = new Set<string>();
  /** The programs whose problems come from a launch, and not from a later check. */
  private readonly shownByLaunch = new Set<string>();
  private readonly listener = launches.event(([host, path, diagnostics]) => {
    this.launched.add(String(host.uriOf(path)));
    this.show(host, path, diagnostics);
    this.shownByLaunch.add(String(host.uriOf(path)));
  });

  show(host: WorkspaceHost, path: string, diagnostics: readonly Diagnostic[]): void {
    const program = host.uriOf(path);
    this.shownByLaunch.delete(String(program));
    this.byProgram.set(
      String(program),
      diagnostics.map((diagnostic) => problemOf(host, program, diagnostic)),
    );
    this.publish();
  }

  /** A file that the user has started counts as a whole Pintos program, even if it does not look like one. */
  wasLaunched(program: string): boolean {
    return this.launched.has(program);
  }

  /** Removes the problems that launches have found, and returns their programs. */
  forgetLaunchErrors(): string[] {
    const programs = [...this.shownByLaunch].filter((program) => this.byProgram.has(program));
    this.shownByLaunch.clear();
    for (const program of programs) this.byProgram.set(program, []);
    if (programs.length > 0) this.publish();
    return programs;
  }

  /** Forgets the programs whose URIs pass the test. */
  clear(isGone: (program: string) => boolean): void {
    const gone = [...this.byProgram.keys()].filter(isGone);
    for (const program of gone) {
      this.byProgram.delete(program);
      this.launched.delete(program);
    }
    if (gone.length > 0) this.publish();
  }

  dispose(): void {
    this.listener.dispose();
    this.collection.dispose();
  }

  /** A mistake in a header that several programs include is shown once. */
  private publish(): void {
    const keyOf = ({ file, diagnostic: { range, message } }: Problem): string =>
      JSON.stringify([String(file), range, message]);
    const distinct = new Map([...this.byProgram.values()].flat().map((problem) => [keyOf(problem), problem]));
    const entries: [vscode.Uri, vscode.Diagnostic[] | undefined][] = [];
    this.collection.forEach((file) => entries.push([file, undefined]));
    for (const { file, diagnostic } of distinct.values()) entries.push([file, [diagnostic]]);
    this.collection.set(entries);
  }
}

/** An error in one of our headers is shown where the user's own code is to blame, or else on the first line. */
function problemOf(host: WorkspaceHost, program: vscode.Uri, reported: Diagnostic): Problem {
  const locate = ({ place }: Note): vscode.Location | undefined => place && locationOf(host, place);
  const all = [reported, ...reported.notes];
  const atFault = all.find(({ place }) => place?.file.isBundled === false);
  const { uri, range } = (atFault && locate(atFault)) ?? new vscode.Location(program, new vscode.Position(0, 0));

  const unplaced = reported.notes.filter((note) => !locate(note));
  const message = [reported, ...unplaced].map((note) => note.message).join("\n");
  const severity = vscode.DiagnosticSeverity[reported.severity === "error" ? "Error" : "Warning"];
  const diagnostic = new vscode.Diagnostic(range, message, severity);
  diagnostic.source = SOURCE;
  diagnostic.relatedInformation = all.flatMap((note) => {
    const location = note === reported && note === atFault ? undefined : locate(note);
    return location ? [new vscode.DiagnosticRelatedInformation(location, note.message)] : [];
  });
  return { file: uri, diagnostic };
}

/** Also for C++, because VS Code takes a `.h` file for C++. */
export function offerFixes(): vscode.Disposable {
  const metadata = { providedCodeActionKinds: [vscode.CodeActionKind.QuickFix] };
  return vscode.languages.registerCodeActionsProvider(["c", "cpp"], { provideCodeActions }, metadata);
}

function provideCodeActions(
  document: vscode.TextDocument,
  _range: vscode.Range,
  context: vscode.CodeActionContext,
): vscode.CodeAction[] {
  return context.diagnostics
    .filter(({ source }) => source === SOURCE)
    .flatMap((diagnostic) => {
      const marked = { start: document.offsetAt(diagnostic.range.start), end: document.offsetAt(diagnostic.range.end) };
      return fixesFor(document.getText(), diagnostic.message, marked).map(({ title, edit: { start, end, text } }) => {
        const edit = new vscode.WorkspaceEdit();
        edit.replace(document.uri, new vscode.Range(document.positionAt(start), document.positionAt(end)), text);
        return { title, edit, kind: vscode.CodeActionKind.QuickFix, diagnostics: [diagnostic], isPreferred: true };
      });
    });
}
