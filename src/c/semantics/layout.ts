/** Lays out structs and unions as gcc does. */

import { roundUp } from "../integers";
import { alignmentOf, type CType, type Member, type RecordLayout, sizeOf } from "../types";

/** What attributes and `_Alignas` ask for. */
export interface Placement {
  packed?: boolean;
  alignment?: number;
}

export interface DeclaredField extends Placement {
  readonly name: string | undefined;
  readonly type: CType;
  /** For a bit-field. */
  readonly width: number | undefined;
}

/** Completes a record. `packing` is the cap that `#pragma pack` puts on its members' alignment. */
export function layOut(
  record: RecordLayout,
  fields: readonly DeclaredField[],
  whole: Placement,
  packing = Infinity,
): void {
  const members: Member[] = [];
  let endBit = 0;
  let recordAlignment = whole.alignment ?? 1;
  for (const field of fields) {
    const { name, type, width } = field;
    // For a bit-field, the pragma overrides the attribute.
    const packed = (field.packed || whole.packed) && (width === undefined || packing === Infinity);
    const alignment = Math.min(Math.max(packed ? 1 : alignmentOf(type), field.alignment ?? 1), packing);
    let bit = record.keyword === "union" ? 0 : endBit;
    if (width === undefined) bit = roundUp(bit, 8 * alignment);
    else if (width === 0) bit = roundUp(bit, 8 * Math.max(alignmentOf(type), field.alignment ?? 1));
    else {
      if (field.alignment) bit = roundUp(bit, 8 * Math.min(field.alignment, packing));
      if (!packed && packing === Infinity) bit = placeBitField(bit, width, type);
    }
    endBit = Math.max(endBit, bit + (width ?? 8 * sizeOf(type)));
    if (width !== undefined && name === undefined) continue;
    const offset = Math.floor(bit / 8);
    members.push(
      width === undefined ? { name, type, offset } : { name, type, offset, bits: { shift: bit % 8, width } },
    );
    recordAlignment = Math.max(recordAlignment, alignment);
  }
  record.members = members;
  record.alignment = recordAlignment;
  record.size = roundUp(Math.ceil(endBit / 8), recordAlignment);
}

/** A bit-field must fit in one properly aligned object of its type. */
function placeBitField(bit: number, width: number, type: CType): number {
  const unit = 8 * alignmentOf(type);
  return (bit % unit) + width > 8 * sizeOf(type) ? roundUp(bit, unit) : bit;
}
