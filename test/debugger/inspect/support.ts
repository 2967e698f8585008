import { SignalLog } from "../../../src/debugger/inspect/signal-log";
import { inspectState } from "../../../src/debugger/inspect/state";
import { Simulation } from "../../../src/run/simulation";
import { loadSource } from "../../support/run";

/** A run with a signal log, which gets each event once, as a debugger's does. */
export async function watch(source, options = {}) {
  const simulation = new Simulation(await loadSource(`#include "all.h"\n${source}`, options));
  const log = new SignalLog(simulation.namer);
  const state = () => JSON.parse(JSON.stringify(inspectState(simulation, log)));
  /** Runs to the next event that passes the test, or else to the end. */
  const until = (isWanted = () => false) => {
    simulation.listen({ event: (event) => (log.record(event), isWanted(event)) });
    simulation.run();
    return state();
  };
  const untilOutput = (text) => until((event) => event.kind === "output" && event.text.includes(text));
  return { simulation, log, state, until, untilOutput };
}

export const isDelivery = ({ kind }) => kind === "signal-delivery";
