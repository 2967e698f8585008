/** The board's I/O ports. One that has no device reads as all ones, and ignores what is written. */

import type { Board } from "../board";
import { restartInterval, updateClock } from "../clock";
import { TIMER_LINE, writePicCommand, writePicData } from "./pic";
import { readSerial, SERIAL_PORT, writeSerial } from "./serial";

const enum Port {
  picCommand = 0x20,
  picData = 0x21,
  timerCount = 0x40,
  timerControl = 0x43,
  keyboardData = 0x60,
  speaker = 0x61,
  keyboardControl = 0x64,
  cmosIndex = 0x70,
  cmosData = 0x71,
  cursorData = 0x3d5,
  /** The emulators' ways to power off. */
  debugExit = 0x501,
  otherDebugExit = 0xf4,
  acpi = 0x604,
  oldAcpi = 0xb004,
  shutdownWord = 0x8900,
}

const TIMER_CLOCK = 1_193_180;
const ACPI_SLEEP = 0x2000;
const RESET = 0xfe;
const SHUTDOWN = "Shutdown";
const DISK_PORTS = [0x170, 0x1f0];
/** The real-time clock stands at the start of 1 January 2020, in binary-coded decimal, by register. */
const CMOS: Readonly<Record<number, number>> = { 6: 0x04, 7: 0x01, 8: 0x01, 9: 0x20, 0xb: 0x02 };

export function readPort(board: Board, port: number, size: number): number {
  const { devices } = board.state;
  if ((port & ~7) === SERIAL_PORT) return readSerial(board, port & 7);
  if (DISK_PORTS.includes(port & ~7)) return 0;
  switch (port) {
    case Port.picData:
      return devices.irqMask;
    case Port.cmosData:
      return CMOS[devices.cmosRegister] ?? 0;
    case Port.picCommand:
    case Port.timerCount:
    case Port.keyboardData:
    case Port.keyboardControl:
    case Port.speaker:
    case Port.cursorData:
      return 0;
    default:
      return -1 >>> (32 - 8 * size);
  }
}

export function writePort(board: Board, port: number, value: number): void {
  const { devices } = board.state;
  const byte = value & 0xff;
  if ((port & ~7) === SERIAL_PORT) return writeSerial(board, port & 7, byte);
  switch (port) {
    case Port.picCommand: {
      const ended = writePicCommand(board, byte);
      updateClock(board);
      if (ended === TIMER_LINE) board.notices.tickHandled.post();
      return;
    }
    case Port.picData:
      return writePicData(board, byte);
    case Port.timerControl:
      devices.timerLowByte = undefined;
      return;
    case Port.timerCount:
      return writeTimerCount(board, byte);
    case Port.cmosIndex:
      devices.cmosRegister = byte & 0x7f;
      return;
    case Port.keyboardControl:
      if (byte === RESET) board.request({ kind: "reboot" });
      return;
    case Port.shutdownWord:
      devices.shutdownLetters = byte === SHUTDOWN.charCodeAt(devices.shutdownLetters) ? devices.shutdownLetters + 1 : 0;
      if (devices.shutdownLetters === SHUTDOWN.length) board.request({ kind: "power-off" });
      return;
    case Port.acpi:
    case Port.oldAcpi:
      if (value & ACPI_SLEEP) board.request({ kind: "power-off" });
      return;
    case Port.debugExit:
    case Port.otherDebugExit:
      return board.request({ kind: "power-off" });
  }
}

/** The 8254 takes its count as two bytes, the low one first. A count of 0 means 65,536. */
function writeTimerCount(board: Board, byte: number): void {
  const { devices } = board.state;
  const low = devices.timerLowByte;
  devices.timerLowByte = low === undefined ? byte : undefined;
  if (low === undefined) return;
  devices.timerFrequency = Math.round(TIMER_CLOCK / ((byte << 8) | low || 0x10000));
  restartInterval(board, board.currentStep + 1);
}
