/** Threads, their stacks and sources, and what the run has stopped for. */

import type { DebugProtocol } from "@vscode/debugprotocol";
import * as z from "zod/mini";
import type { SourceFile } from "../../c/source";
import { InputError } from "../../common/errors";
import { groupsOf, type Group } from "../../debugger/scopes";
import { onlyNamed } from "../../debugger/variables";
import { faultReport } from "../../explain/faults";
import { formatReport } from "../../explain/report";
import type { Workbench } from "../workbench";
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
      debuggee?.liveThreads.map(({ tid }) => ({ id: tid, name: debuggee.run.simulation.words.thread(tid) })) ?? [],
  })),

  stackTrace: handler(
    { threadId: z.int(), startFrame: optional(natural), levels: optional(natural) },
    (workbench, { threadId, startFrame = 0, levels }) => {
      const ids = frameIdsOf(workbench, threadId);
      const stackFrames = ids
        .slice(startFrame, levels ? startFrame + levels : undefined)
        .map((id) => frameOf(workbench, id));
      return { stackFrames, totalFrames: ids.length };
    },
  ),

  scopes: handler({ frameId: z.int() }, (workbench, { frameId }) => {
    const { run } = workbench.stopped();
    const groups = groupsOf(run.simulation, workbench.frames.get(frameId), () => run.whereInOutput());
    const scopes = groups.map((group): DebugProtocol.Scope => {
      const variablesReference = workbench.variables.add(() => onlyNamed(group.items()));
      return { ...SCOPES[group.kind], variablesReference, expensive: false };
    });
    return { scopes };
  }),

  exceptionInfo: handler({}, (workbench): DebugProtocol.ExceptionInfoResponse["body"] => {
    const { stop, run } = workbench.stopped();
    const { ending, words } = run.simulation;
    if (ending?.kind === "fault") {
      const report = formatReport(faultReport(words, ending));
      const exceptionId = ending.fault.kind.replaceAll("-", " ");
      return { exceptionId, description: report, breakMode: "unhandled", details: { message: report } };
    }
    if (stop.title === undefined) throw new InputError("the run has not stopped at a fault or a filter");
    return { exceptionId: stop.title, description: stop.description, breakMode: "always" };
  }),

  loadedSources: handler({}, ({ debuggee, client }) => {
    const files = debuggee?.launch.setup.build.files ?? [];
    return { sources: files.filter(({ builtin }) => !builtin).map(({ path }) => client.sourceOf(path)) };
  }),

  source: handler({ sourceReference: natural }, (workbench, { sourceReference }) => {
    const file = libraryFiles(workbench)[sourceReference - 1];
    if (!file) throw new InputError(`there is no source with reference ${sourceReference}`);
    return { content: file.text, mimeType: "text/x-c" };
  }),
};

function frameIdsOf(workbench: Workbench, tid: number): number[] {
  const { run, stop } = workbench.stopped();
  const thread = run.simulation.kernel.findThread(tid);
  if (!thread) throw new InputError(`there is no thread ${tid}`);
  const ids =
    workbench.stacks.get(tid) ?? (thread.end ? [] : run.stackOf(tid, stop).map((entry) => workbench.frames.add(entry)));
  workbench.stacks.set(tid, ids);
  return ids;
}

/** An editor opens the first frame whose source is neither missing nor de-emphasised: the user's own line. */
function frameOf(workbench: Workbench, id: number): DebugProtocol.StackFrame {
  const { client, frames } = workbench;
  const { name, site } = frames.get(id);
  if (!site) return { id, name, line: 0, column: 0 };
  const { file } = site.place;
  const frame = { id, name, ...client.positionOf(site.place) };
  if (!file.builtin) return { ...frame, source: client.sourceOf(file.path) };
  const sourceReference = libraryFiles(workbench).findIndex(({ path }) => path === file.path) + 1;
  const source = {
    name: file.path,
    sourceReference,
    origin: "Pintoscope's library",
    presentationHint: "deemphasize",
  } as const;
  return { ...frame, source, presentationHint: "subtle" };
}

/** A library file's reference is its place in this list, from 1. */
function libraryFiles(workbench: Workbench): SourceFile[] {
  const { functions } = workbench.launched().launch.setup.build.program;
  return [...new Set(functions.flatMap(({ builtin, symbol }) => (builtin && symbol.definition?.end.file) || []))];
}
