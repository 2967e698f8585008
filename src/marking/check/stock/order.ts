/** The stock checkers that judge an order: of waking in `alarm-single` and `alarm-multiple`, and of turns in `priority-fifo`. */

import { count } from "../../../common/text";
import { showLine } from "../lines";
import { Rejection } from "./console";

const SLEEPERS = 5;
const FIFO_THREADS = 16;
const FIFO_ROUNDS = 16;

/** Sleeper n, from 1, sleeps 10 × n ticks in each round. Each line gives that time multiplied by the round. */
export function checkWakeOrder(lines: readonly string[], rounds: number): void {
  const due = Array.from(
    { length: SLEEPERS * rounds },
    (_, index) => 10 * ((index % SLEEPERS) + 1) * (Math.floor(index / SLEEPERS) + 1),
  ).sort((a, b) => a - b);
  let woken = 0;
  for (const line of lines) {
    if (/out of order/i.test(line)) throw new Rejection(showLine(line));
    const [, product] = /product=(\d+)$/.exec(line) ?? [];
    if (product === undefined) continue;
    const expected = due[woken++];
    if (expected === undefined) throw new Rejection(`there are more than the ${due.length} wake-ups that are due`);
    if (Number(product) !== expected) {
      throw new Rejection(`wake-up ${woken} should have product=${expected}, but is: ${showLine(line)}`);
    }
  }
  if (woken < due.length) throw new Rejection(`there should be ${due.length} wake-ups, not ${woken}`);
}

/** The threads may take their turns in any order, but it must be the same in each round. */
export function checkFifoOrder(lines: readonly string[]): void {
  const rounds = lines.filter((line) => line.includes("iteration:"));
  const [first] = rounds;
  if (first === undefined) throw new Rejection('no line has "iteration:" in it');
  const threads = (first.match(/\d+/g) ?? []).map(Number).sort((a, b) => a - b);
  if (threads.length !== FIFO_THREADS || threads.some((thread, index) => thread !== index)) {
    throw new Rejection(
      `each of the threads 0 to ${FIFO_THREADS - 1} should run once in the first round: ${showLine(first)}`,
    );
  }
  const other = rounds.findIndex((round) => round !== first);
  if (other >= 0) {
    const shown = [first, rounds[other] ?? ""].map((round) => `  ${showLine(round)}`);
    throw new Rejection(
      [`the threads ran in one order in round 1, and in another in round ${other + 1}:`, ...shown].join("\n"),
    );
  }
  if (rounds.length !== FIFO_ROUNDS)
    throw new Rejection(`there should be ${count(FIFO_ROUNDS, "round")}, not ${rounds.length}`);
}
