/**
 * Lays out a call frame as gcc does for i386, under either data model. From the top: the parameters, starting at the base; the return address
 * and the saved `ebp`; the locals; any variable-length arrays; the arguments of the frame's own calls.
 */

import type { DataModel } from "../../c/data-model";
import { roundUp } from "../../c/integers";
import type { FunctionDefinition, Variable } from "../../c/tree";
import { isVariableLength } from "../../c/type-rules";
import { alignmentOf, sizeOf, type CType } from "../../c/types";

export const STACK_ALIGNMENT = 16;
const LINKAGE_BYTES = 8;

/** The bytes that a value takes as an argument. */
export function slotBytes(type: CType, { wordSize }: DataModel): number {
  return roundUp(sizeOf(type), wordSize);
}

export class FrameLayout {
  readonly offsets = new Map<Variable, number>();
  readonly parameterBytes: number;
  /** For the call that needs the most. */
  argumentBytes = 0;
  /** The bytes below the base that are in use. Setting it back lets later blocks share the place of earlier ones. */
  depth = LINKAGE_BYTES;
  private deepest = LINKAGE_BYTES;
  /** The words, counted down from the base, of the variables whose shadow matters. No end tag may lie on one. */
  private readonly shadowedWords = new Set<number>();

  constructor(
    definition: FunctionDefinition,
    result: CType,
    model: DataModel,
    readonly alignment: number,
    /** The index of each of its variables in `Program.watchedLocals`. */
    readonly watched: ReadonlyMap<Variable, number>,
    private readonly uncertain: ReadonlySet<Variable>,
  ) {
    // The address for a struct that is returned comes before the parameters.
    let offset = result.kind === "record" ? model.wordSize : 0;
    for (const parameter of definition.parameters) {
      this.offsets.set(parameter, offset);
      offset += slotBytes(parameter.type, model);
    }
    this.parameterBytes = offset;
    // No block declares a compound literal or another hidden variable, so each has its place for the whole call.
    for (const local of definition.locals) if (local.name === "") this.offsetOf(local);
  }

  get size(): number {
    return roundUp(this.deepest, this.alignment) + this.argumentBytes;
  }

  /** Whether each use of the local by its name keeps track of what has been written. */
  isChecked(variable: Variable): boolean {
    return this.uncertain.has(variable) && this.watched.has(variable);
  }

  /** Whether the local starts at a word, and has a word above it at which a pointer that runs past it is noticed. */
  hasEndTag(variable: Variable): boolean {
    return variable.addressTaken && this.watched.has(variable) && (this.offsets.get(variable) ?? -1) < 0;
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

  private reserveFor(variable: Variable): number {
    const { type } = variable;
    if (isVariableLength(type)) return this.reserve(4, 4);
    const alignment = Math.max(variable.alignment ?? 1, alignmentOf(type));
    const offset = this.hasEndTag(variable)
      ? this.reserveBelowTag(roundUp(sizeOf(type), 4), Math.max(alignment, 4))
      : this.reserve(sizeOf(type), alignment);
    // The next variable lies below this one, so its end tag could only fall on this one's lowest word.
    if (variable.addressTaken || this.isChecked(variable)) this.shadowedWords.add(Math.ceil(-offset / 4));
    return offset;
  }

  /** The tag is only in the shadow, so it can lie on a word that is in use, and then costs no stack. */
  private reserveBelowTag(size: number, alignment: number): number {
    this.depth = roundUp(this.depth, 4);
    if (this.shadowedWords.has(this.depth / 4)) this.depth += 4;
    return this.reserve(size, alignment);
  }
}
