/** Everything that one client's requests work on, and the life of its run from launch to end. */

import { CompileError } from "../c/compile-error";
import { formatDiagnostic, type Diagnostic } from "../c/diagnostics";
import { InputError } from "../common/errors";
import type { Host } from "../common/host";
import type { EvaluationContext } from "../debugger/evaluate";
import type { StackEntry } from "../debugger/stack";
import type { Stop } from "../debugger/stops";
import type { Children } from "../debugger/variables";
import { EXIT } from "../explain/endings";
import { BreakpointStore } from "./breakpoint-store";
import type { Client } from "./client";
import { WatchedObjects } from "./data-breakpoints";
import { DebugConsole } from "./debug-console";
import { Debuggee, type DebuggeeOwner } from "./debuggee";
import { Handles } from "./handles";
import { infoOf, prepareLaunch, type Launch } from "./launch";
import { STARTED_EVENT } from "./protocol";
import { Sources } from "./sources";
import { ThreadEvents } from "./thread-events";

export type StoppedDebuggee = Debuggee & { stop: Stop };

export class SessionState implements DebuggeeOwner {
  readonly breakpoints: BreakpointStore;
  readonly sources: Sources;
  readonly threads: ThreadEvents;
  readonly frames = new Handles<StackEntry>("frame");
  /** The frame ids that each thread's stack has been given at this stop. */
  readonly stacks = new Map<number, number[]>();
  readonly variables = new Handles<() => Children | undefined>("variable reference");
  readonly watched = new WatchedObjects();
  debuggee: Debuggee | undefined;
  private launchArguments: Record<string, unknown> | undefined;
  private isConfigured = false;
  private isTerminated = false;

  constructor(
    private readonly host: Host,
    readonly client: Client,
    realPath: ((path: string) => string) | undefined,
  ) {
    this.breakpoints = new BreakpointStore(client);
    this.sources = new Sources(host, realPath);
    this.threads = new ThreadEvents(client);
  }

  /** A launch that fails ends the session. */
  async launch(args: Record<string, unknown>): Promise<void> {
    if (this.launchArguments) throw new InputError("a program has been launched already; use restart");
    this.launchArguments = args;
    try {
      this.begin(await this.compile(args));
    } catch (error) {
      this.exit(EXIT.badInput);
      throw error;
    }
  }

  /** Reads the files again. If they no longer compile, the old run stays as it is. */
  async restart(newArguments: Record<string, unknown> | undefined): Promise<void> {
    if (!this.launchArguments) throw new InputError("no program has been launched");
    const args = newArguments ? { noDebug: this.launchArguments.noDebug, ...newArguments } : this.launchArguments;
    const launch = await this.compile(args);
    this.launchArguments = args;
    if (this.debuggee?.stop)
      this.client.send("continued", { threadId: this.debuggee.stop.tid, allThreadsContinued: true });
    this.debuggee?.close();
    // VS Code keeps the old run's output in the console.
    if (this.client.editor) this.debuggee?.console.tell("console", `\nRestarted ${launch.setup.entry.name}.`);
    this.begin(launch);
  }

  finishConfiguration(): void {
    if (this.isConfigured) return;
    this.isConfigured = true;
    if (!this.isTerminated) this.debuggee?.start();
  }

  exit(exitCode: number): void {
    this.debuggee?.close();
    this.client.send("exited", { exitCode });
    this.terminate();
  }

  terminate(): void {
    this.debuggee?.close();
    if (!this.isTerminated) this.client.send("terminated");
    this.isTerminated = true;
  }

  forgetHandles(): void {
    this.frames.clear();
    this.stacks.clear();
    this.variables.clear();
  }

  /** The run, which can still be looked at after it has ended. */
  launched(): Debuggee {
    if (!this.debuggee) throw new InputError("no program has been launched");
    return this.debuggee;
  }

  /** The run, if it has begun and is not over. */
  active(): Debuggee {
    const debuggee = this.launched();
    if (this.isTerminated) throw new InputError("the run is over");
    if (!this.isConfigured) throw new InputError("the run begins only after configurationDone");
    return debuggee;
  }

  stopped(): StoppedDebuggee {
    const debuggee = this.active();
    if (!isStopped(debuggee)) throw new InputError("the program is running; pause it first");
    return debuggee;
  }

  /** Where an expression is evaluated: in a frame, or else among the globals. */
  contextOf(frameId: number | undefined): EvaluationContext {
    const { tid } = this.stopped().stop;
    return frameId === undefined ? { tid } : this.frames.get(frameId).context;
  }

  private begin(launch: Launch): void {
    this.isTerminated = false;
    const earlier = this.debuggee?.launch;
    this.debuggee = new Debuggee(launch, this);
    if (this.client.editor) this.client.send(STARTED_EVENT, infoOf(launch.setup));
    if (earlier && !isSameProgram(earlier, launch)) this.watched.moveTo(this.debuggee.run.simulation);
    this.breakpoints.attach(this.debuggee, () => this.sources.setCompiled(launch.setup.build.files));
    if (this.isConfigured) this.debuggee.start();
  }

  private async compile(args: Record<string, unknown>): Promise<Launch> {
    try {
      const launch = await prepareLaunch(this.host, this.client, args);
      this.tellDiagnostics(launch.setup.build.diagnostics);
      return launch;
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      this.tellDiagnostics(error.diagnostics);
      const first = error.diagnostics.find(({ severity }) => severity === "error");
      const [headline] = first
        ? formatDiagnostic(first, (path) => this.client.sourceOf(path).name ?? path).split("\n")
        : [];
      throw new InputError(headline ?? error.message);
    }
  }

  private tellDiagnostics(diagnostics: readonly Diagnostic[]): void {
    const console = new DebugConsole(this.client);
    for (const diagnostic of diagnostics)
      console.tell(
        "stderr",
        formatDiagnostic(diagnostic, (path) => path),
        diagnostic.place,
      );
  }
}

function isSameProgram(a: Launch, b: Launch): boolean {
  const textOf = ({ setup }: Launch): string =>
    JSON.stringify([setup.options, setup.build.files.map(({ text }) => text)]);
  return textOf(a) === textOf(b);
}

function isStopped(debuggee: Debuggee): debuggee is StoppedDebuggee {
  return debuggee.stop !== undefined;
}
