/** What Pintos's `tests.pm` asks of the whole serial console of every test. Lines have one character for each byte. */

import { showLine } from "../lines";

/** Editions of `tests.pm` differ only in the first line that they expect of a kernel. */
export interface Edition {
  /** The line that must be there. */
  readonly banner: RegExp;
  /** A second line with this text means that the machine has restarted. */
  readonly bootText: string;
}

/** Why a checker does not accept an output. */
export class Rejection extends Error {}

/** Pintos fails any output that has one of these words in it. */
export const FATAL_WORD = /PANIC|FAIL|TIMEOUT/;

const TEST_START = /^Executing '[^\t-\r ].*':$/s;
const TEST_END = /^Execution of '.*' complete.$/s;

/** The kernel must boot once, report no failure, and shut down. */
export function checkBootAndShutdown(lines: readonly string[], { banner, bootText }: Edition): void {
  if (lines.length === 0) throw new Rejection("the kernel printed nothing");
  const fatal = lines.find((line) => FATAL_WORD.test(line));
  if (fatal) throw new Rejection(`no line may have PANIC, FAIL or TIMEOUT in it: ${showLine(fatal)}`);
  if (lines.filter((line) => line.includes(bootText)).length > 1) {
    throw new Rejection(`"${bootText}" is printed more than once, which looks like a restart of the machine`);
  }
  const needed: readonly (readonly [pattern: RegExp, text: string])[] = [
    [banner, `${bootText} with ...`],
    [/Boot complete/, "Boot complete."],
    [/Timer: \d+ ticks/, "Timer: N ticks"],
    [/Powering off/, "Powering off..."],
  ];
  const missing = needed.find(([pattern]) => !lines.some((line) => pattern.test(line)));
  if (missing) throw new Rejection(`the kernel must print the line "${missing[1]}", and did not`);
}

/** The lines between `Executing 'NAME':` and `Execution of 'NAME' complete.`, both of which must be there. */
export function testLines(lines: readonly string[]): string[] {
  const { start, end } = findTest(lines);
  if (start < 0) throw new Rejection(`the kernel must print "Executing 'NAME':" on a line of its own, and did not`);
  if (end < 0)
    throw new Rejection(`the kernel must print "Execution of 'NAME' complete." on a line of its own, and did not`);
  return lines.slice(start + 1, end);
}

/** Like `testLines`, but of a run that may have stopped before or during the test. */
export function testLinesSoFar(lines: readonly string[]): string[] {
  const { start, end } = findTest(lines);
  return lines.slice(start + 1, end < 0 ? undefined : end);
}

function findTest(lines: readonly string[]): { start: number; end: number } {
  const start = lines.findIndex((line) => TEST_START.test(line));
  return { start, end: lines.findIndex((line, index) => index > start && TEST_END.test(line)) };
}
