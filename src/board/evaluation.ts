/** Lets the debugger call the kernel's functions, as one of its threads. */

import { PAGE_SIZE } from "../machine/memory/addresses";
import type { EvaluationHost } from "../target/target";
import type { Board } from "./board";
import { instructionsOf } from "./instructions";
import { EVALUATION_SIZE, EVALUATION_SPACE } from "./layout";
import { freeStackTop } from "./trial";

/** The caller restores a snapshot afterwards. */
export function evaluationHostOf(board: Board, tid: number): EvaluationHost {
  const { machine, state, structs } = board;
  const thread = board.thread(tid);
  // The kernel finds the running thread from the stack pointer, so a call must run in the thread's own page.
  const caller = thread && !thread.end ? thread : board.running;
  const top = freeStackTop(board, caller);
  board.running = caller;
  Object.assign(state, { running: caller.tid, request: undefined, ending: undefined, panic: undefined });
  machine.interruptWaiting = false;
  const space = machine.program.model.memoryStart + EVALUATION_SPACE;
  let used = 0;
  return {
    allocate(size) {
      const address = space + used;
      used += (size + 15) & -16;
      return used > EVALUATION_SIZE ? 0 : address;
    },
    owns: (address) =>
      (address >= space && address < space + EVALUATION_SIZE) ||
      (address >= caller.address + structs.pcbSize && address < top),
    createContext(address, slots) {
      if (top < caller.address || top > caller.address + PAGE_SIZE) return undefined;
      structs.setStatus(caller.address, "running");
      return machine.createContext(caller.address + structs.pcbSize, top, address, slots);
    },
    makeKernelCall: (name, args) =>
      (instructionsOf(board) as Record<string, (args: number) => number | void>)[name]?.(args) ?? 0,
    isSwitching: () => state.request !== undefined,
  };
}
