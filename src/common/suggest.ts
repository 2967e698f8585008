import { distance } from "fastest-levenshtein";

/** Comparing names takes quadratic time, and nobody types a longer one. */
const LONGEST_NAME = 100;

/** The end of a message that offers the nearest of the candidates, or nothing if none is near. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  if (name.length > LONGEST_NAME) return "";
  let best: string | undefined;
  let bestCost = Math.max(name.length < 3 ? 0.5 : 1, Math.floor(name.length / 3));
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > bestCost) continue;
    const cost = costOfMistake(name, candidate);
    if (best === undefined ? cost <= bestCost : cost < bestCost) [best, bestCost] = [candidate, cost];
  }
  return best === undefined ? "" : `; did you mean '${best}'?`;
}

/** The wrong case costs half an edit, and swapping two letters costs one. */
function costOfMistake(written: string, meant: string): number {
  if (written.toLowerCase() === meant.toLowerCase()) return 0.5;
  const edits = distance(written, meant);
  return edits === 2 && [...written].sort().join() === [...meant].sort().join() ? 1 : edits;
}
