/** The breakpoints that the client has asked for. They outlast a restart, and may be asked for before the launch. */

import type { DebugProtocol } from "@vscode/debugprotocol";
import { InputError } from "../common/errors";
import { Breakpoint, type BreakpointRequest } from "../debugger/breakpoints";
import { parseCondition } from "../debugger/conditions";
import { FILTERS } from "../debugger/filters";
import { BEFORE_START } from "../debugger/hit-count";
import { namesAt } from "../debugger/names";
import type { Client } from "./client";
import type { Debuggee } from "./debuggee";

/** One breakpoint of a request. */
export interface Wish {
  /** As the client sent it. A breakpoint that is asked for again unchanged keeps its id and its hit count. */
  readonly given: object;
  /** What to answer about its place until it is verified. */
  readonly place?: Pick<DebugProtocol.Breakpoint, "source" | "line" | "column">;
  /** It may throw an `InputError`. */
  request(): BreakpointRequest;
}

interface Entry {
  readonly id: number;
  readonly key: string;
  readonly wish: Wish;
  breakpoint: Breakpoint | undefined;
  answer: DebugProtocol.Breakpoint;
}

export class BreakpointBook {
  /** A group is what one request replaces: a file's lines, the functions, the filters or the data breakpoints. */
  private readonly groups = new Map<string, Entry[]>();
  private lastId = 0;
  private debuggee: Debuggee | undefined;

  constructor(private readonly client: Client) {}

  replace(group: string, wishes: readonly Wish[]): DebugProtocol.Breakpoint[] {
    const old = new Map(this.groups.get(group)?.map((entry) => [entry.key, entry]));
    const take = (wish: Wish): Entry => {
      const key = JSON.stringify(wish.given);
      const kept = old.get(key);
      old.delete(key);
      const id = kept?.id ?? ++this.lastId;
      return kept?.breakpoint ? kept : { id, key, wish, ...this.resolve(id, wish) };
    };
    const update = (): Entry[] => {
      const entries = wishes.map(take);
      this.groups.set(group, entries);
      this.install();
      return entries;
    };
    return (this.debuggee?.driver.meanwhile(update) ?? update()).map(({ answer }) => answer);
  }

  /** Sets every breakpoint in a run that has not begun, and tells the client of each whose answer has changed. */
  attach(debuggee: Debuggee): void {
    this.debuggee = debuggee;
    for (const entry of [...this.groups.values()].flat()) {
      const before = JSON.stringify(entry.answer);
      Object.assign(entry, this.resolve(entry.id, entry.wish));
      if (JSON.stringify(entry.answer) !== before)
        this.client.send("breakpoint", { reason: "changed", breakpoint: entry.answer });
    }
    this.install();
  }

  private install(): void {
    this.debuggee?.run.moves.setBreakpoints(
      [...this.groups.values()].flat().flatMap(({ breakpoint }) => breakpoint ?? []),
    );
  }

  private resolve(id: number, wish: Wish): Pick<Entry, "breakpoint" | "answer"> {
    const { debuggee } = this;
    const unset = (answer: Omit<DebugProtocol.Breakpoint, "id">): Pick<Entry, "breakpoint" | "answer"> => ({
      breakpoint: undefined,
      answer: { id, ...answer, ...wish.place },
    });
    try {
      const request = wish.request();
      if (!debuggee) return unset(answerBeforeLaunch(request));
      if (debuggee.launch.noDebug) throw new InputError("the program was started without debugging");
      const { simulation } = debuggee.run;
      const hasBegun = debuggee.stop !== undefined || debuggee.driver.isMoving;
      const breakpoint = new Breakpoint(simulation, id, request, hasBegun ? simulation.moment : BEFORE_START);
      return { breakpoint, answer: { id, verified: true, ...this.placeOf(breakpoint, wish) } };
    } catch (error) {
      if (error instanceof InputError) return unset({ verified: false, reason: "failed", message: error.message });
      throw error;
    }
  }

  /** A breakpoint on a whole line is answered without a column, or an editor would draw it inside the line. */
  private placeOf({ place }: Breakpoint, wish: Wish): Wish["place"] {
    if (!place) return undefined;
    const { line, column } = this.client.positionOf(place);
    const source = wish.place?.source ?? this.client.sourceOf(place.file.path);
    return { source, line, ...(wish.place?.column !== undefined && { column }) };
  }
}

/** Without a program only a filter can be checked. One whose condition names a global is checked again at the launch. */
function answerBeforeLaunch({ target, condition }: BreakpointRequest): Omit<DebugProtocol.Breakpoint, "id"> {
  if (target.kind !== "filter")
    return { verified: false, reason: "pending", message: "the program has not been launched yet" };
  if (condition?.trim()) parseCondition(condition, namesAt(undefined, undefined, FILTERS[target.name].variables));
  return { verified: true };
}
