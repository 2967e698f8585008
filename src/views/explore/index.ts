/** Find Concurrency Bugs: a search with progress, which ends in the debugger or in an account of what it covered. */

import * as vscode from "vscode";
import { formatReport } from "../../explain/report";
import { progressLine, type Coverage } from "../../explore/coverage";
import { explore, type Exploration } from "../../explore/explore";
import type { Setup } from "../../run/load";
import type { Options } from "../../run/options";
import { chooseSetup, tellBadInput } from "../choose-setup";
import { chooseProgram } from "../debug/choose-program";
import { optionsIn } from "../debug/start-commands";
import { exploreBudget } from "../explore-budget";
import { plainMessage } from "../plain";
import { summaryOf } from "./summary";
import { FIND_BUGS, REPLAY } from "./contributions";
import { replaySchedule } from "./replay";
import { saveSchedule, storeSchedule } from "./schedule-files";

const PROGRESS_MS = 200;
const SAVE = "Save Schedule…";
const SHOW = "Show Details";

export function activateExplore(context: vscode.ExtensionContext): void {
  const finder = new BugFinder(context.storageUri ?? context.globalStorageUri);
  const command = vscode.commands.registerCommand(FIND_BUGS, (uri?: unknown, options?: unknown) =>
    finder.findBugs(uri, optionsIn(options)),
  );
  const replay = vscode.commands.registerCommand(REPLAY, (uri?: unknown) => replaySchedule(uri).catch(tellBadInput));
  context.subscriptions.push(finder, command, replay);
}

class BugFinder implements vscode.Disposable {
  /** It is made when first needed, so that it is not in the list of those who never search. */
  private channel: vscode.OutputChannel | undefined;

  constructor(private readonly storage: vscode.Uri) {}

  dispose(): void {
    this.channel?.dispose();
  }

  /** None if no search was made. */
  async findBugs(given: unknown, options: Options): Promise<Exploration["kind"] | undefined> {
    const chosen = await chooseProgram(given);
    const setup = chosen && (await chooseSetup(chosen.program, { ...options, ...chosen.options }));
    if (!setup) return undefined;
    const result = await exploreWithProgress(setup);
    if (result.kind === "bug") await this.debug(chosen.program, setup, result);
    else void this.offerDetails(result.report.title, summaryOf(result));
    return result.kind;
  }

  private async debug(program: vscode.Uri, setup: Setup, bug: Extract<Exploration, { kind: "bug" }>): Promise<void> {
    const story = formatReport(bug.story);
    const schedule = await storeSchedule(this.storage, program, setup, bug.schedule);
    const launch = { entry: setup.entry.symbol.name, kernel: setup.options.kernel ?? "reference", schedule };
    if (schedule) await vscode.commands.executeCommand("pintoscope.debug", program, launch);
    const text = `${story}\n${formatReport(bug.report)}`;
    this.record(text);
    const message = plainMessage(`Bug found in ${setup.entry.name}: ${bug.report.title}`);
    void vscode.window.showWarningMessage(message, SAVE, SHOW).then(async (choice) => {
      if (choice === SAVE) await saveSchedule(program, setup, bug.schedule);
      if (choice === SHOW) this.record(text).show();
    });
  }

  private async offerDetails(title: string, text: string): Promise<void> {
    this.record(text);
    const sentence = `${title.charAt(0).toUpperCase()}${title.slice(1)}.`;
    if (await vscode.window.showInformationMessage(plainMessage(sentence), SHOW)) this.record(text).show();
  }

  private record(text: string): vscode.OutputChannel {
    this.channel ??= vscode.window.createOutputChannel("Pintoscope: Concurrency Bugs");
    this.channel.replace(`${text}\n`);
    return this.channel;
  }
}

function exploreWithProgress(setup: Setup): Thenable<Exploration> {
  const budget = exploreBudget();
  const title = plainMessage(`Searching ${setup.entry.name}`);
  const options = { location: vscode.ProgressLocation.Notification, title, cancellable: true };
  return vscode.window.withProgress(options, (progress, token) => {
    const controller = new AbortController();
    token.onCancellationRequested(() => controller.abort());
    let shown = { at: performance.now(), spent: 0 };
    const onProgress = (coverage: Coverage, spent: number): void => {
      if (performance.now() - shown.at < PROGRESS_MS) return;
      progress.report({ message: progressLine(coverage), increment: 100 * (spent - shown.spent) });
      shown = { at: performance.now(), spent };
    };
    return explore(setup, { budget, onProgress, signal: controller.signal });
  });
}
