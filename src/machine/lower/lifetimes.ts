/**
 * The code that tells the shadow when locals begin and end. A returned function leaves its marks on the stack, so
 * every place there that a right program can reach through a pointer must be given a new shadow before it is used.
 */

import type { Variable } from "../../c/tree";
import { isVariableLength } from "../../c/type-rules";
import { sizeOf } from "../../c/types";
import { OPEN, UNWRITTEN } from "../memory/shadow";
import type { Builder } from "./builder";
import { plus } from "./values";

/** The text of an offset in memory, for a place in the frame. */
export function frameOffset(from: "b" | "s", offset: number): string {
  return `(${from}<<2)${plus(offset)}`;
}

/** Lets pointers reach these bytes of the stack. */
export function openStack(builder: Builder, offset: string, size: number | string): void {
  builder.code(`locals.mark(${offset},${size},${OPEN});`);
}

export function beginLife(builder: Builder, variable: Variable, isWritten: boolean): void {
  const { frame } = builder.subject;
  const size = sizeOf(variable.type);
  const isChecked = frame.isChecked(variable);
  if (isVariableLength(variable.type) || (!variable.addressTaken && !isChecked)) return;
  const operands = `${frameOffset("b", frame.offsetOf(variable))},${size},${isChecked && !isWritten ? UNWRITTEN : OPEN}`;
  const index = frame.hasEndTag(variable) ? frame.watched.get(variable) : undefined;
  builder.code(index === undefined ? `locals.mark(${operands});` : `locals.declare(${operands},${index});`);
}

export function endLives(builder: Builder, parameters: readonly Variable[]): void {
  const { frame } = builder.subject;
  const tagged = [...frame.watched.keys()].filter((variable) => frame.hasEndTag(variable));
  const lowest = tagged.reduce((least, variable) => Math.min(least, frame.offsetOf(variable)), 0);
  if (tagged.length > 0) builder.code(`locals.leave(b${plus(lowest / 4)},b);`);
  for (const parameter of parameters) {
    const index = frame.watched.get(parameter);
    if (index !== undefined) builder.code(`locals.leaveParameter(b${plus(frame.offsetOf(parameter) / 4)},${index});`);
  }
}
