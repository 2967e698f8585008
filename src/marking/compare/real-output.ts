/** Picks a test's part out of what a real machine printed, and tells how that run ended. */

export interface OutputLine {
  readonly text: string;
  /** In the whole file, from 1. */
  readonly number: number;
}

export interface RealOutput {
  /** What the test and the handlers printed, without blank lines. */
  readonly lines: readonly OutputLine[];
  /** The same lines as one text, with the blank lines. */
  readonly text: string;
  /** The kernel said that the test was complete, or went on to power off. */
  readonly isComplete: boolean;
  /** The file stops within its last line. */
  readonly stopsMidLine: boolean;
  /** The line that shows a panic, or a reboot. */
  readonly panic: OutputLine | undefined;
}

// eslint-disable-next-line no-control-regex
const TERMINAL_CODE = /\x1b(?:\[[0-9;?]*[ -/]*[@-~]|[c78])|\0/g;
const START = /Executing '([^\s']+)[^']*':$|^\(([^\s()]+)\) begin\s*$/;
const BOOT = /Pintos booting|^PiLo|^Pintos hda/i;
const BOOT_END = /^Boot complete\./;
const END = /Execution of '.*' complete\.|Timer: \d+ ticks$|Powering off\.\.\./;
const PANIC = /\bPANIC\b|Unexpected interrupt|Page fault at |Triple fault/;
const TIMEOUT = /TIMEOUT after |^Simulation terminated due to /;
const EMULATOR_NOISE = /^(?:qemu(?:-system-\w+)?(?:\.exe)? ?:|WARNING: Image format|\d{11}[ipe]\[|make(?:\[\d+\])?: )/;

export function cleanLines(text: string): OutputLine[] {
  return text
    .replace(TERMINAL_CODE, "")
    .split("\n")
    .map((line, index) => ({ text: line, number: index + 1 }));
}

/** The tests that a file shows being run. */
export function testNamesIn(lines: readonly OutputLine[]): string[] {
  return [...new Set(lines.flatMap(({ text }) => startedTest(text) ?? []))];
}

function startedTest(text: string): string | undefined {
  const match = START.exec(text.slice(0, 500));
  return match?.[1] ?? match?.[2];
}

/** A file may hold several runs. This reads the first of this test, or else what follows the boot. */
export function readRealOutput(all: readonly OutputLine[], testName: string): RealOutput {
  const lines: OutputLine[] = [];
  let whole = "";
  let panic: OutputLine | undefined;
  let isComplete = false;
  let hasEnded = false;
  for (const line of all.slice(findStart(all, testName))) {
    const { text } = line;
    if (isComplete && (BOOT.test(text) || startedTest(text))) break;
    const isOwn = text.startsWith(`(${testName}) `);
    const mark = isOwn ? undefined : [END, PANIC, TIMEOUT].find((pattern) => pattern.test(text));
    const isReboot: boolean = BOOT.test(text) && lines.length > 0 && !hasEnded;
    if (mark === PANIC || isReboot) panic ??= line;
    // A handler's line may lack its line end, so the kernel's next words can follow it directly.
    const printed = mark === END ? text.slice(0, text.search(END)) : mark || BOOT.test(text) ? "" : text;
    if (!hasEnded && !EMULATOR_NOISE.test(text)) {
      lines.push(...piecesOf({ ...line, text: printed }, testName));
      if (printed !== "" || (text === "" && line !== all.at(-1))) whole += `${printed}\n`;
    }
    isComplete ||= mark === END && !hasEnded;
    hasEnded ||= mark !== undefined || isReboot;
  }
  const last = all.at(-1);
  return { lines, text: whole, isComplete, stopsMidLine: !hasEnded && lines.at(-1)?.number === last?.number, panic };
}

function findStart(lines: readonly OutputLine[], testName: string): number {
  const start = lines.findIndex(({ text }) => startedTest(text) === testName);
  if (start >= 0) return lines[start]?.text.startsWith("(") ? start : start + 1;
  const booted = lines.findIndex(({ text }) => BOOT_END.test(text));
  if (booted >= 0 || !lines.some(({ text }) => BOOT.test(text))) return booted + 1;
  const panic = lines.findIndex(({ text }) => PANIC.test(text));
  return panic >= 0 ? panic : lines.length;
}

/** Where a line end is missing, one line holds several messages. Each `(test) ` begins a new one. */
export function splitMessages(text: string, testName: string): string[] {
  const prefix = `(${testName}) `;
  const pieces = text.split(prefix).map((piece, index) => (index === 0 ? piece : prefix + piece));
  return pieces.filter((piece) => piece.trim() !== "");
}

function piecesOf({ text, number }: OutputLine, testName: string): OutputLine[] {
  return splitMessages(text, testName).map((piece) => ({ text: piece, number }));
}
