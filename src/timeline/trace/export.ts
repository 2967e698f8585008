/** A whole trace in memory, for the editor, which can write a file only in one piece. */

import { withTexts, type Host } from "../../common/host";
import { replayRecording, type Recording } from "../../run/history/recording";
import { load, type Setup } from "../../run/load";
import { runPaced } from "../../run/pace";
import { Simulation } from "../../run/simulation";
import { createWriter, type TraceFormat } from "./formats";
import { toEach, type TraceWriter } from "./writer";

export interface ExportRequest {
  readonly setup: Setup;
  /** The debug run to make again. Without one, the program runs to its end. */
  readonly recording?: Recording;
  readonly format: TraceFormat;
  /** In characters. The run stops soon after the text has passed it. */
  readonly limit: number;
  isCancelled(): boolean;
}

/** The program as it was debugged, though its files may have been edited since. */
export function loadRecorded(host: Host, { program, options, files }: Recording): Promise<Setup> {
  const texts = new Map(files.map(({ path, text }) => [path, text]));
  const asRecorded = withTexts(host, (path) => texts.get(path));
  return load(asRecorded, program, options);
}

/** None if it was cancelled. */
export async function exportRun(request: ExportRequest): Promise<{ text: string; isCut: boolean } | undefined> {
  const { setup, recording, format, limit } = request;
  const writers: TraceWriter[] = [];
  const simulation = new Simulation(setup, { event: toEach(writers) });
  let text = "";
  const writer = createWriter(format, simulation, (piece) => (text += piece));
  writers.push(writer);

  const betweenTurns = (): boolean => text.length > limit || request.isCancelled();
  if (recording) await replayRecording(simulation, recording, betweenTurns);
  else await runPaced(simulation, { betweenTurns });
  if (request.isCancelled()) return undefined;
  const isCut = text.length > limit;
  writer.finish();
  return { text, isCut };
}
