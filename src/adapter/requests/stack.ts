/** Threads, their stacks and sources, and what the run has stopped for. */

import type { DebugProtocol } from "@vscode/debugprotocol";
import * as z from "zod/mini";
import type { SourceFile } from "../../c/source";
import { InputError } from "../../common/errors";
import { groupsOf, type Group } from "../../debugger/scopes";
import { onlyNamed } from "../../debugger/variables";
import { faultReport } from "../../explain/faults";
import { formatReport } from "../../explain/report";
import { splitHeadline } from "../../target/faults";
import { findThread } from "../../target/state";
import { withLaunchHint } from "../hints";
import type { LineMap } from "../line-map";
import type { SessionState } from "../session-state";
import { handler, natural, optional, type Handlers } from "./handler";

const SCOPES: Readonly<Record<Group["kind"], Pick<DebugProtocol.Scope, "name" | "presentationHint">>> = {
  arguments: { name: "Arguments", presentationHint: "arguments" },
  locals: { name: "Locals", presentationHint: "locals" },
  globals: { name: "Globals" },
  pcb: { name: "PCB" },
  run: { name: "Run" },
};

export const STACK_REQUESTS: Handlers = {
  threads: handler({}, ({ debuggee }) => ({
    threads:
      debuggee?.liveThreads.map(({ tid }) => ({ id: tid, name: debuggee.run.simulation.namer.thread(tid) })) ?? [],
  })),

  stackTrace: handler(
    { threadId: z.int(), startFrame: optional(natural), levels: optional(natural) },
    async (session, { threadId, startFrame = 0, levels }) => {
      const ids = frameIdsOf(session, threadId);
      const page = ids.slice(startFrame, levels ? startFrame + levels : undefined);
      const lineMaps = await lineMapsOf(session, page);
      return { stackFrames: page.map((id) => frameOf(session, id, lineMaps)), totalFrames: ids.length };
    },
  ),

  scopes: handler({ frameId: z.int() }, (session, { frameId }) => {
    const { run } = session.stopped();
    const groups = groupsOf(run.simulation, session.frames.get(frameId), () => run.whereInOutput());
    const scopes = groups.map((group): DebugProtocol.Scope => {
      const variablesReference = session.variables.add(() => onlyNamed(group.items()));
      return { ...SCOPES[group.kind], variablesReference, expensive: false };
    });
    return { scopes };
  }),

  exceptionInfo: handler({}, (session): DebugProtocol.ExceptionInfoResponse["body"] => {
    const { stop, run } = session.stopped();
    const { ending, namer } = run.simulation;
    if (ending?.kind === "fault") {
      const report = formatReport(withLaunchHint(faultReport(namer, ending)));
      const { fault } = ending;
      const exceptionId =
        fault.kind === "reported" ? (splitHeadline(fault.headline)?.label ?? "fault") : fault.kind.replaceAll("-", " ");
      return { exceptionId, description: report, breakMode: "unhandled", details: { message: report } };
    }
    if (stop.title === undefined) throw new InputError("the run has not stopped at a fault or a filter");
    return { exceptionId: stop.title, description: stop.description, breakMode: "always" };
  }),

  loadedSources: handler({}, ({ debuggee, client }) => {
    const files = debuggee?.launch.setup.build.files ?? [];
    return { sources: files.filter(({ isBundled }) => !isBundled).map(({ path }) => client.sourceOf(path)) };
  }),

  source: handler({ sourceReference: natural }, (session, { sourceReference }) => {
    const file = libraryFiles(session)[sourceReference - 1];
    if (!file) throw new InputError(`there is no source with reference ${sourceReference}`);
    return { content: file.text, mimeType: "text/x-c" };
  }),
};

function frameIdsOf(session: SessionState, tid: number): number[] {
  const { run, stop } = session.stopped();
  const thread = findThread(run.simulation.target.state, tid);
  if (!thread) throw new InputError(`there is no thread ${tid}`);
  const ids =
    session.stacks.get(tid) ?? (thread.end ? [] : run.stackOf(tid, stop).map((entry) => session.frames.add(entry)));
  session.stacks.set(tid, ids);
  return ids;
}

/** For each of the user's files in these frames: where its compiled lines are now. */
async function lineMapsOf({ frames, sources }: SessionState, ids: number[]): Promise<Map<SourceFile, LineMap>> {
  const files = [...new Set(ids.flatMap((id) => frames.get(id).site?.place.file ?? []))].filter(
    ({ isBundled }) => !isBundled,
  );
  const texts = await Promise.all(files.map(({ path }) => sources.presentText(path)));
  return new Map(files.map((file, index) => [file, sources.lineMap(file.text, texts[index])]));
}

/** An editor opens the first frame whose source is neither missing nor de-emphasised: the user's own line. */
function frameOf(session: SessionState, id: number, lineMaps: Map<SourceFile, LineMap>): DebugProtocol.StackFrame {
  const { client, frames, sources } = session;
  const { name, site, kind } = frames.get(id);
  if (!site) return { id, name, line: 0, column: 0, ...(kind === "interrupt" && { presentationHint: "label" }) };
  const { file, line } = site.place;
  const frame = { id, name, ...client.positionOf({ ...site.place, line: lineMaps.get(file)?.nearest(line) ?? line }) };
  if (!file.isBundled) {
    const source = client.sourceOf(sources.nameOf(file.path));
    const { run, stop } = session.launched();
    const isSkipped: boolean = run.hasPoweredOff || !run.codeAt(stop)(site);
    return isSkipped
      ? { ...frame, source: { ...source, presentationHint: "deemphasize" }, presentationHint: "subtle" }
      : { ...frame, source };
  }
  const sourceReference = libraryFiles(session).findIndex(({ path }) => path === file.path) + 1;
  const source = {
    name: file.path,
    sourceReference,
    origin: "Pintoscope's library",
    presentationHint: "deemphasize",
  } as const;
  return { ...frame, source, presentationHint: "subtle" };
}

/** A library file's reference is its place in this list, from 1. */
function libraryFiles(session: SessionState): SourceFile[] {
  const { functions } = session.launched().launch.setup.build.program;
  return [
    ...new Set(functions.flatMap(({ isLibrary, symbol }) => (isLibrary && symbol.definition?.end.file) || [])),
  ].filter(({ isBundled }) => isBundled);
}
