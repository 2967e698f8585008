/** The files that `run` writes besides its console. */

import fs from "node:fs";
import { devNull } from "node:os";
import { InputError } from "../common/errors";
import { basename, dirname, join } from "../common/paths";
import { attempt } from "../host/node/files";
import { OutputFile } from "../host/node/output-file";
import type { KernelEvent } from "../kernel/events";
import type { Setup } from "../run/load";
import type { Simulation } from "../run/simulation";
import { createWriter, type TraceFormat } from "../timeline/trace/formats";
import type { TraceWriter } from "../timeline/trace/writer";
import { absolute } from "./terminal";

export interface TraceRequest {
  readonly format: TraceFormat;
  readonly path: string;
}

/** Each file is opened at once, so that a bad path fails before the run. One that is not finished leaves no trace. */
export class TraceFiles implements TraceWriter {
  private readonly traces: { file: OutputFile; writer: TraceWriter }[];

  constructor(simulation: Simulation, requests: readonly TraceRequest[]) {
    refuseClashes(simulation.setup, requests);
    this.traces = requests.map(({ format, path }) => {
      const file = new OutputFile(absolute(path));
      return { file, writer: createWriter(format, simulation, (text) => file.write(text)) };
    });
  }

  record(event: KernelEvent): void {
    for (const { writer } of this.traces) writer.record(event);
  }

  finish(): void {
    for (const { writer } of this.traces) writer.finish();
    for (const { file } of this.traces) file.commit();
  }
}

function refuseClashes({ build, options }: Setup, requests: readonly TraceRequest[]): void {
  const taken = new Map<string, string>();
  for (const path of [build.path, ...(options.sources ?? []), ...build.files.map((file) => file.path)]) {
    taken.set(identify(path), "it is one of the program's own files");
  }
  if (options.schedule !== undefined) taken.set(identify(options.schedule), "it is the schedule of this run");
  for (const { format, path } of requests) {
    if (path === "") throw new InputError(`--${format} needs the name of a file`);
    const identity = identify(absolute(path));
    // A forgotten file name, as in `run --trace a.c b.c`, would cost the user a.c.
    const clash = taken.get(identity) ?? (/\.[ch]$/i.test(path) ? "that is the name of a C file" : undefined);
    if (clash !== undefined) throw new InputError(`cannot write ${path}: ${clash}`);
    if (path !== devNull) taken.set(identity, `--${format} writes it too`);
  }
}

/** The same for every path that leads to one file, through links too, whether or not the file exists yet. */
function identify(path: string): string {
  const stats = attempt(`cannot write ${path}`, () => fs.statSync(path, { bigint: true, throwIfNoEntry: false }));
  if (stats) return `${stats.dev} ${stats.ino}`;
  return dirname(path) === path ? path : join(identify(dirname(path)), basename(path));
}
