/** Enters and leaves `intr_handler`, for a device, a software interrupt or a fault. */

import type { MachineFault } from "../machine/contract";
import type { Board } from "./board";
import { functionNamed } from "./build/image";
import { TIMER_LINE } from "./devices/pic";
import { INTERRUPT, innermostSite, isOutermost } from "./monitor/calls";
import { Stub } from "./stubs";

const DIVIDE_ERROR = 0;
const PAGE_FAULT = 14;
const FAULT_PRESENT = 1;
const FAULT_WRITE = 2;

export function isTimerVector({ state }: Board, vector: number | undefined): boolean {
  return vector === state.devices.irqBase + TIMER_LINE;
}

/** False if the kernel cannot take an interrupt yet. A real machine then resets itself. */
export function enterInterrupt(board: Board, vector: number, kind = Stub.interrupt, errorCode = 0): boolean {
  const { machine, running, state, image } = board;
  const { stack } = running;
  const handler = functionNamed(machine.program, "intr_handler");
  const top = stack?.frames.at(-1)?.stackPointer;
  if (!stack || top === undefined || !handler || state.devices.interruptTable === undefined) return false;
  const args = image.processor.pushInterruptFrame(board, top, vector, errorCode);
  if (!machine.memory.allows(args, top - args, true)) return false;
  const { site } = board.monitor.push(INTERRUPT, [vector], innermostSite(board, running));
  if (isTimerVector(board, vector)) board.emit({ kind: "interrupt-entry", vector, device: "timer" }, site);
  const saved = [Number(machine.interruptsEnabled), Number(running.isMidStep), stack.result, stack.resultHigh];
  machine.pushStub(stack, args, [kind, vector, ...saved]);
  machine.pushCall(stack, handler, args);
  machine.interruptsEnabled &&= image.processor.keepsInterruptsOn(board, vector);
  running.isMidStep = false;
  return true;
}

/** The running thread's innermost frame is a stub. Returns its kind, or none if the thread has no frame left. */
export function leaveStub(board: Board): Stub | undefined {
  const { machine, running } = board;
  const { stack } = running;
  const stub = stack?.frames.pop();
  if (!stack || !stub) return undefined;
  const [kind, vector = 0, flag, isMidStep, result = 0, resultHigh = 0] = stub.temporaries;
  Object.assign(stack, { result, resultHigh });
  running.isMidStep = isMidStep === 1;
  if (kind === Stub.threadStart) return kind;
  const { call } = running;
  const site = call?.site;
  if (call?.name === INTERRUPT) running.call = call.caller;
  if (call && isOutermost(call)) board.notices.returned.post(call);
  machine.interruptsEnabled = flag === 1;
  if (isTimerVector(board, vector)) board.emit({ kind: "interrupt-exit", vector, device: "timer" }, site);
  return kind;
}

/** Passes a fault to the kernel's handler, as the processor would. False if it cannot be delivered. */
export function raiseException(board: Board, fault: MachineFault): boolean {
  const { state, running } = board;
  if (state.exception || fault.kind === "stack-overflow") return false;
  state.exception = { fault, tid: running.tid, site: innermostSite(board, running), tick: state.tick };
  if (fault.kind === "division") return enterInterrupt(board, DIVIDE_ERROR, Stub.exception);
  state.devices.faultAddress = "address" in fault ? fault.address : 0;
  board.notices.faulted.post(state.exception.site);
  const isWrite = fault.kind === "bad-access" && fault.write;
  const isPresent = fault.kind === "bad-access" && fault.protection === "read-only";
  return enterInterrupt(
    board,
    PAGE_FAULT,
    Stub.exception,
    (isWrite ? FAULT_WRITE : 0) | (isPresent ? FAULT_PRESENT : 0),
  );
}
