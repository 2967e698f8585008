/** The instructions that a kernel's inline assembly uses. `c/intrinsics.ts` gives their arguments. */

import type { Intrinsic } from "../c/intrinsics";
import { Trap, type KernelCall, type MachineFault } from "../machine/contract";
import { readPointer } from "../target/structs";
import type { Board } from "./board";
import { updateInterruptLine } from "./devices/pic";
import { readPort, writePort } from "./devices/ports";

const INTERRUPT_FLAG = 0x200;
/** `lidt` takes a 16-bit limit, and then the address. */
const TABLE_ADDRESS = 2;

export function instructionsOf(board: Board): Partial<Record<Intrinsic, KernelCall>> {
  const { machine, state } = board;
  const { memory } = machine;
  const integer = (args: number, index: number): number => memory.i32(args + memory.wordSize * index);
  const pointer = (args: number, index: number): number => readPointer(memory, args + memory.wordSize * index);
  const update =
    (operate: (old: number, operand: number) => number): KernelCall =>
    (args) => {
      const address = pointer(args, 0);
      const [size, operand] = [integer(args, 1), args + 2 * memory.wordSize];
      memory.check(address, size, true);
      for (let at = 0; at < size; at += 4) {
        memory.setI32(address + at, operate(memory.i32(address + at), memory.i32(operand + at)));
      }
    };
  const divide = (args: number): [quotient: number, remainder: number] => {
    const [high, low, divisor] = [0, 1, 2].map((index) => BigInt(integer(args, index) >>> 0)) as [
      bigint,
      bigint,
      bigint,
    ];
    if (high >= divisor) throw new Trap<MachineFault>({ kind: "division", overflow: divisor !== 0n });
    const dividend = (high << 32n) | low;
    return [Number(dividend / divisor) | 0, Number(dividend % divisor) | 0];
  };
  return {
    "cpu.writeFlags": (args) => {
      machine.interruptsEnabled = (integer(args, 0) & INTERRUPT_FLAG) !== 0;
      updateInterruptLine(board);
    },
    "cpu.halt": () => board.request({ kind: "halt" }),
    "cpu.waitForInterrupt": () => {
      machine.interruptsEnabled = true;
      board.request({ kind: "halt" });
    },
    "cpu.softwareInterrupt": (args) => board.request({ kind: "interrupt", vector: integer(args, 0) & 0xff }),
    "cpu.loadInterruptTable": (args) => {
      board.activity++;
      state.devices.interruptTable = readPointer(memory, pointer(args, 0) + TABLE_ADDRESS);
    },
    "cpu.readControl": (args) => {
      const register = integer(args, 0);
      return register === 2 ? state.devices.faultAddress : register === 3 ? state.devices.pageDirectory : 0;
    },
    "cpu.writeControl": (args) => {
      if (integer(args, 0) !== 3) return;
      board.activity++;
      // The kernel's own page tables map RAM at the kernel's addresses alone.
      Object.assign(state.devices, { pageDirectory: pointer(args, 1), isPaging: true });
      machine.lowMemoryMapped = false;
    },
    "cpu.readPort": (args) => {
      board.activity++;
      return readPort(board, integer(args, 0) & 0xffff, integer(args, 1)) | 0;
    },
    "cpu.writePort": (args) => {
      board.activity++;
      writePort(board, integer(args, 0) & 0xffff, integer(args, 2));
    },
    "cpu.quotient": (args) => divide(args)[0],
    "cpu.remainder": (args) => divide(args)[1],
    "cpu.or": update((old, operand) => old | operand),
    "cpu.and": update((old, operand) => old & operand),
    "cpu.xor": update((old, operand) => old ^ operand),
    // Code has no addresses within a function, so the caller's own address stands for the place of the call.
    "cpu.returnAddress": () => machine.program.sites[machine.callSite]?.function.address ?? 0,
    "cpu.unsupported": (args) => board.request({ kind: "unsupported", what: memory.string(pointer(args, 0)) }),
  };
}
