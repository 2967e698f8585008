import { Simulation } from "../../src/run/simulation";
import { TimelineModel } from "../../src/timeline/model";
import { TimelineRecorder } from "../../src/timeline/recorder";
import { loadSource } from "../support/run";

/** A simulation that has not run yet, with a recorder. */
export async function recorded(source, options, mostEvents) {
  const record = (event) => (recorder.record(event), false);
  const simulation = new Simulation(await loadSource(source, options), { event: record });
  const recorder = new TimelineRecorder(simulation.namer, mostEvents);
  return { simulation, recorder };
}

/** Follows a recorder through JSON, as the editor does. Each call catches up, and returns the chart. */
export function readerOf(recorder) {
  const model = new TimelineModel();
  let update;
  return () => {
    do model.apply((update = JSON.parse(JSON.stringify(recorder.since(update?.cursor)))));
    while (update.more);
    return model.chart;
  };
}

export async function chartOf(source, options) {
  const { simulation, recorder } = await recorded(source, options);
  simulation.run();
  return readerOf(recorder)();
}

export function rowsOf({ log }) {
  return Array.from({ length: log.end - log.first }, (_, i) => ({
    ...log.at(log.first + i),
    sentence: log.sentenceAt(log.first + i),
  }));
}

export function indexOf(chart, text) {
  const found = rowsOf(chart).findIndex(({ sentence }) => sentence.includes(text));
  if (found < 0) throw new Error(`no event says "${text}"`);
  return chart.log.first + found;
}
