/** Recognises Pintos's own checkers and Perl modules by their content. Any change to their code leaves them to Perl. */

import { decodeSource } from "../../../common/decode";
import type { Host } from "../../../common/host";
import { basename, dirname, join } from "../../../common/paths";
import { Rejection, checkBootAndShutdown, testLines, type Edition } from "./console";
import { digestOf } from "./digest";
import { checkLoadAverage, checkRecentCpu, checkShares } from "./mlfqs";
import { checkFifoOrder, checkWakeOrder } from "./order";

/** Takes the lines of the whole console, and throws a `Rejection` unless the checker accepts them. */
export type Check = (lines: readonly string[]) => void;

/** The files that are known, each by its `digestOf`. */
export interface KnownFiles {
  /** Of `tests.pm`. */
  readonly editions: ReadonlyMap<string, Edition>;
  /** Of the other modules: the file's name. */
  readonly modules: ReadonlyMap<string, string>;
  readonly checkers: ReadonlyMap<string, Check>;
}

const STANFORD: Edition = { banner: /Pintos booting with.*kB RAM\.\.\./s, bootText: "Pintos booting" };
const KAIST: Edition = { banner: /Pintos booting with/, bootText: "Pintos booting" };
const IMPERIAL: Edition = { banner: /PintOS booting with.*kB RAM\.\.\./s, bootText: "PintOS booting" };
/** For a checker outside a tree, which has no `tests.pm`. */
const ANY_EDITION: Edition = { banner: /Pint(os|OS) booting with/, bootText: "Pintos booting" };

const sixtyAtOnce = (second: number): number => (second < 60 ? 60 : 0);
const oneMoreEachSecond = (second: number): number => (second < 60 ? second : Math.max(120 - second, 0));

/** What each stock checker asks, besides a normal boot and shutdown. */
export const STOCK_CHECKS = {
  "alarm-single": (lines) => checkWakeOrder(lines, 1),
  "alarm-multiple": (lines) => checkWakeOrder(lines, 7),
  "priority-fifo": checkFifoOrder,
  "mlfqs-load-1": (lines) => needLine(lines, "(mlfqs-load-1) PASS"),
  "mlfqs-load-60": (lines) => checkLoadAverage(lines, sixtyAtOnce, 3.5),
  "mlfqs-load-avg": (lines) => checkLoadAverage(lines, oneMoreEachSecond, 2.5),
  "mlfqs-recent-1": (lines) => checkRecentCpu(lines, 2.5),
  "mlfqs-fair-2": (lines) => checkShares(lines, [0, 0], 50),
  "mlfqs-fair-20": (lines) => checkShares(lines, new Array<number>(20).fill(0), 20),
  "mlfqs-nice-2": (lines) => checkShares(lines, [0, 5], 50),
  "mlfqs-nice-10": (lines) => checkShares(lines, [0, 1, 2, 3, 4, 5, 6, 7, 8, 9], 25),
} as const satisfies Record<string, Check>;

const STOCK_FILES: KnownFiles = {
  editions: new Map([
    ["221fbc5d05dad", STANFORD],
    // Johns Hopkins and Peking print the verdict in colour.
    ["124443f82dfa8f", STANFORD],
    ["bd0cf15841c42", KAIST],
    ["1ba8d3ea94e8b4", IMPERIAL],
  ]),
  // Where there are two of a file, the second is Imperial College's.
  modules: new Map([
    ["19f7c4ceb9255b", "alarm.pm"],
    ["17e91cd45947b6", "alarm.pm"],
    ["1003d003b6283f", "mlfqs.pm"],
  ]),
  checkers: new Map<string, Check>([
    ["b39335108f922", STOCK_CHECKS["alarm-single"]],
    ["11ad53c5279c7c", STOCK_CHECKS["alarm-single"]],
    ["1a390a1dae420", STOCK_CHECKS["alarm-multiple"]],
    ["1a89e9b5a9a337", STOCK_CHECKS["alarm-multiple"]],
    ["bae06f5e71c5b", STOCK_CHECKS["priority-fifo"]],
    ["1ca83e1b251612", STOCK_CHECKS["mlfqs-load-1"]],
    ["339c7ae7fe26d", STOCK_CHECKS["mlfqs-load-60"]],
    ["160021dc8979d7", STOCK_CHECKS["mlfqs-load-avg"]],
    ["18629698e46a39", STOCK_CHECKS["mlfqs-recent-1"]],
    ["de85569d78f3c", STOCK_CHECKS["mlfqs-fair-2"]],
    ["7c2a6cfbb851f", STOCK_CHECKS["mlfqs-fair-20"]],
    ["fc0acdcb630aa", STOCK_CHECKS["mlfqs-nice-2"]],
    ["1b8102c695d6b1", STOCK_CHECKS["mlfqs-nice-10"]],
  ]),
};

/** What the `tests.pm` of a checker's tree asks of every test. None if that file has been changed. */
export async function recogniseLibrary(
  host: Host,
  checkerPath: string,
  known = STOCK_FILES,
): Promise<Check | undefined> {
  const root = await findModuleRoot(host, checkerPath);
  const edition =
    root === undefined ? ANY_EDITION : known.editions.get(await digestOfFirst(host, [join(root, "tests/tests.pm")]));
  return edition && ((lines) => checkBootAndShutdown(lines, edition));
}

/** All that a stock checker asks. None unless the checker and each module that it uses are known. */
export async function recogniseChecker(
  host: Host,
  path: string,
  text: string,
  known = STOCK_FILES,
): Promise<Check | undefined> {
  const check = known.checkers.get(digestOf(text));
  const checkConsole = check && (await recogniseLibrary(host, path, known));
  if (!checkConsole) return undefined;
  const root = await findModuleRoot(host, path);
  for (const [, name = ""] of text.matchAll(/^\s*use (tests(?:::\w+){2,});/gm)) {
    const file = `${name.replaceAll("::", "/")}.pm`;
    // Perl is given the same places, in the same order.
    const beside = [".", ".."].map((up) => join(dirname(path), up, basename(file)));
    const digest = await digestOfFirst(host, root === undefined ? beside : [join(root, file), ...beside]);
    if (known.modules.get(digest) !== basename(file)) return undefined;
  }
  return (lines) => {
    checkConsole(lines);
    check(lines);
  };
}

/** Why the check does not accept the lines. None if it does. */
export function rejectionBy(check: Check, lines: readonly string[]): string | undefined {
  try {
    return void check(lines);
  } catch (error) {
    if (error instanceof Rejection) return error.message;
    throw error;
  }
}

function needLine(lines: readonly string[], line: string): void {
  if (!testLines(lines).includes(line)) throw new Rejection(`the line "${line}" is missing`);
}

async function findModuleRoot(host: Host, checkerPath: string): Promise<string | undefined> {
  for (let folder = dirname(checkerPath); dirname(folder) !== folder; folder = dirname(folder)) {
    if ((await host.kindOf(join(folder, "tests/tests.pm"))) === "file") return folder;
  }
  return undefined;
}

/** The digest of the first of these files that exists, or else an empty text. */
async function digestOfFirst(host: Host, paths: readonly string[]): Promise<string> {
  for (const path of paths) {
    const bytes = await host.readFile(path);
    if (bytes) return digestOf(decodeSource(bytes));
  }
  return "";
}
