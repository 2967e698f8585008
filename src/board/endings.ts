/** How a run on the board ends, and the report of each way to fail. */

import { count, programText } from "../common/text";
import type { MachineFault } from "../machine/contract";
import { PAGE_SIZE } from "../machine/memory/addresses";
import { NO_SITE } from "../machine/program";
import type { ReadyReport } from "../target/faults";
import { signalName } from "../target/signals";
import type { Board } from "./board";
import { DEFAULT_FREQUENCY } from "./clock";
import { flushOutput } from "./devices/serial";
import { innermostSite } from "./monitor/calls";
import type { Failure } from "./notices";
import type { Incident, Request } from "./state";
import { Stub } from "./stubs";

/** Why the processor cannot go on. */
export type StopCause =
  | Extract<Request, { kind: "power-off" | "reboot" | "output-limit" | "unsupported" }>
  | { readonly kind: "triple-fault"; readonly fault?: MachineFault }
  | {
      readonly kind: "exception" | "bad-switch" | "returned" | "halted" | "endless-loop" | "no-thread-runs" | "timeout";
    };

interface PlacedFailure extends Failure {
  readonly incident: Incident;
  readonly showsThreads?: boolean;
}

/** Pintos fills freed memory with this byte. */
const FREED_POINTER = 0xcccccccc | 0;

/** In ticks of the timer. */
export function timeLimit({ config, state }: Board): number {
  return config.timeoutSeconds * (state.devices.timerFrequency || DEFAULT_FREQUENCY);
}

/** Called at each tick of the timer. True if it has ended the run. */
export function endAtLimit(board: Board): boolean {
  const { state } = board;
  if (state.timerTicks >= timeLimit(board)) endRun(board, { kind: "timeout" });
  else if (state.tick + state.lostTicks >= board.maxTicks && !state.panic) {
    flushOutput(board);
    state.point = 2;
    board.end({ kind: "tick-limit" });
  }
  return state.ending !== undefined;
}

export function endRun(board: Board, stop: StopCause): void {
  const { state } = board;
  flushOutput(board);
  state.point = 2;
  if (stop.kind === "output-limit" && !state.exception) return board.end({ kind: "output-limit" });
  const failure = describeStop(board, stop);
  if (!failure)
    return board.end(state.phase === "done" ? { kind: "returned", value: 0 } : { kind: "powered-off", status: 0 });
  board.notices.failing.post(failure);
  const { report, incident, showsThreads } = failure;
  const { tid, site } = incident;
  board.end({
    kind: "fault",
    fault: {
      kind: "reported",
      ...report,
      showsThreads,
      depth: depthOfFailure(board),
      outcome: failure.kind,
    },
    tid,
    site,
  });
}

function depthOfFailure({ running, machine }: Board): number | undefined {
  const depth = running.stack?.frames.findIndex(({ site, temporaries }) =>
    site === NO_SITE
      ? temporaries[0] === Stub.exception
      : machine.program.sites[site]?.function.symbol.name === "debug_panic",
  );
  return depth === -1 ? undefined : depth;
}

/** None for a normal power-off. The first thing that went wrong is what is reported. */
function describeStop(board: Board, stop: StopCause): PlacedFailure | undefined {
  const { state, names, running, config } = board;
  if (state.panic) return panicFailure(board, state.panic);
  if (state.exception) return exceptionFailure(board, state.exception, stop.kind === "triple-fault");
  const incident = { tid: running.tid, site: innermostSite(board, running), tick: state.tick };
  const [who, at] = [names.thread(running.tid), names.at(incident.site)];
  const failure = (
    kind: Failure["kind"],
    label: string,
    what: string,
    more: Partial<ReadyReport> = {},
  ): PlacedFailure => ({
    kind,
    tick: state.tick,
    incident,
    report: { headline: `${label} at tick ${state.tick}: ${what}`, details: [], ...more },
  });
  const hang = (what: string, hint?: string): PlacedFailure => failure("hang", "hang", what, { hint, rule: "K9" });
  switch (stop.kind) {
    case "power-off":
    case "output-limit":
    case "exception":
      return undefined;
    case "reboot":
      return failure("reboot", "reboot", `${who} restarted the machine${at}`);
    case "triple-fault":
      if (stop.fault) return exceptionFailure(board, { ...incident, fault: stop.fault }, true);
      return failure(
        "reboot",
        "triple fault",
        `${who} was interrupted${at}, and the kernel could not take the interrupt`,
        {
          hint: "interrupts must stay off until intr_init has run",
        },
      );
    case "returned":
      return failure("exception", "page fault", `${who} returned from its outermost function, and has nowhere to go`, {
        hint: "a thread must end in thread_exit",
      });
    case "bad-switch":
      return failure("exception", "page fault", `${who} switched${at} to ${switchTarget(board)}`, {
        hint: "look at where next_thread_to_run got this thread, and at what has written to its struct thread",
      });
    case "unsupported":
      return failure("unsupported", "unsupported code", `${who} reached ${programText(stop.what)}${at}`, {
        hint: "Pintoscope simulates the inline assembly that Pintos comes with, and no floating point",
      });
    case "halted":
      return hang(`${who} halted the processor${at}, and no interrupt can wake it`);
    case "endless-loop":
      return hang(
        `${who} loops for ever${at}, with interrupts off`,
        "while interrupts are off, no tick is counted and no other thread runs",
      );
    case "no-thread-runs":
      return {
        ...withEndOfMain(board, hang("no thread will ever run again")),
        incident: { ...incident, site: NO_SITE },
        showsThreads: true,
      };
    case "timeout": {
      const limit = `${count(config.timeoutSeconds, "second")} of simulated time`;
      const isOff = state.ticksUntaken > DEFAULT_FREQUENCY;
      const details = isOff ? [`${who} has kept interrupts off for ${count(state.ticksUntaken, "tick")}`] : [];
      const what = `${config.testName} has not ended after ${limit}, its TIMEOUT`;
      return { ...failure("timeout", "hang", what, { details, rule: "K9" }), showsThreads: true };
    }
  }
}

function withEndOfMain({ state, names }: Board, failure: PlacedFailure): PlacedFailure {
  const [main] = state.threads;
  if (!main?.end) return failure;
  const how = main.end.cause === "signal" ? `was ended by ${signalName(main.end.by.signal)}` : "called thread_exit";
  const fact = `${names.thread(main.tid)} ${how} at tick ${main.end.tick}, and only that thread powers the machine off`;
  return { ...failure, report: { ...failure.report, details: [fact] } };
}

function switchTarget(board: Board): string {
  const { request } = board.state;
  const address = request?.kind === "switch" ? request.to : 0;
  const thread = board.state.threads.findLast((each) => each.address === address);
  if (!thread) return `${board.names.address(address)}, which is not a thread`;
  const why = thread.end
    ? "which has ended"
    : thread.stack
      ? "whose saved stack pointer has been overwritten"
      : "whose first stack frame was not set up by thread_create, or has been overwritten";
  return `${board.names.thread(thread.tid)}, ${why}`;
}

function panicFailure({ state, names }: Board, incident: Incident): PlacedFailure {
  const lines = [...state.failureLines, state.currentLine];
  const { tid, site, tick } = incident;
  const panic = lines.map((line) => /PANIC at (?:\S*\/)?(\S+) in (\w+)\(\): (.*)/.exec(line)).find(Boolean);
  const failure = lines.map((line) => /FAIL: (.*)/.exec(line)).findLast(Boolean);
  const where = `${names.thread(tid)}${names.at(site)}`;
  if (failure && panic?.[2] === "fail") {
    const headline = `test failed at tick ${tick}: ${programText(failure[1] ?? "")}`;
    return { kind: "fail", tick, incident, report: { headline, details: [`fail was called by ${where}`] } };
  }
  const what = panic ? `${programText(panic[3] ?? "").replace(/\.$/, "")}, in ${panic[2]}` : "debug_panic was called";
  return {
    kind: "panic",
    tick,
    incident,
    report: { headline: `panic at tick ${tick}: ${what}`, details: [`the thread is ${where}`] },
  };
}

function exceptionFailure(
  board: Board,
  incident: Incident & { fault: MachineFault },
  isTriple: boolean,
): PlacedFailure {
  const { names } = board;
  const { fault, tid, site, tick } = incident;
  const [action, hint] = describeFault(board, fault);
  const label = isTriple ? "triple fault" : fault.kind === "division" ? "divide error" : "page fault";
  const headline = `${label} at tick ${tick}: ${names.thread(tid)} ${action}${names.at(site)}`;
  const details = isTriple ? ["the kernel could not handle the fault, so a real machine would restart"] : [];
  return { kind: "exception", tick, incident, report: { headline, details, hint } };
}

function describeFault({ names }: Board, fault: MachineFault): [action: string, hint?: string] {
  switch (fault.kind) {
    case "bad-access": {
      const action = `${fault.write ? "wrote to" : "read"} address ${names.address(fault.address)}`;
      if (fault.protection === "read-only")
        return [`${action}, which is read-only,`, `${names.nameAt(fault.address)} is code or a constant`];
      return [action, pointerHint(fault.address)];
    }
    case "bad-call":
      return [`called address ${names.address(fault.address)}, which is not a function,`, pointerHint(fault.address)];
    case "division":
      return [fault.overflow ? "divided with a result that does not fit" : "divided by zero"];
    case "stack-smashed":
      return ["returned to an address that had been overwritten", "look for a write past the end of a local array"];
    case "stack-overflow":
      return ["ran its stack out of memory", "look for a recursion that does not end"];
    default:
      return ["made an array too large for its stack"];
  }
}

function pointerHint(address: number): string | undefined {
  if (Math.abs(address) < PAGE_SIZE) return "an address this close to 0 comes from a null pointer";
  if (Math.abs(address - FREED_POINTER) < PAGE_SIZE)
    return "the pointer was read from freed memory, which Pintos fills with 0xcc";
  return undefined;
}
