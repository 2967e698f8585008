/** Flattens an initializer, with its designators and elided braces, into values at offsets. */

import { LIMITS } from "../limits";
import { memberPath } from "../semantics/access";
import { convertImplicitly } from "../semantics/conversions";
import { assignNode, quoted, variableNode } from "../semantics/nodes";
import { moved } from "../semantics/static-values";
import type { Place } from "../source";
import type { Expression, Initializer, Slot, StringLiteral } from "../tree";
import { alike, isComplete, isScalar, isVariableLength, unqualified } from "../type-rules";
import { sizeOf, extentOf, type ArrayType, type CType, type RecordLayout } from "../types";
import { checkSize, failIncomplete } from "./declarators";
import { assignment, constantExpression } from "./expressions";
import type { Parser } from "./parser";

export interface Initialized {
  /** With the length of an array filled in. */
  readonly type: CType;
  readonly parts: Initializer;
  /** More than the type's size if a flexible array member has values. */
  readonly size: number;
}

/** An object whose elements are being filled, and the one that comes next. */
interface Level {
  readonly whole: Slot;
  index: number;
  /** The last index of a GNU range, `[index ... last]`. */
  last?: number;
}

/** How much of a string counts as one value against the limit. */
const BYTES_PER_VALUE = 64;

export function initializer(parser: Parser, type: CType, place: Place): Initialized {
  if (type.kind !== "array" && !isComplete(type)) failIncomplete(parser, "what is initialized", type, place);
  if (isVariableLength(type) || (type.kind === "array" && isVariableLength(type.element))) {
    parser.reporter.fail(place, "a variable-length array cannot have an initializer");
  }
  const builder = new InitializerBuilder(parser);
  const slot = { type, offset: 0 };
  const length = parser.at("{") ? builder.list(slot) : builder.single(slot, assignment(parser));
  const complete = type.kind === "array" && type.length === undefined ? { ...type, length, alias: undefined } : type;
  const size = Math.max(sizeOf(complete), builder.end);
  checkSize(parser, size, place);
  return { type: complete, parts: builder.parts, size };
}

class InitializerBuilder {
  readonly parts: Initializer[number][] = [];
  /** No part reaches beyond this offset. */
  end = 0;
  /** The member that each union, by its offset, was last given a value through. */
  private readonly chosen = new Map<RecordLayout, Map<number, number>>();

  constructor(private readonly parser: Parser) {}

  /** list = "{" (designation? (list | assignment) ","?)* "}". Returns the number of elements that it reached. */
  list(whole: Slot): number {
    const { parser } = this;
    parser.expect("{");
    this.clear(whole);
    const outermost: Level = { whole, index: 0 };
    const levels = [outermost];
    let length = 0;
    while (!parser.at("}")) {
      const designated = this.designation(levels, outermost);
      const value = parser.at("{") ? undefined : parser.nested(assignment);
      if (!designated && length === 0 && value?.kind === "string" && takesString(whole.type, value)) {
        length = this.single(whole, value);
        outermost.index = Infinity;
      } else if (this.element(levels, value)) {
        length = Math.max(length, outermost.index + (levels.length > 1 ? 1 : 0));
      }
      if (!parser.accept(",")) break;
    }
    if (!parser.accept("}")) parser.expected("',' or '}'");
    if (isScalar(whole.type) && length === 0) parser.reporter.fail(parser.peek(-1), "empty scalar initializer");
    return length;
  }

  /** Gives a whole slot one value. For a string, returns its length. */
  single(slot: Slot, value: Expression): number {
    const { parser } = this;
    const { type, offset } = slot;
    if (type.kind !== "array") {
      const converted = convertImplicitly(parser, value, type, "initialization");
      if (type.kind === "record") this.clear(slot);
      this.add({ kind: "value", slot, value: converted });
      return 1;
    }
    if (value.kind !== "string" || !takesString(type, value)) {
      return parser.reporter.fail(value.place, `an array of type ${quoted(type)} needs its values in braces`);
    }
    const width = sizeOf(type.element);
    const room = type.length === undefined ? Infinity : sizeOf(type);
    if (value.bytes.length - width > room)
      parser.reporter.warn(value.place, `the string is too long for ${quoted(type)}`);
    this.clear(slot);
    this.add({ kind: "bytes", offset, bytes: value.bytes.subarray(0, Math.min(room, value.bytes.length)) });
    return value.bytes.length / width;
  }

  /** Stores a value, or else the list that comes next, in the next free element. Returns false if there is none. */
  private element(levels: Level[], value: Expression | undefined): boolean {
    const { parser } = this;
    const slot = this.nextSlot(levels, value);
    if (!slot) {
      parser.reporter.warn(value?.place ?? parser.token, "excess elements in initializer");
      if (!value) skipList(parser);
      return false;
    }
    const first = this.parts.length;
    if (value) this.single(slot, value);
    else parser.nested(() => this.list(slot));
    for (const level of levels.toReversed()) this.repeat(level, first);
    advance(levels);
    return true;
  }

  /** Leaves what is full, and enters the aggregates whose braces are elided. */
  private nextSlot(levels: Level[], value: Expression | undefined): Slot | undefined {
    for (let level = levels.at(-1); level; level = levels.at(-1)) {
      const slot = elementOf(level);
      if (!slot) {
        if (levels.length === 1) break;
        levels.pop();
        advance(levels);
        continue;
      }
      this.choose(level);
      if (!value || takesWhole(slot.type, value)) return slot;
      const inner = { whole: slot, index: 0 };
      if (sizeOf(slot.type) === 0 && isComplete(slot.type)) {
        advance(levels);
        break;
      }
      levels.push(inner);
    }
    return undefined;
  }

  /** designation = ("." name | "[" constant-expression ("..." constant-expression)? "]")+ "=" | name ":" */
  private designation(levels: Level[], outermost: Level): boolean {
    const { parser } = this;
    const oldStyle = parser.isIdentifier() && parser.peek(1).text === ":";
    if (!oldStyle && !parser.at(".") && !parser.at("[")) return false;
    levels.length = 0;
    let slot = outermost.whole;
    const enter = (index: number, last?: number): void => {
      const level = Object.assign(levels.length === 0 ? outermost : { whole: slot }, { index, last });
      levels.push(level);
      this.choose(level);
      slot = elementOf(level) ?? slot;
    };
    do {
      if (parser.at("[")) enter(...this.indexDesignator(slot.type));
      else {
        parser.accept(".");
        for (const member of memberPath(parser, slot.type, parser.identifier())) {
          enter(slot.type.kind === "record" ? (slot.type.record.members?.indexOf(member) ?? 0) : 0);
        }
      }
    } while (parser.at(".") || parser.at("["));
    if (parser.peek(-1).text !== "]" || parser.at("=")) parser.expect(oldStyle ? ":" : "=");
    return true;
  }

  private indexDesignator(type: CType): [first: number, last: number] {
    const { parser } = this;
    const open = parser.advance();
    const first = Number(constantExpression(parser));
    const last = parser.accept("...") ? Number(constantExpression(parser)) : first;
    parser.expect("]");
    if (type.kind !== "array") return parser.reporter.fail(open, `an index cannot initialize ${quoted(type)}`);
    if (first < 0 || last < first || last >= (type.length ?? Infinity))
      parser.reporter.fail(open, "the index is outside the array");
    checkSize(parser, last * Math.max(1, sizeOf(type.element)), open);
    return [first, last];
  }

  /** Copies the parts from `first` on to the rest of a range. Each value is computed once. */
  private repeat(level: Level, first: number): void {
    const { whole, index, last = index } = level;
    level.last = undefined;
    if (whole.type.kind !== "array" || last === index) return;
    const stride = sizeOf(whole.type.element);
    const copies = this.parts.splice(first).map((part) => this.addReusable(part));
    for (let step = 1; step <= last - index && copies.length > 0; step++) {
      for (const part of copies) this.add(moved(part, step * stride));
    }
    level.index = last;
  }

  /** Adds a part, and returns one that gives the same value without its side effects. */
  private addReusable(part: Initializer[number]): Initializer[number] {
    if (part.kind === "bytes" || !this.parser.function || !hasEffects(part.value)) {
      this.add(part);
      return part;
    }
    const { type, place } = part.value;
    const value = variableNode(this.parser.temporary(unqualified(type), place), place);
    this.add({ ...part, value: assignNode(value, part.value, place) });
    return { ...part, value };
  }

  /** A value for one member of a union wipes out those given through another. */
  private choose({ whole, index }: Level): void {
    if (whole.type.kind !== "record" || whole.type.record.keyword !== "union") return;
    const byOffset = this.chosen.get(whole.type.record) ?? new Map<number, number>();
    if ((byOffset.get(whole.offset) ?? index) !== index) this.clear(whole);
    this.chosen.set(whole.type.record, byOffset.set(whole.offset, index));
  }

  /** Zeroes an aggregate that earlier parts may have written to. */
  private clear({ type, offset }: Slot): void {
    const size = Math.min(sizeOf(type), this.end - offset);
    if (size > 0 && !isScalar(type)) this.add({ kind: "bytes", offset, bytes: new Uint8Array(size) });
  }

  private add(part: Initializer[number]): void {
    const { parser } = this;
    parser.initializerValues += part.kind === "bytes" ? Math.ceil(part.bytes.length / BYTES_PER_VALUE) : 1;
    if (parser.initializerValues > LIMITS.initializerValues) {
      parser.reporter.fatal(parser.token, `the file's initializers have more than ${LIMITS.initializerValues} values`);
    }
    this.parts.push(part);
    this.end = Math.max(this.end, endOf(part));
  }
}

function endOf(part: Initializer[number]): number {
  if (part.kind === "bytes") return part.offset + part.bytes.length;
  return part.slot.offset + extentOf(part.slot);
}

function elementOf({ whole, index }: Level): Slot | undefined {
  const { type, offset } = whole;
  if (type.kind === "array") {
    return index < (type.length ?? Infinity)
      ? { type: type.element, offset: offset + index * sizeOf(type.element) }
      : undefined;
  }
  if (type.kind !== "record") return index === 0 ? whole : undefined;
  const member = type.record.members?.[index];
  return member && { type: member.type, offset: offset + member.offset, bits: member.bits };
}

function advance(levels: readonly Level[]): void {
  const level = levels.at(-1);
  if (!level) return;
  const { type } = level.whole;
  level.index = type.kind === "record" && type.record.keyword === "union" ? Infinity : level.index + 1;
}

function takesWhole(type: CType, value: Expression): boolean {
  if (type.kind === "array") return value.kind === "string" && takesString(type, value);
  return type.kind !== "record" || alike(type, value.type);
}

function takesString(type: CType, literal: StringLiteral): type is ArrayType {
  if (type.kind !== "array" || type.element.kind !== "integer" || literal.type.kind !== "array") return false;
  return sizeOf(type.element) === sizeOf(literal.type.element);
}

function hasEffects(value: Expression): boolean {
  if (value.kind === "cast" || value.kind === "address") return hasEffects(value.operand);
  return !["integer", "string", "variable", "function"].includes(value.kind);
}

function skipList(parser: Parser): void {
  let depth = 0;
  do {
    const { text } = parser.advance();
    depth += Number(text === "{") - Number(text === "}");
  } while (depth > 0 && !parser.atEnd());
}
