/** Words the mistakes with memory and arithmetic that the machine finds (rules K5 and K10). */

import type { Variable } from "../c/tree";
import { sizeOf } from "../c/types";
import { count } from "../common/text";
import { exactResult } from "../machine/checks/checker";
import type { Block, Origin } from "../machine/contract";
import type { AccessWarning, OverflowWarning, ValueWarning, VariablePart } from "../machine/warnings";
import type { Namer } from "../run/namer";
import { pathsTo } from "../target/structs";
import type { Report } from "./report";

type Of<Kind> = AccessWarning & { readonly kind: Kind };

const KINDS: Readonly<Record<ValueWarning["kind"], true>> = {
  "signed-overflow": true,
  "unwritten-read": true,
  "returned-frame": true,
  "past-variable": true,
  "freed-block": true,
  "past-block": true,
  "index-out-of-range": true,
};

export function isValueWarning(warning: { readonly kind: string }): warning is ValueWarning {
  return Object.hasOwn(KINDS, warning.kind);
}

export function explainValueWarning(namer: Namer, warning: ValueWarning): Report {
  switch (warning.kind) {
    case "signed-overflow":
      return overflow(namer, warning);
    case "unwritten-read":
      return unwrittenRead(namer, warning);
    case "returned-frame": {
      const { variable, owner } = variableOf(namer, warning.variable);
      return {
        title: `${accessAt(namer, warning)} uses ${variable.name}, a local of ${owner}, after ${owner} has returned`,
        details: [`${variable.name} was declared at ${namer.place(variable.place)}; later calls reuse its place`],
        hint: "keep what a pointer leads to alive: make it static, get it from malloc, or wait until the pointer's last use",
      };
    }
    case "past-variable":
      return pastVariable(namer, warning);
    case "freed-block":
      return {
        title: `${accessAt(namer, warning)} uses memory that has been freed`,
        details: blockHistory(namer, warning.block),
        hint: "free a block only after its last use; a thread's page is freed soon after the thread exits",
      };
    case "past-block": {
      const { block, address } = warning;
      const where = !block ? "outside every" : address < block.address ? "before the start of a" : "past the end of a";
      return {
        title: `${accessAt(namer, warning)} lies ${where} heap block`,
        details: blockHistory(namer, block),
        hint: "check the size given to malloc (sizeof *p, not sizeof p) and the bounds of the loop",
      };
    }
    case "index-out-of-range":
      return {
        title: `index ${warning.index}${namer.at(warning.site)} lies outside ${warning.name || "an array"}`,
        details: [`it has ${count(warning.length, "element")}, so an index goes from 0 to ${warning.length - 1}`],
        hint: "keep the index within its bounds, or make the array larger",
      };
  }
}

/** Who allocated the block, and who freed it. */
export function blockHistory(namer: Namer, block: Block | undefined): string[] {
  if (!block) return [];
  const by = ({ tid, site }: Origin): string => `by ${namer.thread(tid)}${namer.at(site)}`;
  const allocated = `the block of ${count(block.size, "byte")} was allocated ${by(block.allocated)}`;
  return block.freed ? [allocated, `it was freed ${by(block.freed)}`] : [allocated];
}

/** `just past the end of marks, which has 8 elements` */
export function outsideVariable(namer: Namer, part: VariablePart): string {
  const { name, type } = variableOf(namer, part).variable;
  const { offset = sizeOf(type) } = part;
  const stride = type.kind === "array" ? sizeOf(type.element) : sizeOf(type);
  const where = offset < 0 ? "before the start" : `${offset < sizeOf(type) + stride ? "just " : ""}past the end`;
  const size = type.kind === "array" ? count(type.length ?? 0, "element") : count(sizeOf(type), "byte");
  return `${where} of ${name || "a compound literal"}, which has ${size}`;
}

function overflow(namer: Namer, warning: OverflowWarning): Report {
  const { site, left, operator, right, bits } = warning;
  const exact = exactResult(warning);
  return {
    title: `signed overflow${namer.at(site)}: ${left} ${operator} ${right} does not fit in ${bits} bits`,
    details: [`the result should be ${exact}, and is ${BigInt.asIntN(bits, exact)}`],
    hint:
      bits === 32
        ? "cast an operand to int64_t before the operation; if it is meant to wrap, use an unsigned type"
        : "divide before you multiply; if it is meant to wrap, use an unsigned type",
  };
}

function unwrittenRead(namer: Namer, warning: Of<"unwritten-read">): Report {
  const title = (what: string): string => `${accessAt(namer, warning)} uses ${what} before it has been given a value`;
  if (warning.block) {
    return {
      title: title(`offset ${warning.address - warning.block.address} of a block from malloc`),
      details: blockHistory(namer, warning.block),
      hint: "malloc does not clear memory: set each field before it is read, or use calloc",
    };
  }
  const { variable, owner } = warning.variable ? variableOf(namer, warning.variable) : {};
  return {
    title: title(variable ? partName(variable, warning.variable?.offset ?? 0, warning.size) : "memory"),
    details: variable
      ? [`${variable.name}, a local of ${owner}, starts with whatever its place on the stack held`]
      : [],
    hint: variable ? `give it a value at ${namer.place(variable.place)}, where it is declared` : "write it first",
  };
}

function pastVariable(namer: Namer, warning: Of<"past-variable">): Report {
  const { variable } = variableOf(namer, warning.variable);
  const next = warning.next && variableOf(namer, warning.next).variable;
  const verb = warning.write ? "wrote" : "read";
  return {
    title: `${subjectAt(namer, warning, "a pointer")} ${verb} ${outsideVariable(namer, warning.variable)}`,
    details: [
      `${variable.name || "it"} is declared at ${namer.place(variable.place)}`,
      ...(next ? [`${next.name} lies just above it, so the pointer may also have run off the start of that`] : []),
    ],
    hint: "check the bounds of the loop, and the size that goes with the pointer",
  };
}

/** `a read at bank.c:31`, or `memcpy at bank.c:31` for what a library function did. */
function accessAt(namer: Namer, warning: AccessWarning): string {
  return subjectAt(namer, warning, warning.write ? "a write" : "a read");
}

function subjectAt(namer: Namer, { site }: AccessWarning, otherwise: string): string {
  return `${namer.target.machine.program.sites[site]?.callee ?? otherwise}${namer.at(site)}`;
}

function variableOf(namer: Namer, { storage, index }: VariablePart): { variable: Variable; owner?: string } {
  const { watchedLocals, globals } = namer.target.machine.program;
  const local = storage === "local" ? watchedLocals[index] : undefined;
  const variable = storage === "local" ? local?.variable : [...globals.keys()][index];
  if (!variable) throw new Error(`there is no ${storage} variable ${index}`);
  return { variable, owner: local?.owner.name };
}

/** `sum`, `marks[3]` or `job.weight` */
function partName({ name, type }: Variable, offset: number, size: number): string {
  const [path = []] = pathsTo(type, offset);
  const keys = path.filter((part) => sizeOf(part.type) >= size).map(({ key }) => key);
  return name + keys.map((key) => (key === undefined ? "" : typeof key === "number" ? `[${key}]` : `.${key}`)).join("");
}
