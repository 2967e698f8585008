import type { DebugProtocol } from "@vscode/debugprotocol";
import * as z from "zod/mini";
import { InputError } from "../../common/errors";
import { basename } from "../../common/paths";
import { didYouMean } from "../../common/suggest";
import type { BreakpointTarget } from "../../debugger/breakpoints";
import { namesFrom } from "../../debugger/console-input";
import { evaluate } from "../../debugger/evaluate";
import { FILTERS, isFilterName } from "../../debugger/filters";
import { statementsIn } from "../../debugger/locations";
import { parse } from "../../debugger/names";
import type { ValueItem } from "../../debugger/variables";
import { toWatchable } from "../../debugger/watchpoints";
import type { ClientBreakpoint } from "../breakpoint-store";
import { watchedName } from "../data-breakpoints";
import { editedNote } from "../protocol";
import type { SessionState } from "../session-state";
import { ClientLine } from "../sources";
import { handler, natural, optional, type Handlers } from "./handler";
import { findItem } from "./variables";

const ACCESS_KINDS = ["write", "read", "readWrite"] as const;

const text = optional(z.string());
const conditions = { condition: text, hitCondition: text };
const source = z.object({ name: text, path: text, sourceReference: optional(natural) });

export const BREAKPOINT_REQUESTS: Handlers = {
  setBreakpoints: handler(
    {
      source,
      breakpoints: optional(
        z.array(z.object({ line: natural, column: optional(natural), logMessage: text, ...conditions })),
      ),
      lines: optional(z.array(natural)),
      sourceModified: optional(z.boolean()),
    },
    async (session, args) => {
      const { client, sources } = session;
      const path = hostPathOf(session, args.source);
      const text = path === undefined ? undefined : await sources.presentText(path);
      if (path !== undefined) sources.noteNamed(path);
      if (path !== undefined && args.sourceModified && sources.isNewlyEdited(path, text))
        session.debuggee?.console.tell("console", editedNote(basename(path)));
      const given: DebugProtocol.SourceBreakpoint[] = args.breakpoints ?? args.lines?.map((line) => ({ line })) ?? [];
      const asked = given.map(({ line: number, column, ...rest }): ClientBreakpoint => {
        const line = new ClientLine(sources, path ?? "", text, number + client.lineShift);
        return {
          given: { column, ...rest },
          get name() {
            return `the breakpoint at ${basename(line.path)}:${line.line}`;
          },
          at: { source: args.source, line, column },
          request: () => ({ target: lineTarget(session, line, column), ...rest }),
        };
      });
      return { breakpoints: session.breakpoints.replace(`lines of ${path ?? args.source.sourceReference}`, asked) };
    },
  ),

  breakpointLocations: handler(
    { source, line: natural, column: optional(natural), endLine: optional(natural), endColumn: optional(natural) },
    async (session, { line, column = 0, endLine = line, endColumn = Infinity, ...args }) => {
      const { client, sources } = session;
      const program = session.debuggee?.launch.setup.build.program;
      const path = hostPathOf(session, args.source);
      if (!program || path === undefined) return { breakpoints: [] };
      const lines = sources.lineMap(sources.compiled(path)?.text, await sources.presentText(path));
      const inRange = statementsIn(program, (other) => sources.isSameFile(path, other))
        .flatMap(({ site: { place } }) => {
          const present = lines.find(place.line);
          return present === undefined ? [] : client.positionOf({ ...place, line: present });
        })
        .filter(
          (at) => (at.line - line || at.column - column) >= 0 && (at.line - endLine || at.column - endColumn) <= 0,
        );
      return { breakpoints: [...new Map(inRange.map((at) => [`${at.line}:${at.column}`, at])).values()] };
    },
  ),

  setFunctionBreakpoints: handler(
    { breakpoints: z.array(z.object({ name: z.string(), ...conditions })) },
    (session, args) => {
      const asked = args.breakpoints.map((given): ClientBreakpoint => {
        const name = given.name.replace(/\(\s*\)/, "").trim();
        return {
          given,
          name: `the breakpoint on ${name}`,
          request: () => ({ ...given, target: { kind: "function", name } }),
        };
      });
      return { breakpoints: session.breakpoints.replace("functions", asked) };
    },
  ),

  setExceptionBreakpoints: handler(
    {
      filters: optional(z.array(z.string())),
      filterOptions: optional(z.array(z.object({ filterId: z.string(), condition: text }))),
    },
    (session, { filters = [], filterOptions = [] }) => {
      // A filter that is in both lists has its condition.
      const plain = filters.map(
        (filterId) => filterOptions.find((other) => other.filterId === filterId) ?? { filterId, condition: undefined },
      );
      const asked = [...plain, ...filterOptions].map((given): ClientBreakpoint => ({
        given,
        name: `the filter "${isFilterName(given.filterId) ? FILTERS[given.filterId].label : given.filterId}"`,
        request: () => ({ target: filterTarget(given.filterId), condition: given.condition }),
      }));
      return { breakpoints: session.breakpoints.replace("filters", asked) };
    },
  ),

  dataBreakpointInfo: handler(
    { name: z.string(), variablesReference: optional(natural), frameId: optional(natural) },
    (session, { name, variablesReference, frameId }) => {
      const { simulation } = session.stopped().run;
      const item = variablesReference ? findItem(session, variablesReference, name) : undefined;
      const context = item?.kind === "value" ? item.context : session.contextOf(item ? undefined : frameId);
      try {
        if (item?.kind === "note") throw new InputError(`${name} does not lie in the program's memory`);
        const value = item?.value ?? evaluate(simulation, parse(name, namesFrom(simulation, context)), context).value;
        const watchable = toWatchable(simulation, item ? labelOf(session, item) : name.trim(), value);
        return {
          dataId: session.watched.add(simulation, watchable, context),
          description: watchable.name,
          accessTypes: watchable.owner ? ["write"] : ACCESS_KINDS,
          canPersist: false,
        };
      } catch (error) {
        if (error instanceof InputError) return { dataId: null, description: error.message };
        throw error;
      }
    },
  ),

  setDataBreakpoints: handler(
    {
      breakpoints: z.array(z.object({ dataId: z.string(), accessType: optional(z.enum(ACCESS_KINDS)), ...conditions })),
    },
    (session, args) => {
      const asked = args.breakpoints.map((given): ClientBreakpoint => ({
        given,
        name: `the data breakpoint on ${watchedName(given.dataId)}`,
        request: () => ({ ...given, target: session.watched.targetOf(given.dataId, given.accessType) }),
      }));
      return { breakpoints: session.breakpoints.replace("data", asked) };
    },
  ),
};

/** None for one of the library's files, which the client knows by a reference. */
function hostPathOf({ client }: SessionState, { path, sourceReference }: z.output<typeof source>): string | undefined {
  if (sourceReference) return undefined;
  if (path === undefined) throw new InputError("argument 'source.path' is missing");
  return client.paths.toHost(path);
}

function lineTarget(
  { client, sources }: SessionState,
  asked: ClientLine,
  column: number | undefined,
): BreakpointTarget {
  const { path, inProgram: line } = asked;
  if (path === "") throw new InputError("the library has no line breakpoints; set a function breakpoint");
  if (line === undefined) throw new InputError("this line was added after the run began; restart to stop here");
  const isPath = (other: string): boolean => sources.isSameFile(path, other);
  return { kind: "line", isPath, line, column: column === undefined ? undefined : column + client.columnShift };
}

function filterTarget(name: string): BreakpointTarget {
  if (isFilterName(name)) return { kind: "filter", name };
  throw new InputError(`there is no filter '${name}'${didYouMean(name, Object.keys(FILTERS))}`);
}

/** A field of a PCB is named by its thread, not by its address. */
function labelOf(session: SessionState, { name, path, value }: ValueItem): string {
  const { target, namer } = session.stopped().run.simulation;
  const thread = value.kind === "stored" && path.includes("struct thread *") && target.threadHolding(value.address);
  return thread ? `${name} of ${namer.thread(thread.tid)}` : path;
}
