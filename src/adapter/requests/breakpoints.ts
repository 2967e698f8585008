import type { DebugProtocol } from "@vscode/debugprotocol";
import * as z from "zod/mini";
import { InputError } from "../../common/errors";
import { didYouMean } from "../../common/suggest";
import { hex } from "../../common/text";
import type { Target } from "../../debugger/breakpoints";
import { namesFrom } from "../../debugger/console-input";
import { evaluate } from "../../debugger/evaluate";
import { FILTERS, isFilterName } from "../../debugger/filters";
import { statementsIn, type PathTest } from "../../debugger/locations";
import { parse } from "../../debugger/names";
import type { ValueItem } from "../../debugger/variables";
import { toWatchable, type AccessKind } from "../../debugger/watches";
import { threadHolding } from "../../kernel/threads";
import type { Wish } from "../breakpoint-book";
import { isSamePath } from "../paths";
import type { SessionState } from "../session-state";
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
    },
    (session, args) => {
      const { client } = session;
      const path = hostPathOf(session, args.source);
      const asked: DebugProtocol.SourceBreakpoint[] = args.breakpoints ?? args.lines?.map((line) => ({ line })) ?? [];
      const wishes = asked.map(({ line, column, ...rest }): Wish => {
        const target = (): Target => ({
          kind: "line",
          isPath: pathTest(path),
          line: line + client.lineShift,
          column: column === undefined ? undefined : column + client.columnShift,
        });
        return {
          given: { line, column, ...rest },
          place: { source: args.source, line, column },
          request: () => ({ target: target(), ...rest }),
        };
      });
      return { breakpoints: session.breakpoints.replace(`lines of ${path ?? args.source.sourceReference}`, wishes) };
    },
  ),

  breakpointLocations: handler(
    { source, line: natural, column: optional(natural), endLine: optional(natural), endColumn: optional(natural) },
    (session, { line, column = 0, endLine = line, endColumn = Infinity, ...args }) => {
      const program = session.debuggee?.launch.setup.build.program;
      const path = hostPathOf(session, args.source);
      const statements = program && path !== undefined ? statementsIn(program, pathTest(path)) : [];
      const inRange = statements
        .map(({ site }) => session.client.positionOf(site.place))
        .filter(
          (at) => (at.line - line || at.column - column) >= 0 && (at.line - endLine || at.column - endColumn) <= 0,
        );
      return { breakpoints: [...new Map(inRange.map((at) => [`${at.line}:${at.column}`, at])).values()] };
    },
  ),

  setFunctionBreakpoints: handler(
    { breakpoints: z.array(z.object({ name: z.string(), ...conditions })) },
    (session, args) => {
      const wishes = args.breakpoints.map((given): Wish => {
        const name = given.name.replace(/\(\s*\)/, "").trim();
        return { given, request: () => ({ ...given, target: { kind: "function", name } }) };
      });
      return { breakpoints: session.breakpoints.replace("functions", wishes) };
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
      const wishes = [...plain, ...filterOptions].map((given): Wish => ({
        given,
        request: () => ({ target: filterTarget(given.filterId), condition: given.condition }),
      }));
      return { breakpoints: session.breakpoints.replace("filters", wishes) };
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
        const dataId = `${watchable.name} at ${hex(watchable.object.address)}`;
        session.watchables.set(dataId, { watchable, context });
        return {
          dataId,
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
      const wishes = args.breakpoints.map((given): Wish => ({
        given,
        request: () => ({ ...given, target: dataTarget(session, given.dataId, given.accessType) }),
      }));
      return { breakpoints: session.breakpoints.replace("data", wishes) };
    },
  ),
};

/** None for one of the library's files, which the client knows by a reference. */
function hostPathOf({ client }: SessionState, { path, sourceReference }: z.output<typeof source>): string | undefined {
  if (sourceReference) return undefined;
  if (path === undefined) throw new InputError("argument 'source.path' is missing");
  return client.paths.toHost(path);
}

function pathTest(path: string | undefined): PathTest {
  if (path === undefined) throw new InputError("the library has no line breakpoints; set a function breakpoint");
  return (other) => isSamePath(path, other);
}

function filterTarget(name: string): Target {
  if (isFilterName(name)) return { kind: "filter", name };
  throw new InputError(`there is no filter '${name}'${didYouMean(name, Object.keys(FILTERS))}`);
}

function dataTarget({ watchables }: SessionState, dataId: string, kind: AccessKind = "write"): Target {
  const known = watchables.get(dataId);
  if (!known) throw new InputError("this data breakpoint is not from this program; set it again");
  const { watchable, context } = known;
  if (watchable.owner && kind === "read")
    throw new InputError("reads of a local are seen only if its address is taken");
  return { kind: "data", watch: { ...watchable, kind }, context };
}

/** A PCB's field is called after its thread, not after its address. */
function labelOf(session: SessionState, { name, path, value }: ValueItem): string {
  const { kernel, namer } = session.stopped().run.simulation;
  const thread = value.kind === "stored" && path.includes("struct thread *") && threadHolding(kernel, value.address);
  return thread ? `${name} of ${namer.thread(thread.tid)}` : path;
}
