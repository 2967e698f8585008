/** The calls that frame a run, and those of the console and the allocators. */

import { PAGE_SIZE } from "../../machine/memory/addresses";
import type { Board } from "../board";
import { macroValue } from "../build/macros";
import { restartInterval, updateClock } from "../clock";
import { flushOutput, updateSerialLine } from "../devices/serial";
import { findCall, type Call } from "./calls";

const PRINTING = ["printf", "vprintf", "puts", "putchar", "putbuf", "hex_dump", "msg"];
const PAGE_ALLOCATOR = ["palloc_get_multiple", "palloc_free_multiple"];
const BLOCK_ALLOCATOR = ["malloc", "calloc", "realloc", "free"];
/** Under an emulator a short test ends before its first slice does. */
const TICKS_BEFORE_FIRST = 4;

export function watchLibrary(board: Board): void {
  const { monitor, state } = board;
  monitor.watch("run_test", {
    enter(call) {
      state.phase = "test";
      restartInterval(board, call.step, TICKS_BEFORE_FIRST);
      board.emit({ kind: "boot-ended" }, 0);
    },
    exit: () => void (state.phase = "done"),
  });
  monitor.watch("debug_panic", {
    enter({ site }) {
      // Some kernels report a page fault by a panic.
      if (!state.exception) state.panic ??= { tid: state.running, site, tick: state.tick };
    },
  });
  // These take thousands of steps here, and a small part of a tick on a real machine.
  monitor.watch([...PRINTING, ...PAGE_ALLOCATOR], {
    enter: () => void (board.running.clockHolds++ === 0 && updateClock(board)),
    exit() {
      if (--board.running.clockHolds > 0) return;
      updateClock(board);
      updateSerialLine(board);
      flushOutput(board);
    },
  });
  watchAllocators(board);
}

/** Tells the machine which memory is allocated, for its warnings. */
function watchAllocators(board: Board): void {
  const { monitor, machine } = board;
  const { blocks } = machine;
  const zeroFlag = macroValue(machine.program, "PAL_ZERO") ?? 0;
  const originOf = ({ site }: Call): { tid: number; site: number } => ({ tid: board.running.tid, site });
  const isInner = ({ caller }: Call): boolean => findCall(caller, ...BLOCK_ALLOCATOR) !== undefined;
  const add = (kind: "malloc" | "pages", call: Call, address: number, size: number, isWritten: boolean): void => {
    if (address !== 0) blocks.add({ kind, address, size, allocated: originOf(call), freed: undefined }, isWritten);
  };
  blocks.isExempt = () => findCall(board.running.call, ...BLOCK_ALLOCATOR, ...PAGE_ALLOCATOR) !== undefined;
  monitor.watch("palloc_get_multiple", {
    exit(call, address) {
      const [flags = 0, pages = 0] = call.args;
      if (!isInner(call)) add("pages", call, address, pages * PAGE_SIZE, (flags & zeroFlag) !== 0);
      else if (address !== 0) blocks.addArena(address, pages * PAGE_SIZE);
    },
  });
  monitor.watch("palloc_free_multiple", {
    exit(call) {
      const [address = 0, pages = 0] = call.args;
      if (!isInner(call)) blocks.remove("pages", address, originOf(call), pages * PAGE_SIZE);
    },
  });
  monitor.watch("malloc", {
    exit: (call, at) => void (isInner(call) || add("malloc", call, at, call.args[0] ?? 0, false)),
  });
  monitor.watch("calloc", {
    exit: (call, at) => add("malloc", call, at, (call.args[0] ?? 0) * (call.args[1] ?? 0), true),
  });
  monitor.watch("realloc", {
    exit(call, address) {
      const [old = 0, size = 0] = call.args;
      if (address !== 0 || size === 0) blocks.remove("malloc", old, originOf(call));
      add("malloc", call, address, size, true);
    },
  });
  monitor.watch("free", {
    exit: (call) => void (isInner(call) || blocks.remove("malloc", call.args[0] ?? 0, originOf(call))),
  });
}
