import { InputError } from "../common/errors";
import { compareMoments, type Moment } from "../target/moment";

/** The origin of a count that includes the first moment of the run. */
export const BEFORE_START: Moment = { step: -1, point: 0 };

type Test = (count: number, number: number) => boolean;

const TESTS: Readonly<Record<string, Test>> = {
  "==": (count, number) => count === number,
  "!=": (count, number) => count !== number,
  ">": (count, number) => count > number,
  ">=": (count, number) => count >= number,
  "<": (count, number) => count < number,
  "<=": (count, number) => count <= number,
  "%": (count, number) => count % number === 0,
};

/**
 * Which hits of a breakpoint pass its hit condition. Each hit is counted once, when it is first seen, so a hit has the
 * same number whichever way the run comes to it.
 */
export class HitCount {
  /** Every hit after the origin and up to here has been counted. */
  covered: Moment;
  private count = 0;
  /** The hits at which the answer changes: to yes at the first, back to no at the second, and so on. */
  private turns: Moment[] = [];
  private readonly passes: (count: number) => boolean;

  /** Throws an `InputError` for a condition that it cannot read. */
  constructor(
    condition: string,
    public origin: Moment,
  ) {
    const [, operator = "==", digits] =
      /^(?:(!=|[<>]=?|%)|={0,3})(\d+)(?:(?<=%\d+)===?0)?$/.exec(condition.replace(/\s/g, "")) ?? [];
    const test = TESTS[operator];
    const number = Number(digits);
    if (!test || digits === undefined || (operator === "%" && number === 0)) {
      throw new InputError("a hit count is a number, or one after ==, !=, >, >=, <, <= or %, such as >= 3");
    }
    this.passes = (count) => test(count, number);
    this.covered = origin;
  }

  /** For a hit at this moment. Those between `covered` and it must have been asked about. */
  accepts(moment: Moment): boolean {
    if (compareMoments(moment, this.covered) > 0) {
      this.covered = moment;
      if (this.passes(++this.count) !== (this.turns.length % 2 === 1)) this.turns.push(moment);
    }
    return this.turns.findLastIndex((turn) => compareMoments(turn, moment) <= 0) % 2 === 0;
  }

  /** No hit up to this moment has been missed. */
  cover(moment: Moment): void {
    if (compareMoments(moment, this.covered) > 0) this.covered = moment;
  }

  restartFrom(origin: Moment): void {
    this.origin = this.covered = origin;
    this.count = 0;
    this.turns = [];
  }
}
