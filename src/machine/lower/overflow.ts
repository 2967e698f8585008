/** The check that signed arithmetic stays within its type. */

import type { Place } from "../../c/source";
import type { ArithmeticOperator } from "../../c/tree";
import type { CType } from "../../c/types";
import type { Builder } from "./builder";
import { isSigned, isWide, type LoweredValue } from "./values";

/** A little below 2^63, since JavaScript rounds such numbers. The machine then works the result out exactly. */
const NEAR_WIDE_LIMIT = 9e18;

export function checkOverflow(
  builder: Builder,
  operator: ArithmeticOperator,
  left: LoweredValue,
  right: LoweredValue,
  type: CType,
  place: Place,
): void {
  if (builder.subject.isLibrary || !isSigned(type) || !["+", "-", "*"].includes(operator)) return;
  const numberOf = ({ low, high }: LoweredValue): string =>
    isWide(type) ? `(${high ?? 0}*${2 ** 32}+(${low}>>>0))` : low;
  const halvesOf = ({ low, high }: LoweredValue): string => `${low},${isWide(type) ? (high ?? 0) : `${low}>>31`}`;
  const isSuspect = isWide(type) ? `v>${NEAR_WIDE_LIMIT}||v<-${NEAR_WIDE_LIMIT}` : "(v|0)!==v";
  const site = builder.site("access", place);
  const operands = `n,${site},"${operator}",${isWide(type) ? 64 : 32},${halvesOf(left)},${halvesOf(right)}`;
  builder.code(`{const v=${numberOf(left)}${operator}${numberOf(right)};if(${isSuspect})n=overflow(${operands})|0;}`);
}
