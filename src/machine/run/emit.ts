/**
 * Writes a routine as JavaScript: one `switch` in a loop, with a case for each point at which it can be entered.
 * V8 makes poor code of so many cases, so the fast variant has blocks and loops instead, and cases only where it must.
 */

import { CALLED, Register, type Instruction, type Point, type Routine, type Variant } from "../executable";
import { findLoops, findStretches, type Stretch } from "../lower/stretches";

/** A frame that pauses with more temporaries than this in use saves all of them. */
const SEPARATE_EXITS = 6;

/** The text of a jump. */
type Jump = (target: Point) => string;

const dispatch: Jump = (target) => `p=${target.id};continue dispatch;`;

/** The body of a function that takes each name of the environment, after a `$`, and returns the routine's `Code`. */
export function emit(
  routine: Routine,
  variant: Variant,
  stopsAtMarks: boolean,
  environment: readonly string[],
): string {
  const body = emitBody(routine, variant, stopsAtMarks);
  // V8 folds what it knows of a constant into the code only if the constant is a local, named outside every loop.
  const constants = environment.filter((name) => body.includes(name)).map((name) => `${name}=$${name}`);
  const callees = Array.from(routine.callees, (index) => `var f${index};`);
  return `"use strict";${callees.join("")}\nreturn (function(b,p,n,c){\nconst ${constants.join()};\n${body}\n});`;
}

function emitBody(routine: Routine, variant: Variant, stopsAtMarks: boolean): string {
  const { argumentBytes, hasVariableLengthArray } = routine;
  const instructions = routine.instructions.filter(
    ({ kind }) => variant === "observed" || (kind !== "access" && kind !== "local-write"),
  );
  const temporaries = Array.from({ length: routine.temporaries }, (_, index) => ({
    name: `t${index}`,
    slot: `R[${Register.temporaries + index}]`,
  }));
  const exits = Array.from(
    { length: Math.min(routine.temporaries, SEPARATE_EXITS) + 1 },
    (_, index) => `exit${index}:{`,
  );
  const saves = temporaries.map(({ name, slot }) => `${slot}=${name};`);
  const handOver = `${saves.join("")}R[${Register.localsEnd}]=s;return link(${routine.index})(b,p,n,c);`;
  return [
    `b|=0;n|=0;var e=b-${(routine.frameSize - argumentBytes) / 4}|0,s=e,x=0,y=0${temporaries.map(({ name }) => `,${name}=0`).join("")};`,
    `const a=${argumentBytes / 4},m=${routine.unit.model.memoryStart};`,
    `if(p!==${CALLED}){${hasVariableLengthArray ? `s=R[${Register.localsEnd}];` : ""}`,
    `${temporaries.map(({ name, slot }) => `${name}=${slot};`).join("")}}`,
    `fault:{${exits.join("")}dispatch:for(;;)switch(p){`,
    variant === "fast"
      ? findStretches(instructions)
          .map((stretch) => emitStretch(stretch, stopsAtMarks))
          .join("\n")
      : emitCases(instructions, variant, stopsAtMarks),
    'default:throw new Error("a frame cannot go on after its fault");}',
    `${variant === "resuming" ? handOver : ""}}`,
    ...saves.map((save, index) => (index < SEPARATE_EXITS ? `${save}}` : save)).reverse(),
    "x=y=0;}",
    `return suspend(${routine.entry},p,b,s,n,x,y);`,
  ].join("\n");
}

function emitCases(instructions: readonly Instruction[], variant: Variant, stopsAtMarks: boolean): string {
  const loops = variant === "resuming" ? findLoops(instructions) : new Set<Point>();
  const handOver: Jump = (target) => `p=${target.id};break dispatch;`;
  const jump: Jump = (target) => (loops.has(target) ? handOver(target) : dispatch(target));
  const lines = instructions.map((instruction) => {
    const text = emitInstruction(instruction, jump, stopsAtMarks);
    if (!("point" in instruction) || instruction.point.kind === "fault") return text;
    const { point } = instruction;
    return point.kind === "step" ? `case ${point.id}:${text}` : `${text}case ${point.id}:`;
  });
  return lines.join("\n");
}

/** A jump forwards within a stretch leaves a block that opens at its start, and a jump to its start continues it. */
function emitStretch({ start, labels, instructions }: Stretch, stopsAtMarks: boolean): string {
  const jump: Jump = (target) => {
    if (target === start) return "continue stretch;";
    return labels.includes(target) ? `break label${target.id};` : dispatch(target);
  };
  const blocks = labels.toReversed().map((label) => `label${label.id}:{`);
  const lines: string[] = [];
  for (let index = 0; index < instructions.length; index++) {
    const [instruction, next] = [instructions[index] as Instruction, instructions[index + 1]];
    if (!stopsAtMarks && instruction.kind === "step" && next?.kind === "step") {
      lines.push(emitTwoSteps(instruction.point, next.point));
      index++;
    } else lines.push(instruction.kind === "label" ? "}" : emitInstruction(instruction, jump, stopsAtMarks));
  }
  return `case ${start.id}:stretch:for(;;){${blocks.join("")}\n${lines.join("\n")}\nbreak;}`;
}

/** A statement that is a call begins two steps at once. */
function emitTwoSteps(first: Point, second: Point): string {
  return `if((n=n-2|0)<0){if(n===-1){${leaveAt(second)}}n=-1;${leaveAt(first)}}`;
}

function emitInstruction(instruction: Instruction, jump: Jump, stopsAtMarks: boolean): string {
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
    case "step": {
      const { point } = instruction;
      const orIsMarked = stopsAtMarks ? `||marks[${point.site}]!==0&&n<R[${Register.markBelow}]` : "";
      return `if((n=n-1|0)<0${orIsMarked}){${leaveAt(point)}}`;
    }
    case "exit":
      return `if(${instruction.condition}){${instruction.details ?? ""}${leaveAt(instruction.point)}}`;
    case "access":
      return `if((n=observeAccess(n,${instruction.operands}))<0){${leaveAt(instruction.point)}}`;
    case "local-write":
      return `n=observeLocalWrite(n,${instruction.operands});`;
  }
}

/** An exit only sets `p` and jumps. If it did more, V8 would discard its optimised code at the first use of each exit. */
function leaveAt({ id, kind, temporaries }: Point): string {
  return `p=${id};break ${kind === "fault" ? "fault" : `exit${Math.min(temporaries, SEPARATE_EXITS)}`};`;
}
