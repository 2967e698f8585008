/** Structs, unions and enumerations. */

import { fits } from "../integers";

import { LIMITS } from "../limits";
import type { Token } from "../preprocessor/token";
import { note } from "../reporter";
import { memberNames } from "../semantics/access";
import { type DeclaredField, layOut } from "../semantics/layout";
import { quoted } from "../semantics/nodes";
import type { Place } from "../source";
import { INT, integerType, isComplete, isVariableLength, UNSIGNED } from "../type-rules";
import { type CType, type Enumeration, type IntegerType, type RecordLayout, sizeOf } from "../types";
import { attributes } from "./attributes";
import { staticAssertion } from "./declarations";
import { checkNesting, checkSize, declarator, failIncomplete } from "./declarators";
import { constantExpression } from "./expressions";
import type { Parser } from "./parser";
import { recovering } from "./recovery";
import { type Specifiers, specifiers } from "./specifiers";

type PlacedField = DeclaredField & { readonly place: Place };

/** record-specifier = attributes tag? ("{" member-declaration* "}" attributes)? */
export function recordSpecifier(parser: Parser, keyword: RecordLayout["keyword"]): CType {
  const placement = attributes(parser);
  const tag = parser.at("{") ? undefined : parser.identifier();
  const known = tag && findTag(parser, keyword, tag);
  const record: RecordLayout =
    known?.kind === "record" ? known.record : { keyword, tag: tag?.text, members: undefined, size: 0, alignment: 1 };
  const type = known ?? { kind: "record", record };
  if (tag && !known) parser.symbols.scope.tags.set(tag.text, type);
  if (!parser.at("{")) return type;
  const place = tag ?? parser.token;
  if (record.place)
    parser.reporter.fail(place, `redefinition of ${quoted(type)}`, note("it was defined here", record.place));
  record.place = place;
  parser.advance();
  const fields: PlacedField[] = [];
  while (!parser.at("}") && !parser.atEnd()) recovering(parser, () => memberDeclaration(parser, fields));
  if (fields.length > LIMITS.members) parser.reporter.fatal(place, `more than ${LIMITS.members} members`);
  const packing = parser.input.packings.findLast(({ index }) => index <= parser.index)?.alignment;
  parser.expect("}");
  layOut(record, fields, attributes(parser, placement), packing);
  checkFields(parser, keyword, fields);
  record.nesting = 1 + fields.reduce((deepest, field) => Math.max(deepest, nestingOf(field.type)), 0);
  checkNesting(parser, record.nesting, place);
  checkSize(parser, record.size, place);
  return type;
}

function nestingOf(type: CType): number {
  if (type.kind === "array") return 1 + nestingOf(type.element);
  return type.kind === "record" ? (type.record.nesting ?? 0) : 0;
}

/** A tag with a body, or alone before `;`, belongs to the current scope. Any other may be an outer scope's. */
function findTag(parser: Parser, keyword: string, tag: Token): CType | undefined {
  const { symbols } = parser;
  const type = parser.at("{") || parser.at(";") ? symbols.scope.tags.get(tag.text) : symbols.lookupTag(tag.text);
  if (type && (type.kind === "record" ? type.record.keyword : "enum") !== keyword) {
    parser.reporter.fail(
      tag,
      `'${tag.text}' is the tag of ${quoted(type)}, not of ${keyword === "enum" ? "an" : "a"} ${keyword}`,
    );
  }
  return type;
}

/** member-declaration = static-assertion | specifiers (member ("," member)*)? ";" */
function memberDeclaration(parser: Parser, fields: PlacedField[]): void {
  if (parser.accept(";")) return;
  if (parser.at("_Static_assert")) return staticAssertion(parser);
  const place = parser.token;
  const common = specifiers(parser);
  const { type } = common;
  if (common.origin !== "written" || common.storage) parser.expected("a member's type", place);
  if (!parser.at(";")) {
    do fields.push(member(parser, common));
    while (parser.accept(","));
  } else if (type.kind === "record" && type.record.tag === undefined && type.alias === undefined) {
    fields.push({ ...common.attributes, name: undefined, type, width: undefined, place });
  } else if (type.kind !== "integer" || !type.enumeration)
    parser.reporter.warn(place, "declaration does not declare anything");
  if (parser.at("}")) parser.reporter.warn(parser.token, "no semicolon at end of struct or union");
  else parser.expect(";");
}

/** member = declarator (":" constant-expression)? attributes | ":" constant-expression */
function member(parser: Parser, common: Specifiers): PlacedField {
  const { reporter } = parser;
  const { name, type, place, attributes: found } = declarator(parser, common, parser.at(":") ? "abstract" : "named");
  const width = parser.accept(":") && Number(constantExpression(parser));
  const what = `member '${name?.text ?? "<unnamed>"}'`;
  if (isVariableLength(type)) reporter.fail(place, `${what} cannot be a variable-length array`);
  if (type.kind !== "array" && !isComplete(type)) failIncomplete(parser, what, type, place);
  if (width !== undefined) {
    if (type.kind !== "integer") reporter.fail(place, `a bit-field cannot have the type ${quoted(type)}`);
    const [least, most] = [name ? 1 : 0, type.kind === "integer" && type.rank === "bool" ? 1 : 8 * sizeOf(type)];
    if (width < least || width > most) reporter.fail(place, `the width of ${what} must be from ${least} to ${most}`);
  }
  return { ...attributes(parser, found), name: name?.text, type, width, place };
}

function checkFields(parser: Parser, keyword: string, fields: readonly PlacedField[]): void {
  const seen = new Set<string>();
  for (const field of fields) {
    for (const name of memberNames([field])) {
      if (seen.has(name)) parser.reporter.error(field.place, `duplicate member '${name}'`);
      seen.add(name);
    }
    if (!isComplete(field.type) && (keyword === "union" || field !== fields.at(-1))) {
      parser.reporter.error(field.place, "a flexible array member must be the last member of a struct");
    }
  }
}

/** enum-specifier = attributes tag? ("{" enumerator ("," enumerator)* ","? "}" attributes)? */
export function enumSpecifier(parser: Parser): CType {
  const found = attributes(parser);
  const tag = parser.at("{") ? undefined : parser.identifier();
  const known = tag && findTag(parser, "enum", tag);
  if (known && !parser.at("{")) return known;
  const enumeration = (known?.kind === "integer" && known.enumeration) || {
    tag: tag?.text,
    constants: new Map<string, bigint>(),
  };
  if (known && enumeration.constants.size > 0) parser.reporter.fail(tag, `redefinition of ${quoted(known)}`);
  if (parser.accept("{")) {
    let next = 0n;
    do next = enumerator(parser, enumeration, next) + 1n;
    while (parser.accept(",") && !parser.at("}"));
    parser.expect("}");
    attributes(parser, found);
  }
  const type = { ...smallestType(parser, [...enumeration.constants.values()], found.packed), enumeration };
  if (tag) parser.symbols.scope.tags.set(tag.text, type);
  return type;
}

/** enumerator = name attributes ("=" constant-expression)? */
function enumerator(parser: Parser, enumeration: Enumeration, next: bigint): bigint {
  const name = parser.identifier();
  attributes(parser);
  const value = parser.accept("=") ? constantExpression(parser) : next;
  const type = fits(value, INT) ? INT : smallestType(parser, [value]);
  if (!fits(value, type)) parser.reporter.fail(name, "overflow in enumeration values");
  parser.symbols.declare(name, { kind: "constant", type, value, place: name });
  enumeration.constants.set(name.text, value);
  return value;
}

/** As in gcc, an enumeration without negative values is unsigned. */
function smallestType({ model }: Parser, values: readonly bigint[], packed = false): IntegerType {
  if (values.length === 0) return UNSIGNED;
  const signed = values.some((value) => value < 0n);
  const ranks = packed ? (["char", "short", "int"] as const) : (["int"] as const);
  const fitting = ranks
    .map((rank) => integerType(rank, signed, model))
    .find((type) => values.every((value) => fits(value, type)));
  return fitting ?? integerType(model.wordSize === 4 ? "long long" : "long", signed, model);
}
