/** Runs the kernel to learn something, and then puts everything back as it was. */

import { Trap } from "../machine/contract";
import type { Board } from "./board";
import { functionNamed } from "./build/image";
import { updateInterruptLine } from "./devices/pic";
import { emptyContext } from "./ram";
import type { BoardThread } from "./thread";

/** Room for what lies below a thread's innermost frame: the saved registers of a switch, or a call's arguments. */
const STACK_GAP = 128;
const MOST_CALL_STEPS = 100_000;

/** Nobody hears of what `action` does. Threads are new objects afterwards. The machine must not be running. */
export function tryOut<Result>(board: Board, action: () => Result): Result {
  const { machine, listener, observer, isTrial, activity } = board;
  const { marksEnabled, observer: machineObserver } = machine;
  const [memory, state] = [machine.snapshot(), board.copyState()];
  Object.assign(board, { listener: {}, observer: undefined, isTrial: true });
  Object.assign(machine, { marksEnabled: false, observer: undefined });
  board.state.queue = [];
  try {
    return action();
  } finally {
    machine.restore(memory);
    board.restoreState(state);
    Object.assign(board, { listener, observer, isTrial, activity: activity + 1 });
    Object.assign(machine, { marksEnabled, observer: machineObserver, interrupted: false });
    updateInterruptLine(board);
  }
}

/** The address below which a call can be made on a thread's stack without harm to its frames. */
export function freeStackTop(board: Board, thread: BoardThread): number {
  const used =
    thread.stack?.frames.at(-1)?.stackPointer ?? board.image.processor.savedStackPointer(board, thread.address);
  return (used - STACK_GAP) & -16;
}

/**
 * What a function without arguments, such as `thread_get_priority`, would return to each of these threads if it ran
 * now. None where it would fault, wait or take too long.
 */
export function resultsFor(board: Board, name: string, tids: readonly number[]): (number | undefined)[] {
  const { machine, monitor, structs } = board;
  const callee = functionNamed(machine.program, name);
  const callAs = (tid: number): number | undefined => {
    const thread = board.thread(tid);
    if (!callee || !thread || thread.end) return undefined;
    const { status } = thread;
    const context = { ...emptyContext(board, thread.address), stackGuard: undefined };
    structs.setStatus(thread.address, "running");
    Object.assign(machine, { interruptsEnabled: false, interruptWaiting: false, interrupted: false });
    machine.pushCall(context, callee, freeStackTop(board, thread));
    try {
      return machine.run(context, MOST_CALL_STEPS, false) === "returned" ? context.result : undefined;
    } catch (error) {
      if (error instanceof Trap) return undefined;
      throw error;
    } finally {
      structs.setStatus(thread.address, status);
    }
  };
  const wasOff = monitor.isOff;
  monitor.isOff = true;
  try {
    return tryOut(board, () => tids.map(callAs));
  } finally {
    monitor.isOff = wasOff;
  }
}
