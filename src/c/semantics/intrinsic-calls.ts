/** Makes the nodes that call an intrinsic. */

import { type Intrinsic, typeOfIntrinsic } from "../intrinsics";
import { makeToken } from "../preprocessor/token";
import type { Place } from "../source";
import type { Expression, FunctionSymbol } from "../tree";
import { CHAR, INT, isScalar, unqualified } from "../type-rules";
import type { CType } from "../types";
import { call } from "./access";
import { castNode, explicitCast, nonVoid } from "./conversions";
import { type Checker, integer } from "./nodes";
import type { Symbols } from "./symbols";

/** What is needed of the parser to declare an intrinsic. */
export interface Caller extends Checker {
  readonly symbols: Symbols;
  use(symbol: FunctionSymbol, place: Place): void;
}

export function intrinsicCall(
  parser: Caller,
  name: Intrinsic,
  args: readonly (Expression | number)[],
  place: Place,
): Expression {
  const type = typeOfIntrinsic(name, parser.model);
  const symbol = parser.symbols.declareImplicitly(makeToken("name", name, place), type);
  if (symbol.kind !== "function") throw new Error(`${name} is not a function`);
  parser.use(symbol, place);
  const { parameters = [] } = type;
  const converted = args.map((arg, index) =>
    silentCast(parser, typeof arg === "number" ? integer(arg, INT, place) : arg, parameters[index] ?? INT, place),
  );
  return call(parser, { kind: "function", place, type, function: symbol }, converted, place);
}

/** A register holds an integer or a pointer of any width, so assembly converts between them without a warning. */
export function silentCast(parser: Caller, value: Expression, type: CType, place: Place): Expression {
  const operand = nonVoid(parser, value);
  const isPlain = isScalar(type) && isScalar(operand.type);
  return isPlain ? castNode(operand, unqualified(type), place) : explicitCast(parser, operand, type, place);
}

/** Code that is an error only if it is reached. `what` completes the sentence "Pintoscope cannot simulate …". */
export function unsupportedCall(parser: Caller, what: string, place: Place): Expression {
  const bytes = new TextEncoder().encode(`${what}\0`);
  const text: Expression = {
    kind: "string",
    place,
    type: { kind: "array", element: CHAR, length: bytes.length },
    bytes,
  };
  return intrinsicCall(parser, "cpu.unsupported", [text], place);
}
