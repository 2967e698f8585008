import { SignalLog } from "../src/debugger/inspect/signal-log";
import { inspectState } from "../src/debugger/inspect/state";
import { Simulation } from "../src/run/simulation";
import { layOut } from "../src/views/debug/trees/layout";
import { schedulerRows } from "../src/views/debug/trees/scheduler";
import { signalRows } from "../src/views/debug/trees/signals";
import { synchronisationRows } from "../src/views/debug/trees/synchronisation";
import { threadRows } from "../src/views/debug/trees/threads";
import { loadSource } from "../test/support/run";
import { bestTime, type Row } from "./measure";

/** Each thread has a semaphore and a masked signal. Half of them wait, and half stay ready. */
const CROWD = `#include "all.h"
  static void worker (void *waits) {
    struct semaphore own;
    sigset_t set = 1 << SIG_USER;
    sema_init (&own, 0);
    sigprocmask (SIG_BLOCK, &set, NULL);
    for (;;) waits ? sema_down (&own) : thread_yield ();
  }
  void test_t (void) {
    for (int i = 0; i < 1000; i++) thread_create ("worker", PRI_DEFAULT, worker, (void *) (i % 2));
    thread_yield ();
    for (int i = 0; i < 1000; i++) kill (3 + i, SIG_USER);
    for (;;) thread_yield ();
  }`;

/** Lays out what a view asks for before the user expands anything. */
function unfold(level) {
  for (const { isOpen, below } of layOut(level)) if (isOpen && below) unfold(below);
}

export async function measure(): Promise<Row[]> {
  const simulation = new Simulation(await loadSource(CROWD));
  const log = new SignalLog(simulation.namer);
  simulation.listen({ event: (event) => (log.record(event), false) });
  simulation.run({ tick: 50 });
  const time = await bestTime(() => {
    simulation.run({ tick: simulation.target.state.tick + 1 });
    const state = JSON.parse(JSON.stringify(inspectState(simulation, log)));
    if (state.signals.lives.length !== 1000) throw new Error("the crowd has not gathered");
    for (const rowsOf of [threadRows, signalRows, schedulerRows, synchronisationRows]) {
      const rows = rowsOf(state);
      unfold({ id: "", rows, earlier: rows, width: 38 });
    }
  }, 10);
  const work = "with 1,000 threads: Step Tick, the views' data as JSON, and their rows";
  return [{ work, measured: `${time.toFixed(0)} ms`, target: "under 100 ms", holds: time < 100 }];
}
