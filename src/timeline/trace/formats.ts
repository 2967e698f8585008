/** The four forms in which a run can be written down. */

import { plainText } from "../../common/text";
import { summary } from "../../explain/endings";
import type { Simulation } from "../../run/simulation";
import { TimelineRecorder } from "../recorder";
import { timelineSvg } from "../svg";
import { ExplainedLogWriter } from "./explained-log";
import { JsonLinesWriter } from "./json-lines";
import { PerfettoWriter } from "./perfetto";
import type { TraceWriter, Write } from "./writer";

export type TraceFormat = "trace" | "perfetto" | "timeline" | "explain";

/** A picture cannot show even this many. */
const EVENTS_IN_A_PICTURE = 2 ** 16;

/** The simulation must not have run yet. */
export function createWriter(format: TraceFormat, simulation: Simulation, write: Write): TraceWriter {
  switch (format) {
    case "trace":
      return new JsonLinesWriter(simulation, write);
    case "perfetto":
      return new PerfettoWriter(simulation, write);
    case "explain":
      return new ExplainedLogWriter(simulation, write);
    case "timeline": {
      const recorder = new TimelineRecorder(simulation.namer, EVENTS_IN_A_PICTURE);
      return {
        record: (event) => recorder.record(event),
        finish: () => write(timelineSvg(recorder, titleOf(simulation))),
      };
    }
  }
}

function titleOf({ setup, namer, ending, target }: Simulation): string {
  const name = plainText(setup.config.testName);
  if (!ending) return `${name} up to tick ${target.state.tick}`;
  const [line = ""] = summary(setup, namer, ending).split("\n");
  return line.startsWith(name) ? line : `${name}: ${line}`;
}
