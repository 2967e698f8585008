import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

/** Something that must answer any text without an exception, and soon. */
export interface FuzzTarget {
  readonly name: string;
  /** Good inputs. The mutations start from them, and borrow from one another. */
  readonly samples: readonly string[];
  run(input: string): unknown;
}

export interface Failure {
  readonly seed: number;
  readonly input: string;
  readonly problem: string;
}

const PIECE = /\w+|\s+|[^]/g;
const ODD_PIECES = [
  ...`( ) { } [ ] ; , # ## ... " ' \\ /* * & = : ? . - “ \0 \n 0 -1 2147483648 99999999999999999999 1e9 null`.split(
    " ",
  ),
  ..."struct union enum typedef static extern void sizeof typeof case goto __VA_ARGS__ __VA_OPT__ defined".split(" "),
];
const SLOW_MILLISECONDS = 5000;

/** One of the samples with a few words dropped, repeated, swapped or borrowed. The same seed gives the same text. */
export function mutate(samples: readonly string[], seed: number): string {
  const generator = xoroshiro128plus(seed);
  generator.jump();
  const below = (limit: number) => uniformInt(generator, 0, Math.max(0, limit - 1));
  const pick = (items: readonly string[]) => items[below(items.length)] ?? "";
  const pieces: string[] = pick(samples).match(PIECE) ?? [];
  const stretchOf = (source: string[]) => source.slice(below(source.length)).slice(0, 1 + below(20));
  const edits = [
    (at) => pieces.splice(at, 1),
    (at) => pieces.splice(at, 1 + below(20)),
    (at) => pieces.splice(at, 1, pick(pieces)),
    (at) => pieces.splice(at, below(2), pick(ODD_PIECES)),
    (at) => pieces.splice(at, 0, ...stretchOf(pick(samples).match(PIECE) ?? [])),
    (at) =>
      pieces.splice(
        at,
        0,
        pieces
          .slice(at, at + 1 + below(4))
          .join("")
          .repeat(below(400)),
      ),
    (at) => (pieces[at] = pick(pieces.filter((piece) => /^\w/.test(piece) === /^\w/.test(pieces[at] ?? "")))),
  ];
  for (let count = 1 + below(3); count > 0; count--) edits[below(edits.length)](below(pieces.length));
  return pieces.join("");
}

/** Runs a target on the mutations for `rounds` seeds, and returns those that threw or took too long. */
export async function fuzz(target: FuzzTarget, firstSeed: number, rounds: number): Promise<Failure[]> {
  const failures: Failure[] = [];
  for (let seed = firstSeed; seed < firstSeed + rounds; seed++) {
    const input = mutate(target.samples, seed);
    const start = performance.now();
    try {
      await target.run(input);
      if (performance.now() - start > SLOW_MILLISECONDS) failures.push({ seed, input, problem: "too slow" });
    } catch (error) {
      failures.push({ seed, input, problem: error instanceof Error ? String(error.stack) : String(error) });
    }
  }
  return failures;
}
