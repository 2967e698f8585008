/** Calls, as on i386: the caller writes the arguments into slots of one word each, below its locals. */

import { roundUp } from "../../c/integers";
import type { Expression } from "../../c/tree";
import { sizeOf, type CType } from "../../c/types";
import { CALLED, Register } from "../executable";
import { checkListCall } from "../lists/lower";
import type { Builder } from "./builder";
import { evaluate, type Of } from "./expressions";
import { slotBytes } from "./frame";
import { lowerIntrinsic } from "./intrinsics";
import { frameOffset, openStack } from "./lifetimes";
import { addressOf, copy, inFrame, type Location } from "./locations";
import { locate } from "./objects";
import { addressIn } from "./pointers";
import { isSigned, isWide, plus, truncate, ZERO, type LoweredValue } from "./values";

/** Writes an argument that has been evaluated, at an offset from the end of the locals. */
type Pass = (offset: number) => void;

/** A struct that the call returns goes to `into`. */
export function lowerCall(builder: Builder, call: Of<"call">, into?: Location): LoweredValue {
  const { statics, frame, isLibrary } = builder.subject;
  const { model } = statics;
  const { callee, type } = call;
  const mark = builder.top;
  const symbol = callee.kind === "address" && callee.operand.kind === "function" ? callee.operand.function : undefined;
  const inlined = symbol && lowerIntrinsic(builder, symbol.name);
  if (inlined) return inlined;
  const index = symbol && statics.calleeOf(symbol);
  const code = index === undefined ? `codeAt(${addressIn(evaluate(builder, callee))})` : `(f${index}??=link(${index}))`;
  if (index !== undefined) builder.callees.add(index);

  // On x86-64 a write to a 32-bit register clears its upper half. That shows only where the callee may read more.
  const fillsSlots = model.wordSize === 8 && mayBeVariadic(callee.type);
  // Like gcc, this evaluates the last argument first.
  const args = call.args
    .toReversed()
    .map((arg) => ({ bytes: slotBytes(arg.type, model), pass: prepare(builder, arg, fillsSlots) }));
  if (into) args.push({ bytes: model.wordSize, pass: passValue(builder, { low: addressOf(into) }) });
  const site = builder.step("call", call.place, symbol?.name, call.args);
  const argumentBytes = roundUp(
    args.reduce((sum, { bytes }) => sum + bytes, 0),
    frame.alignment,
  );
  frame.argumentBytes = Math.max(frame.argumentBytes, argumentBytes);
  let offset = -argumentBytes;
  for (const { bytes, pass } of args.reverse()) {
    pass(offset);
    offset += bytes;
  }

  // `va_arg` reads the arguments through a pointer.
  const isInC = symbol === undefined || !statics.isKernelCall(symbol);
  if (isInC && mayBeVariadic(callee.type)) openStack(builder, frameOffset("s", -argumentBytes), argumentBytes);

  builder.top = mark;
  checkListCall(builder, call, argumentBytes);
  const operands = `s-${argumentBytes / 4},${CALLED},n,${isLibrary ? "c" : site}`;
  builder.exitIf(`(n=${code}(${operands})|0)<0`, builder.point("return", site, { argumentBytes }));
  if (type.kind === "void" || type.kind === "record") return ZERO;
  const low = truncate(`R[${Register.result}]`, 8 * sizeOf(type), isSigned(type));
  return builder.hold(isWide(type) ? { low, high: `R[${Register.resultHigh}]` } : { low });
}

function mayBeVariadic(pointer: CType): boolean {
  const callee = pointer.kind === "pointer" ? pointer.target : pointer;
  return callee.kind !== "function" || callee.variadic || callee.parameters === undefined;
}

function prepare(builder: Builder, arg: Expression, fillsSlot: boolean): Pass {
  if (arg.type.kind !== "record") {
    const { low, high = fillsSlot ? "0" : undefined } = evaluate(builder, arg);
    return passValue(builder, { low, high });
  }
  const source = locate(builder, arg);
  return (offset) => copy(builder, inFrame("s", offset), source, sizeOf(arg.type), arg.place);
}

function passValue(builder: Builder, { low, high }: LoweredValue): Pass {
  return (offset) => {
    builder.code(`I32[s${plus(offset / 4)}]=${low};`);
    if (high !== undefined) builder.code(`I32[s${plus(offset / 4 + 1)}]=${high};`);
  };
}
