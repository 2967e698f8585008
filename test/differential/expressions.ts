/** Random integer expressions that have no effects and no undefined behaviour. */

import { type DataModel, ILP32 } from "../../src/c/data-model";
import type { Choices } from "./choices";

export interface Integer {
  readonly name: string;
  readonly bits: number;
  readonly signed: boolean;
}

export const integersOf = ({ wordSize }: DataModel): readonly Integer[] => [
  { name: "_Bool", bits: 1, signed: false },
  { name: "char", bits: 8, signed: true },
  ...Object.entries({ char: 8, short: 16, int: 32, long: 8 * wordSize, "long long": 64 }).flatMap(([name, bits]) => [
    { name: `signed ${name}`, bits, signed: true },
    { name: `unsigned ${name}`, bits, signed: false },
  ]),
];

/** An integer lvalue. Its text is made anew for each use, because it may hold an index. */
export interface Cell {
  readonly text: (index: (length: number) => string) => string;
  readonly type: Integer;
  readonly isBitField?: boolean;
}

/** The macros that the expressions use. */
export const PRELUDE = `
int printf (const char *, ...);
struct spread { char first; void *link; int narrow; long long wide; long tail[3]; };
#define DIVIDE(a, op, b) ({ __typeof__ ((a) + 0) l = (a); __typeof__ ((b) + 0) r = (b); r == 0 || r == -1 ? l : l op r; })
#define SHOW(value) printf ("%llx ", (unsigned long long) (value))
`;

const EDGES = [0n, 1n, 2n, 7n, 31n, 32n, 0x7fn, 0x80n, 0xffn, 0x7fffn, 0x8000n, 0xffffn].concat(
  [31n, 32n, 53n, 63n].flatMap((bits) => [(1n << bits) - 1n, 1n << bits, (1n << bits) + 1n]),
  [(1n << 64n) - 1n],
);

export class Expressions {
  constructor(
    private readonly choices: Choices,
    readonly cells: readonly Cell[],
  ) {}

  constant(): string {
    const { choices } = this;
    const word = () => BigInt(choices.between(0, 0xffffffff));
    const value = choices.either(
      () => choices.pick(EDGES),
      () => BigInt(choices.between(0, 100)),
      word,
      () => (word() << 32n) | word(),
    );
    const text = `0x${value.toString(16)}${choices.pick(["", "", "u", "l", "ll", "ull"])}`;
    return choices.oneIn(4) ? `~${text}` : text;
  }

  lvalue(cell: Cell, depth = 1): string {
    return cell.text((length) =>
      depth === 0 ? `${this.choices.between(0, length - 1)}` : `(unsigned) ${this.any(depth - 1)} % ${length}`,
    );
  }

  any(depth = 3): string {
    const { choices } = this;
    if (depth === 0) return choices.oneIn(4) ? `(${this.constant()})` : this.read(0);
    const operand = () => this.any(choices.between(0, depth - 1));
    const cast = (...types: string[]) => `(${choices.pick(types)}) ${operand()}`;
    const pointer = () => `(${choices.pick(["char", "long", "void *", "struct spread"])} *) ${cast("unsigned long")}`;
    const sum = () => choices.pick(["+", "-", "*"]);
    const text = choices.either(
      () => this.read(1),
      () => cast(...integersOf(ILP32).map(({ name }) => name)),
      () => `${choices.pick(["~", "!", "+"])}${operand()}`,
      () => `-${cast("unsigned", "unsigned long long", "short", "unsigned char")}`,
      () => `${operand()} ${choices.pick(["&", "|", "^"])} ${operand()}`,
      () => `${operand()} ${choices.pick(["==", "!=", "<", "<=", ">", ">=", "&&", "||"])} ${operand()}`,
      // Signed arithmetic has operands that are too narrow to overflow.
      () => `${cast("short", "signed char", "unsigned char")} ${sum()} ${cast("short", "char", "_Bool")}`,
      () => `(long long) ${cast("int", "unsigned short")} ${sum()} ${cast("int", "short")}`,
      () => `${cast("unsigned")} ${sum()} ${cast("int", "unsigned", "unsigned long long", "char")}`,
      () => `${cast("unsigned long long")} ${sum()} ${operand()}`,
      () => `DIVIDE (${this.divisionOperand()}, ${choices.pick(["/", "%"])}, ${this.divisionOperand()})`,
      () => `${operand()} ${choices.pick(["/", "%"])} ${choices.between(1, 1000)}`,
      () => `${operand()} >> (${operand()} & 31)`,
      () => `${cast("long long", "unsigned long long")} >> (${operand()} & 63)`,
      () => `${cast("unsigned")} << (${operand()} & 31)`,
      () => `${cast("unsigned long long")} << (${operand()} & 63)`,
      () => `${cast("unsigned long long", "unsigned long")} ${choices.pick(["<<", ">>"])} ${choices.between(0, 31)}`,
      () => `${cast("long long", "long")} >> ${choices.between(0, 31)}`,
      () => `${cast("unsigned long long")} ${choices.pick(["*", "/", "%"])} ${2 ** choices.between(0, 33)}`,
      // Pointers that lead nowhere keep all their bits.
      () => `(unsigned long) (${pointer()} ${choices.pick(["+", "-"])} ${cast("short", "unsigned short", "_Bool")})`,
      () =>
        `(unsigned long) &((struct spread *) ${cast("unsigned long")})->${choices.pick(["link", "wide", "tail[1]"])}`,
      () => `(char *) ${cast("unsigned long")} ${choices.pick(["==", "<", ">="])} (char *) ${cast("unsigned long")}`,
      () => `${operand()} ? ${operand()} : ${operand()}`,
      () => `${operand()} ?: ${operand()}`,
      () => `${operand()}, ${operand()}`,
      () => `sizeof (+${operand()})`,
    );
    return `(${text})`;
  }

  /** The macro would capture its own variables if it were nested. */
  private divisionOperand(): string {
    return this.any(0);
  }

  /** gcc gives a wide bit-field an integer type of its own width, so the value is converted at once. */
  private read(depth: number): string {
    if (this.cells.length === 0) return `(${this.constant()})`;
    const cell = this.choices.pick(this.cells);
    const text = this.lvalue(cell, depth);
    return cell.isBitField && cell.type.bits > 32 ? `((${cell.type.name}) ${text})` : text;
  }
}
