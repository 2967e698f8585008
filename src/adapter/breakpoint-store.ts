/** The breakpoints that the client has asked for. They are kept over a restart, and may come before the launch. */

import type { DebugProtocol } from "@vscode/debugprotocol";
import { InputError } from "../common/errors";
import { Breakpoint, type BreakpointRequest } from "../debugger/breakpoints";
import { parseCondition } from "../debugger/conditions";
import { FILTERS } from "../debugger/filters";
import { BEFORE_START } from "../debugger/hit-count";
import { namesAt } from "../debugger/names";
import type { Client } from "./client";
import type { Debuggee } from "./debuggee";
import type { ClientLine } from "./sources";

/** One breakpoint of a request. */
export interface ClientBreakpoint {
  /** As the client sent it, without its line. If it is asked for again unchanged, it keeps its id and its hit count. */
  readonly given: object;
  /** What a message calls it, such as `the filter "Signal delivery"`. */
  readonly name: string;
  readonly at?: { readonly source: DebugProtocol.Source; readonly line: ClientLine; readonly column?: number };
  /** It may throw an `InputError`. */
  request(): BreakpointRequest;
}

/** Editors only grey out a breakpoint that is refused. When this is the reason, the user is also told in words. */
export class BreakpointProblem extends InputError {}

interface Entry {
  readonly id: number;
  readonly asked: ClientBreakpoint;
  /** Set if it is in force. */
  readonly breakpoint?: Breakpoint;
  readonly refusal?: { readonly reason: "pending" | "failed"; readonly message: string };
}

export class BreakpointStore {
  /** A group is what one request replaces: a file's lines, the functions, the filters or the data breakpoints. */
  private readonly groups = new Map<string, Entry[]>();
  private lastId = 0;
  private debuggee: Debuggee | undefined;

  constructor(private readonly client: Client) {}

  replace(group: string, breakpoints: readonly ClientBreakpoint[]): DebugProtocol.Breakpoint[] {
    const old = new Map(this.groups.get(group)?.map((entry) => [keyOf(entry.asked), entry]));
    const take = (asked: ClientBreakpoint): Entry => {
      const kept = old.get(keyOf(asked));
      old.delete(keyOf(asked));
      return kept?.breakpoint ? { ...kept, asked } : this.resolve(kept?.id ?? ++this.lastId, asked, kept);
    };
    const update = (): Entry[] => {
      const entries = breakpoints.map(take);
      this.groups.set(group, entries);
      this.install();
      return entries;
    };
    return (this.debuggee?.driver.meanwhile(update) ?? update()).map((entry) => this.answerOf(entry));
  }

  /** Sets every breakpoint in a run that has not begun, and tells the client of each whose answer has changed. */
  attach(debuggee: Debuggee, useItsFiles: () => void): void {
    const answers = new Map(this.entries.map((entry) => [entry.id, JSON.stringify(this.answerOf(entry))]));
    this.debuggee = debuggee;
    useItsFiles();
    for (const [group, entries] of this.groups) {
      for (const { asked } of entries) asked.at?.line.moveToCompiledText();
      this.groups.set(
        group,
        entries.map(({ id, asked }) => this.resolve(id, asked)),
      );
    }
    for (const entry of this.entries) {
      const breakpoint = this.answerOf(entry);
      if (JSON.stringify(breakpoint) !== answers.get(entry.id))
        this.client.send("breakpoint", { reason: "changed", breakpoint });
    }
    this.install();
  }

  private get entries(): Entry[] {
    return [...this.groups.values()].flat();
  }

  private install(): void {
    this.debuggee?.run.moves.setBreakpoints(this.entries.flatMap(({ breakpoint }) => breakpoint ?? []));
  }

  /** A problem that the `earlier` entry already had is not reported again. */
  private resolve(id: number, asked: ClientBreakpoint, earlier?: Entry): Entry {
    const { debuggee } = this;
    try {
      const request = asked.request();
      if (!debuggee) return { id, asked, refusal: checkBeforeLaunch(request) };
      return { id, asked, breakpoint: createBreakpoint(debuggee, id, request) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const { message } = error;
      if (error instanceof BreakpointProblem && message !== earlier?.refusal?.message)
        debuggee?.console.alert(`The run will not stop at ${asked.name}: ${message}`);
      return { id, asked, refusal: { reason: "failed", message } };
    }
  }

  private answerOf({ id, asked: { at }, breakpoint, refusal }: Entry): DebugProtocol.Breakpoint {
    const { client } = this;
    const answer = { id, verified: !refusal, ...refusal };
    const place = breakpoint?.place;
    if (!place) return { ...answer, ...(at && { ...at, line: at.line.line - client.lineShift }) };
    const { line, column } = client.positionOf({ ...place, line: at?.line.fromProgram(place.line) ?? place.line });
    // A breakpoint on a whole line is answered without a column, or an editor would draw it inside the line.
    const source = at?.source ?? client.sourceOf(place.file.path);
    return { ...answer, source, line, ...(at?.column !== undefined && { column }) };
  }
}

/** A breakpoint that an edit has moved to another line is still the same one. */
function keyOf({ given, at }: ClientBreakpoint): string {
  return JSON.stringify([given, at?.line.inProgram]);
}

function createBreakpoint(debuggee: Debuggee, id: number, request: BreakpointRequest): Breakpoint {
  if (debuggee.launch.noDebug) throw new InputError("the program was started without debugging");
  const { simulation } = debuggee.run;
  const origin = debuggee.stop || debuggee.driver.isMoving ? simulation.moment : BEFORE_START;
  // A bad place is usual, as in a file of another program. Only a bad condition, count or message needs a report.
  const plain = new Breakpoint(simulation, id, { target: request.target }, origin);
  if (!request.condition && !request.hitCondition && !request.logMessage) return plain;
  try {
    return new Breakpoint(simulation, id, request, origin);
  } catch (error) {
    throw error instanceof InputError ? new BreakpointProblem(error.message) : error;
  }
}

/** Without a program only a filter can be checked. One whose condition names a global is checked again at the launch. */
function checkBeforeLaunch({ target, condition }: BreakpointRequest): Entry["refusal"] {
  if (target.kind !== "filter") return { reason: "pending", message: "the program has not been launched yet" };
  if (condition?.trim()) parseCondition(condition, namesAt(undefined, undefined, FILTERS[target.name].variables));
  return undefined;
}
