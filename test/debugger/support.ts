// Drives a debug run in this process, without the protocol.
import { Breakpoint } from "../../src/debugger/breakpoints";
import { DebugRun } from "../../src/debugger/debug-run";
import { BEFORE_START } from "../../src/debugger/hit-count";

export function startRun(setup, historyBudget = undefined) {
  const heard = { output: "" };
  const listener = { print: (text) => void (heard.output += text), tell() {}, event() {} };
  const run = new DebugRun(setup, listener, historyBudget);
  /** Carries a move out at once, and returns the stop. */
  const go = (move) => {
    for (const work = move(); ;) {
      const { done, value } = work.next();
      if (done) return run.stopAt(value);
    }
  };
  const setBreakpoints = (requests) =>
    run.moves.setBreakpoints(
      requests.map((request, index) => new Breakpoint(run.simulation, index + 1, request, BEFORE_START)),
    );
  return { run, go, setBreakpoints, heard, moves: run.moves, simulation: run.simulation };
}

export function atLine(line, rest = {}) {
  return { target: { kind: "line", isPath: () => true, line }, ...rest };
}

/** All of the kernel's state and of memory. */
export function digest({ target: kernel, machine }) {
  const plain = (key, value) => (key === "pcb" ? value.address : value instanceof Map ? [...value] : value);
  return `${machine.fingerprint()} ${JSON.stringify(kernel.state, plain)}`;
}
