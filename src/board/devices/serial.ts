/** A 16550A serial port that sends each byte at once and never receives one. What it sends is the run's output. */

import type { Board } from "../board";
import { MAX_OUTPUT } from "../config";
import { lowerInterrupt, raiseInterrupt, SERIAL_LINE } from "./pic";

export const SERIAL_PORT = 0x3f8;

const enum Register {
  data = 0,
  interruptEnable = 1,
  interruptCause = 2,
  lineControl = 3,
  lineStatus = 5,
}

const WHEN_EMPTY = 0x02;
const DIVISOR_ACCESS = 0x80;
const TRANSMITTER_EMPTY = 0x60;
const NO_CAUSE = 0x01;
/** Well below the size of a driver's queue, so that no thread ever waits for room in it. */
const BYTES_PER_INTERRUPT = 12;
const LONGEST_PIECE = 4096;
const KEPT_LINE_LENGTH = 400;
const FAILURE_LINE = /PANIC|FAIL/;

export function readSerial(board: Board, register: number): number {
  const { devices } = board.state;
  if (register === Register.lineStatus) return TRANSMITTER_EMPTY;
  if (register === Register.interruptEnable) return devices.serialInterrupts;
  if (register !== Register.interruptCause) return 0;
  const cause = devices.isSerialEmptyPending && devices.serialInterrupts & WHEN_EMPTY ? WHEN_EMPTY : NO_CAUSE;
  devices.isSerialEmptyPending = false;
  updateSerialLine(board);
  return cause;
}

export function writeSerial(board: Board, register: number, value: number): void {
  const { devices } = board.state;
  if (register === Register.lineControl) devices.isSerialDivisorOpen = (value & DIVISOR_ACCESS) !== 0;
  if (devices.isSerialDivisorOpen) return;
  if (register === Register.data) {
    const character = String.fromCharCode(value);
    if (board.state.unsent.startsWith(character)) board.state.unsent = board.state.unsent.slice(1);
    else print(board, character);
    if (board.state.outputLength >= MAX_OUTPUT) board.request({ kind: "output-limit" });
    devices.isSerialEmptyPending = true;
  } else if (register === Register.interruptEnable) {
    if (value & ~devices.serialInterrupts & WHEN_EMPTY) devices.isSerialEmptyPending = true;
    devices.serialInterrupts = value;
  }
  updateSerialLine(board);
}

/** While a thread prints, the port interrupts only once in a few bytes. That saves most of the work of printing. */
export function updateSerialLine(board: Board): void {
  const { isSerialEmptyPending, serialInterrupts } = board.state.devices;
  const isPutOff = board.running.clockHolds > 0 && board.state.unsent.length < BYTES_PER_INTERRUPT;
  if (isSerialEmptyPending && serialInterrupts & WHEN_EMPTY && !isPutOff) raiseInterrupt(board, SERIAL_LINE);
  else lowerInterrupt(board, SERIAL_LINE);
}

/**
 * With interrupts off, Pintos keeps its last bytes in a queue. A byte counts as output as soon as the driver is given
 * it, so that the console and the events are in the order in which things happened.
 */
export function watchSerialDriver(board: Board): void {
  board.monitor.watchEntry("serial_putc", (args) => {
    const character = String.fromCharCode(board.machine.memory.u8(args));
    board.state.unsent = board.state.unsent.slice(-LONGEST_PIECE) + character;
    print(board, character);
  });
}

function print(board: Board, character: string): void {
  const { state } = board;
  state.unprinted += character;
  if (character !== "\n" && state.currentLine.length < KEPT_LINE_LENGTH) state.currentLine += character;
  if (character === "\n") {
    if (FAILURE_LINE.test(state.currentLine)) state.failureLines = [...state.failureLines.slice(-2), state.currentLine];
    state.currentLine = "";
  }
  if (character === "\n" || state.unprinted.length >= LONGEST_PIECE) flushOutput(board);
}

/** Output goes to the listener in pieces: a line, or what one call of `printf` has sent. */
export function flushOutput(board: Board): void {
  const { state } = board;
  const text = state.unprinted;
  if (text === "") return;
  board.listener.print?.(text);
  board.emit({ kind: "output", text, offset: state.outputLength }, board.running.call?.site);
  state.outputLength += text.length;
  state.unprinted = "";
}
