/** One line of the table. */
export interface Row {
  work: string;
  measured: string;
  target: string;
  holds: boolean;
}

/** The least time of a few tries, in milliseconds: other work on the machine only ever adds to it. */
export async function bestTime(action: () => unknown, tries = 5): Promise<number> {
  let best = Infinity;
  for (let i = 0; i < tries; i++) {
    const start = performance.now();
    await action();
    best = Math.min(best, performance.now() - start);
  }
  return best;
}
