/** C's types, laid out as gcc does for i386 or for x86-64. */

import type { Place } from "./source";
import type { Variable } from "./tree";

export type CType = VoidType | IntegerType | PointerType | ArrayType | RecordType | FunctionType;

interface Spelling {
  readonly isConst?: boolean;
  readonly isVolatile?: boolean;
  /** The typedef name by which the type was written, such as `tid_t`. It plays no part in compatibility. */
  readonly alias?: string;
  /** Set by an `aligned` attribute on a typedef. */
  readonly alignment?: number;
}

export interface VoidType extends Spelling {
  readonly kind: "void";
}

export interface IntegerType extends Spelling {
  readonly kind: "integer";
  readonly rank: "bool" | "char" | "short" | "int" | "long" | "long long";
  readonly signed: boolean;
  /** Plain `char`, which is signed but a type of its own. */
  readonly plain?: boolean;
  readonly enumeration?: Enumeration;
  /** A floating type, which has the size of this integer. See `semantics/floating.ts`. */
  readonly floating?: "float" | "double";
  /** A `long` or `long long` of x86-64: it has 8 bytes, and is aligned to 8. */
  readonly isLp64?: boolean;
}

export interface Enumeration {
  readonly tag: string | undefined;
  readonly constants: Map<string, bigint>;
}

export interface PointerType extends Spelling {
  readonly kind: "pointer";
  readonly target: CType;
  /** A pointer of x86-64, which has 8 bytes. */
  readonly isLp64?: boolean;
}

export interface ArrayType extends Spelling {
  readonly kind: "array";
  readonly element: CType;
  /** Unknown for an incomplete or a variable-length array. */
  readonly length: number | undefined;
  /** For a variable-length array: the hidden `unsigned` local that holds its size in bytes. */
  readonly sizeVariable?: Variable;
}

export interface RecordType extends Spelling {
  readonly kind: "record";
  readonly record: RecordLayout;
}

/** A struct or union. Every mention of it shares this object, which is filled in when its body is parsed. */
export interface RecordLayout {
  readonly keyword: "struct" | "union";
  readonly tag: string | undefined;
  members: readonly Member[] | undefined;
  size: number;
  alignment: number;
  /** Where its body begins. */
  place?: Place;
  /** How deep records and arrays lie within one another in it. */
  nesting?: number;
}

export interface Member {
  /** None for an anonymous struct or union. Unnamed bit-fields are no members. */
  readonly name: string | undefined;
  readonly type: CType;
  readonly offset: number;
  /** A bit-field starts `shift` bits (0 to 7) above the lowest bit of the byte at `offset`. */
  readonly bits?: { readonly shift: number; readonly width: number };
}

export interface FunctionType extends Spelling {
  readonly kind: "function";
  readonly result: CType;
  /** None when the function was declared without a prototype. */
  readonly parameters: readonly CType[] | undefined;
  readonly variadic: boolean;
}

const INTEGER_SIZES = { bool: 1, char: 1, short: 2, int: 4, long: 4, "long long": 8 } as const;

/** The size in bytes. As in gcc, `void` and functions have size 1; an array of unknown length has size 0. */
export function sizeOf(type: CType): number {
  switch (type.kind) {
    case "void":
    case "function":
      return 1;
    case "integer":
      return type.isLp64 ? 8 : INTEGER_SIZES[type.rank];
    case "pointer":
      return type.isLp64 ? 8 : 4;
    case "array":
      return (type.length ?? 0) * sizeOf(type.element);
    case "record":
      return type.record.size;
  }
}

export function alignmentOf(type: CType): number {
  if (type.alignment !== undefined) return type.alignment;
  if (type.kind === "array") return alignmentOf(type.element);
  if (type.kind === "record") return type.record.alignment;
  return (type.kind === "integer" || type.kind === "pointer") && type.isLp64 ? 8 : Math.min(sizeOf(type), 4);
}

/** The bytes that hold a value. A bit-field shares the first and the last of them with its neighbours. */
export function extentOf({ type, bits }: Pick<Member, "type" | "bits">): number {
  return bits ? Math.ceil((bits.shift + bits.width) / 8) : sizeOf(type);
}
