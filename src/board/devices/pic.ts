/** The first 8259A interrupt controller. The timer and the serial port are its only devices. */

import type { Board } from "../board";

export const TIMER_LINE = 0;
export const SERIAL_LINE = 4;

const INITIALISE = 0x10;
const END_OF_INTERRUPT = 0x20;
const LAST_WORD = 4;

/** The line that the controller offers the processor, or -1. A lower line outranks a higher one. */
export function offeredLine({ state: { devices } }: Board): number {
  const wanted = devices.irqRequests & ~devices.irqMask;
  if (wanted === 0) return -1;
  const first = wanted & -wanted;
  return devices.irqInService & (2 * first - 1) ? -1 : 31 - Math.clz32(first);
}

/** Tells the machine whether an interrupt waits, and pauses it if that one can be taken now. */
export function updateInterruptLine(board: Board): void {
  const { machine } = board;
  machine.interruptWaiting = offeredLine(board) >= 0;
  if (machine.interruptWaiting && machine.interruptsEnabled) board.pause();
}

export function raiseInterrupt(board: Board, line: number): void {
  board.state.devices.irqRequests |= 1 << line;
  updateInterruptLine(board);
}

export function lowerInterrupt(board: Board, line: number): void {
  board.state.devices.irqRequests &= ~(1 << line);
  updateInterruptLine(board);
}

/** The processor takes the interrupt. Returns its vector. */
export function acknowledge(board: Board, line: number): number {
  const { devices } = board.state;
  devices.irqInService |= 1 << line;
  lowerInterrupt(board, line);
  return devices.irqBase + line;
}

/** Returns the line whose interrupt the command has ended, or -1. */
export function writePicCommand(board: Board, value: number): number {
  const { devices } = board.state;
  const served = devices.irqInService & -devices.irqInService;
  const isEnd = (value & (INITIALISE | END_OF_INTERRUPT)) === END_OF_INTERRUPT;
  if (value & INITIALISE) Object.assign(devices, { picWord: 2, irqMask: 0, irqRequests: 0, irqInService: 0 });
  if (isEnd) devices.irqInService &= ~served;
  updateInterruptLine(board);
  return isEnd ? 31 - Math.clz32(served) : -1;
}

export function writePicData(board: Board, value: number): void {
  const { devices } = board.state;
  if (devices.picWord === 0) devices.irqMask = value;
  else {
    if (devices.picWord === 2) devices.irqBase = value & ~7;
    devices.picWord = devices.picWord === LAST_WORD ? 0 : devices.picWord + 1;
  }
  updateInterruptLine(board);
}
