/**
 * Writes a routine as JavaScript. The function is one `switch` with a case for each point at which it can be entered.
 * V8 makes poor code of that, so the plain variant has a second copy of the function's start and of each innermost
 * loop, without cases: a resumed frame finishes its round in the first copy, and then jumps to the second.
 */

import { CALLED, Register, type Instruction, type Point, type Routine, type Variant } from "../executable";

/** A frame that pauses with more temporaries than this in use saves all of them. */
const SEPARATE_EXITS = 6;
/** In instructions. It bounds the nesting of a copy's blocks. */
const LONGEST_COPY = 400;

/** The text of a jump. */
type Jump = (target: Point) => string;

const dispatch: Jump = (target) => `p=${target.id};continue dispatch;`;

/** The body of a function that takes the environment and returns the routine's `Code`. */
export function emit(routine: Routine, variant: Variant): string {
  const temporaries = Array.from({ length: routine.temporaries }, (_, index) => index);
  const exits = Array.from({ length: Math.min(routine.temporaries, SEPARATE_EXITS) + 1 }, (_, index) => index);
  const slot = (index: number): string => `R[${Register.temporaries + index}]`;
  const saves = temporaries.map((index) => `${slot(index)}=t${index};${index < SEPARATE_EXITS ? "}" : ""}`);
  return [
    '"use strict";',
    ...Array.from(routine.callees, (index) => `var f${index};`),
    "return (function(b,p,n,c){",
    `b|=0;n|=0;var e=b-${routine.frameSize / 4}|0,s=e,x=0,y=0${temporaries.map((index) => `,t${index}=0`).join("")};`,
    routine.hasVariableLengthArray ? `var a=${routine.argumentBytes / 4};` : "",
    `if(p!==${CALLED}){`,
    routine.hasVariableLengthArray ? `s=R[${Register.stackPointer}];` : "",
    ...temporaries.map((index) => `t${index}=${slot(index)};`),
    "}",
    ...exits.map((index) => `exit${index}:{`),
    "dispatch:for(;;)switch(p){",
    emitCases(routine, variant),
    'default:throw new Error("a frame cannot go on after its fault");',
    "}}",
    ...saves.reverse(),
    `return suspend(${routine.entry},p,b,s,n,x,y);`,
    "});",
  ].join("\n");
}

function emitCases(routine: Routine, variant: Variant): string {
  const instructions = routine.instructions.filter(
    ({ kind }) => variant === "observed" || (kind !== "access" && kind !== "local-write"),
  );
  const copies = variant === "plain" ? findCopies(instructions) : new Map<Point, Instruction[]>();
  return instructions
    .map((instruction) => {
      const text = emitInstruction(instruction, dispatch);
      if (!("point" in instruction) || instruction.point.kind === "fault") return text;
      const { point } = instruction;
      const copy = copies.get(point);
      if (copy) return `case ${point.id}:${emitCopy(point, copy)}`;
      return point.kind === "step" ? `case ${point.id}:${text}` : `${text}case ${point.id}:`;
    })
    .join("\n");
}

/** For the function's start and each loop's: what follows it, up to the end of the loop or the start of the next. */
function findCopies(instructions: readonly Instruction[]): Map<Point, Instruction[]> {
  const placed = new Map<Point, number>();
  const ends = new Map<Point, number>();
  instructions.forEach((instruction, index) => {
    if (instruction.kind === "label") placed.set(instruction.point, index);
    if (instruction.kind === "label" && index === 0) ends.set(instruction.point, instructions.length);
    if (instruction.kind === "jump" && placed.has(instruction.target)) ends.set(instruction.target, index + 1);
  });
  const starts = [...placed].filter(([point]) => ends.has(point));
  const copies = new Map<Point, Instruction[]>();
  starts.forEach(([point, start], index) => {
    const nextLoop = starts[index + 1]?.[1] ?? Infinity;
    const end = Math.min(ends.get(point) ?? start, nextLoop + 1);
    if (end - start > LONGEST_COPY) return;
    const copy = instructions.slice(start + 1, end);
    const last = copy.at(-1);
    const following = last?.kind === "label" ? last : instructions[end];
    // A loop that ends with a conditional jump has no label to fall through to.
    if (following === undefined) copies.set(point, copy);
    else if (last?.kind === "label") copies.set(point, [...copy, { kind: "jump", target: last.point }]);
    else if (last?.kind === "jump" && last.condition === undefined) copies.set(point, copy);
  });
  return copies;
}

/** A jump forwards within the copy leaves a block that opens at its start, and a jump to its start continues it. */
function emitCopy(start: Point, instructions: readonly Instruction[]): string {
  const labels = instructions.flatMap((instruction) => (instruction.kind === "label" ? [instruction.point] : []));
  const ahead = new Set(labels);
  const jump: Jump = (target) => {
    if (target === start) return "continue copy;";
    return ahead.has(target) ? `break label${target.id};` : dispatch(target);
  };
  const body = instructions.map((instruction) => {
    if (instruction.kind !== "label") return emitInstruction(instruction, jump);
    ahead.delete(instruction.point);
    return "}";
  });
  const blocks = labels.reverse().map((label) => `label${label.id}:{`);
  return `copy:for(;;){${blocks.join("")}\n${body.join("\n")}}`;
}

function emitInstruction(instruction: Instruction, jump: Jump): string {
  switch (instruction.kind) {
    case "code":
      return instruction.text;
    case "label":
      return "";
    case "jump": {
      const { condition, target } = instruction;
      return condition === undefined ? jump(target) : `if(${condition}){${jump(target)}}`;
    }
    case "switch": {
      const cases = Array.from(instruction.targets, ([value, target]) => `case ${value}:${jump(target)}`);
      return `switch(${instruction.value}){${cases.join("")}}`;
    }
    case "exit":
      return `if(${instruction.condition}){${instruction.details ?? ""}${leaveAt(instruction.point)}}`;
    case "access":
      return `if((n=observeAccess(n,${instruction.operands}))<0){${leaveAt(instruction.point)}}`;
    case "local-write":
      return `n=observeLocalWrite(n,${instruction.operands});`;
  }
}

/** This only moves values: V8 would throw its optimised code away at the first use of each exit that did more. */
function leaveAt({ id, temporaries }: Point): string {
  return `p=${id};break exit${Math.min(temporaries, SEPARATE_EXITS)};`;
}
