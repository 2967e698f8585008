/** Between a pointer's value, which has 64 bits under LP64, and the 32-bit address that it leads to. */

import { LP64 } from "../../c/data-model";
import type { Builder } from "./builder";
import { addressOf, atPointer, type Location } from "./locations";
import { addWide, literal, signExtend, type LoweredValue } from "./values";

const HIGH_WORD = literal(LP64.highWord);

export function addressIn({ low, high }: LoweredValue): string {
  return high === undefined || high === HIGH_WORD ? low : `(${high}===${HIGH_WORD}?${low}:strayAddress(${low}))`;
}

/** The object that a pointer leads to. */
export function targetOf(pointer: LoweredValue): Location {
  const origin = pointer.high === undefined || pointer.high === HIGH_WORD ? undefined : pointer;
  return { ...atPointer(addressIn(pointer)), origin };
}

/** The value of `&object`. It is exact also if the object was reached through a pointer that leads nowhere. */
export function pointerTo(builder: Builder, location: Location): LoweredValue {
  const { origin, offset } = location;
  if (origin) return offset === 0 ? origin : addWide(origin, signExtend(literal(offset)));
  const low = addressOf(location);
  return builder.subject.statics.model.wordSize === 4 ? { low } : { low, high: HIGH_WORD };
}
