/** The x86 instructions that Pintos's inline assembly uses, each rewritten as C. */

import type { Intrinsic } from "../intrinsics";
import type { Place } from "../source";
import type { Expression } from "../tree";
import { addressOf } from "./access";
import { assign } from "./assignment";
import { type Caller, intrinsicCall, silentCast, unsupportedCall } from "./intrinsic-calls";
import { isLvalue } from "./nodes";

export interface Operand {
  readonly constraint: string;
  readonly value: Expression;
}

/** One `asm` statement. Its operands are numbered as the template numbers them: outputs first. */
export interface Assembly {
  readonly template: string;
  readonly operands: readonly Operand[];
  readonly place: Place;
}

/** The template uses an operand that the statement does not have, or not in the way that its constraint allows. */
class MissingOperand extends Error {}

const SIZES: Readonly<Record<string, number>> = { b: 1, w: 2, l: 4, q: 8 };

type Rewrite = (code: Rewriter, ...groups: string[]) => Expression[];

/** Each pattern matches at the start of what is left of a template, in the form that `normalize` gives it. */
const INSTRUCTIONS: readonly (readonly [RegExp, Rewrite])[] = [
  [/^(?:nop|pause|cld|lock|[lms]fence|(?:invlpg|lgdt|lldt|ltr) [^;]+);/, () => []],
  [/^sti;hlt;/, (code) => [code.call("cpu.waitForInterrupt")]],
  [/^sti;/, (code) => [code.call("cpu.enableInterrupts")]],
  [/^cli;/, (code) => [code.call("cpu.disableInterrupts")]],
  [/^hlt;/, (code) => [code.call("cpu.halt")]],
  [/^pushf[lq]?;pop[lq]? %(\d);/, (code, to) => [code.set(to, code.call("cpu.readFlags"))]],
  [/^push[lq]? %(\d);popf[lq]?;/, (code, from) => [code.call("cpu.writeFlags", code.operand(from))]],
  [/^mov[lq]? %%[er]sp,%(\d);/, (code, to) => [code.set(to, code.call("cpu.stackPointer"))]],
  [/^mov[lq]? %%cr(\d),%(\d);/, (code, from, to) => [code.set(to, code.call("cpu.readControl", Number(from)))]],
  [/^mov[lq]? %(\d),%%cr(\d);/, (code, from, to) => [code.call("cpu.writeControl", Number(to), code.operand(from))]],
  [/^lidt %(\d);/, (code, table) => [code.call("cpu.loadInterruptTable", code.addressOf(table))]],
  [/^int \$(0x[\da-f]+|\d+);/, (code, vector) => [code.call("cpu.softwareInterrupt", Number(vector))]],
  [
    /^in([bwl]) %(\d),%(\d);/,
    (code, size, port, to) => [code.set(to, code.call("cpu.readPort", code.operand(port), SIZES[size] ?? 1))],
  ],
  [
    /^out([bwl]) %(\d),%(\d);/,
    (code, size, from, port) => [code.call("cpu.writePort", code.operand(port), SIZES[size] ?? 1, code.operand(from))],
  ],
  [
    /^(?:lock )?(or|and|xor)([lq]) %(\d),%(\d);/,
    (code, name, size, from, to) => [
      code.call(`cpu.${name as "or" | "and" | "xor"}`, code.addressOf(to), SIZES[size] ?? 4, code.operand(from)),
    ],
  ],
  // KAIST's thread_launch: it stores each register through its first operand, and gives the second to do_iret.
  [
    /^push %%rax;.*;movq %(\d),%%rax;movq %(\d),%%rcx;.*;mov %%rcx,%%rdi;call do_iret;\w+:;$/,
    (code, from, to) => [code.call("cpu.switchFrames", code.operand(from), code.operand(to))],
  ],
  [/^divl %(\d);/, divide],
];

/** The expressions that do what the statement does, in order. */
export function rewriteAssembly(parser: Caller, assembly: Assembly): Expression[] {
  const code = new Rewriter(parser, assembly);
  const expressions: Expression[] = [];
  for (let rest = normalize(assembly.template); rest !== "";) {
    const first = rewriteFirst(code, rest);
    if (!first) return [unsupportedCall(parser, `the instruction '${rest.split(";")[0]}'`, assembly.place)];
    expressions.push(...first.expressions);
    rest = rest.slice(first.length);
  }
  return expressions;
}

function rewriteFirst(code: Rewriter, template: string): { expressions: Expression[]; length: number } | undefined {
  for (const [pattern, rewrite] of INSTRUCTIONS) {
    const [text, ...groups] = pattern.exec(template) ?? [];
    if (text === undefined) continue;
    try {
      return { expressions: rewrite(code, ...groups), length: text.length };
    } catch (error) {
      if (!(error instanceof MissingOperand)) throw error;
    }
  }
  return undefined;
}

/** Ends each instruction with a semicolon, and drops spare spaces and the size letters of operands (`%w1`). */
function normalize(template: string): string {
  return template
    .toLowerCase()
    .split(/[;\n]/)
    .map((instruction) => instruction.trim().replace(/\s+/g, " ").replace(/ ?, ?/g, ","))
    .filter((instruction) => instruction !== "")
    .map((instruction) => `${instruction.replace(/%[bwkq](\d)/g, "%$1")};`)
    .join("");
}

/** `divl` divides `edx:eax`, and leaves the quotient in `eax` and the remainder in `edx`. */
function divide(code: Rewriter, divisor: string): Expression[] {
  const args = [code.inputIn("d"), code.inputIn("a"), code.operand(divisor)];
  return [
    code.set(code.outputIn("a"), code.call("cpu.quotient", ...args)),
    code.set(code.outputIn("d"), code.call("cpu.remainder", ...args)),
  ];
}

class Rewriter {
  constructor(
    private readonly parser: Caller,
    private readonly assembly: Assembly,
  ) {}

  operand(index: string | number): Expression {
    const operand = this.assembly.operands[Number(index)];
    if (!operand) throw new MissingOperand();
    return operand.value;
  }

  /** The number of the output that a register holds. */
  outputIn(register: string): number {
    return this.assembly.operands.findIndex(({ constraint }) => constraint === `=${register}`);
  }

  /** The input that a register holds. Its constraint names the register, or the output that shares it. */
  inputIn(register: string): Expression {
    const names = [register, String(this.outputIn(register))];
    return this.operand(this.assembly.operands.findIndex(({ constraint }) => names.includes(constraint)));
  }

  addressOf(index: string): Expression {
    if (!isLvalue(this.operand(index))) throw new MissingOperand();
    return addressOf(this.parser, this.operand(index), this.assembly.place);
  }

  set(index: string | number, value: Expression): Expression {
    const { place } = this.assembly;
    const target = this.operand(index);
    if (!/^[=+]/.test(this.assembly.operands[Number(index)]?.constraint ?? "")) throw new MissingOperand();
    return assign(this.parser, target, silentCast(this.parser, value, target.type, place), place);
  }

  call(name: Intrinsic, ...args: (Expression | number)[]): Expression {
    return intrinsicCall(this.parser, name, args, this.assembly.place);
  }
}
