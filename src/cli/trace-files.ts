/** The files that `run` writes besides its console. */

import { devNull } from "node:os";
import type { OutputFile } from "../host/node/output-file";
import type { KernelEvent } from "../target/events";
import type { Simulation } from "../run/simulation";
import { createWriter, type TraceFormat } from "../timeline/trace/formats";
import type { TraceWriter } from "../timeline/trace/writer";
import { openOutput, programGuard } from "./output-files";
import { absolute } from "./terminal";

export interface TraceRequest {
  readonly format: TraceFormat;
  readonly path: string;
}

/** Each file is opened at once, so that a bad path fails before the run. An unfinished file is removed. */
export class TraceFiles implements TraceWriter {
  private readonly traces: { file: OutputFile; writer: TraceWriter }[];

  constructor(simulation: Simulation, requests: readonly TraceRequest[]) {
    const guard = programGuard(simulation.setup);
    this.traces = requests.map(({ format, path }) => {
      const file = openOutput(`--${format}`, path, guard);
      if (path !== devNull) guard.protect([absolute(path)], `--${format} writes it too`);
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
