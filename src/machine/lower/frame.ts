/**
 * Lays out a call frame as gcc does for i386. From the top: the parameters, starting at the base; the return address
 * and the saved `ebp`; the locals; any variable-length arrays; the arguments of the frame's own calls.
 */

import { roundUp } from "../../c/integers";
import type { FunctionDefinition, Variable } from "../../c/tree";
import { isVariableLength } from "../../c/type-rules";
import { alignmentOf, sizeOf, type CType } from "../../c/types";

export const STACK_ALIGNMENT = 16;
/** A kernel's frames are packed, to make up for the locals that gcc would keep in registers. */
export const PACKED_ALIGNMENT = 4;
const LINKAGE_BYTES = 8;

/** The bytes that a value takes as an argument. */
export function slotBytes(type: CType): number {
  return roundUp(sizeOf(type), 4);
}

export class FrameLayout {
  readonly offsets = new Map<Variable, number>();
  readonly parameterBytes: number;
  /** For the call that needs the most. */
  argumentBytes = 0;
  /** The bytes below the base that are in use. Setting it back lets later blocks share the place of earlier ones. */
  depth = LINKAGE_BYTES;
  private deepest = LINKAGE_BYTES;

  constructor(
    definition: FunctionDefinition,
    result: CType,
    readonly alignment: number,
  ) {
    // The address for a struct that is returned comes before the parameters.
    let offset = result.kind === "record" ? 4 : 0;
    for (const parameter of definition.parameters) {
      this.offsets.set(parameter, offset);
      offset += slotBytes(parameter.type);
    }
    this.parameterBytes = offset;
    // No block declares a compound literal or another hidden variable, so each has its place for the whole call.
    for (const local of definition.locals) if (local.name === "") this.offsetOf(local);
  }

  get size(): number {
    return roundUp(this.deepest, this.alignment) + this.argumentBytes;
  }

  /** Returns the offset of a new place. */
  reserve(size: number, alignment: number): number {
    this.depth = roundUp(this.depth + size, Math.min(alignment, this.alignment));
    this.deepest = Math.max(this.deepest, this.depth);
    return -this.depth;
  }

  /** Gives the variable a place if it has none. */
  offsetOf(variable: Variable): number {
    const offset = this.offsets.get(variable) ?? this.reserveFor(variable);
    this.offsets.set(variable, offset);
    return offset;
  }

  private reserveFor({ type, alignment = 1 }: Variable): number {
    return isVariableLength(type)
      ? this.reserve(4, 4)
      : this.reserve(sizeOf(type), Math.max(alignment, alignmentOf(type)));
  }
}
