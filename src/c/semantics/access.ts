/** Types `&`, `*`, `[]`, `.`, `->` and calls. */

import { didYouMean } from "../../common/suggest";
import type { Note } from "../diagnostics";
import type { Token } from "../preprocessor/token";
import { Abandoned, note } from "../reporter";
import type { Place } from "../source";
import type { Expression } from "../tree";
import { typeName } from "../type-names";
import { isComplete, pointerTo, qualify, unqualified } from "../type-rules";
import type { CType, Member, RecordLayout } from "../types";
import { addressNode, convertImplicitly, nonVoid, promote } from "./conversions";
import { checkFormat } from "./formats";
import { type Checker, isLvalue, quoted } from "./nodes";
import { binary } from "./operators";

export function addressOf(checker: Checker, operand: Expression, place: Place): Expression {
  if (!isLvalue(operand) && operand.kind !== "function")
    checker.reporter.fail(place, "'&' needs an lvalue, such as a variable");
  if (operand.kind === "member" && operand.member.bits) {
    checker.reporter.fail(place, `cannot take the address of bit-field '${operand.member.name}'`);
  }
  return addressNode(checker, operand, pointerTo(operand.type, checker.model), place);
}

export function dereference(checker: Checker, operand: Expression, place: Place): Expression {
  const pointer = nonVoid(checker, operand);
  if (pointer.type.kind === "pointer") return { kind: "dereference", place, type: pointer.type.target, pointer };
  return checker.reporter.fail(place, `invalid operand to unary * (have ${quoted(pointer.type)})`);
}

export function subscript(checker: Checker, array: Expression, index: Expression, place: Place): Expression {
  const operands = [nonVoid(checker, array), nonVoid(checker, index)] as const;
  const kinds = operands.map(({ type }) => type.kind);
  if (!kinds.includes("pointer"))
    checker.reporter.fail(place, `subscripted value is neither array nor pointer (have ${quoted(array.type)})`);
  if (!kinds.includes("integer")) checker.reporter.fail(place, "array subscript is not an integer");
  return dereference(checker, binary(checker, "+", ...operands, place), place);
}

export function selectMember(checker: Checker, operand: Expression, operator: Token, name: Token): Expression {
  const { type } = operand;
  const pointee = type.kind === "pointer" ? type.target : type.kind === "array" ? type.element : undefined;
  const isArrow = operator.text === "->";
  if ((isArrow ? pointee : type)?.kind !== "record") {
    const other = (isArrow ? type : pointee)?.kind === "record" ? `; did you mean '${isArrow ? "." : "->"}'?` : "";
    const wanted = isArrow ? "a pointer to a struct or union" : "a struct or union";
    checker.reporter.fail(operator, `'${operator.text}${name.text}' needs ${wanted}, not ${quoted(type)}${other}`);
  }
  let record = isArrow ? dereference(checker, operand, operator) : operand;
  for (const member of memberPath(checker, record.type, name)) {
    record = { kind: "member", place: name, type: qualify(member.type, record.type), record, member };
  }
  return record;
}

/** The way to a member: the anonymous members that enclose it, and then itself. */
export function memberPath(checker: Checker, type: CType, name: Token): Member[] {
  const { reporter } = checker;
  if (type.kind !== "record") return reporter.fail(name, `${quoted(type)} has no members`);
  if (!isComplete(type)) reporter.fail(name, `invalid use of undefined type ${quoted(type)}`);
  const path = findMember(type.record, name.text);
  if (path) return path;
  if (checker.poisoned.has(name.text)) throw new Abandoned();
  const suggestion = didYouMean(name.text, memberNames(type.record.members ?? []));
  const message = `${quoted(unqualified(type))} has no member named '${name.text}'${suggestion}`;
  return reporter.fail(name, message, ...explainKernelField(type.record, name.text));
}

function findMember(record: RecordLayout, name: string): Member[] | undefined {
  for (const member of record.members ?? []) {
    if (member.name === name) return [member];
    const inner = member.name === undefined && member.type.kind === "record" && findMember(member.type.record, name);
    if (inner) return [member, ...inner];
  }
  return undefined;
}

export function memberNames(members: readonly Pick<Member, "name" | "type">[]): string[] {
  return members.flatMap(
    ({ name, type }) => name ?? (type.kind === "record" ? memberNames(type.record.members ?? []) : []),
  );
}

/** Students add fields to the kernel's structs, and then write tests that read them. */
function explainKernelField({ tag, place, members = [] }: RecordLayout, name: string): Note[] {
  if (!place?.file.isBundled || !place.file.path.startsWith("threads/")) return [];
  const what = tag === "thread" ? "PCB" : `struct ${tag}`;
  return [
    note(
      `tests run on the reference kernel, whose ${what} has no such field; '${name}' belongs to one kernel's own ${place.file.path}`,
    ),
    note(`the fields of 'struct ${tag}' here are ${memberNames(members).join(", ")}`),
  ];
}

export function call(checker: Checker, target: Expression, written: readonly Expression[], place: Place): Expression {
  const { reporter } = checker;
  const callee = nonVoid(checker, target);
  const type = callee.type.kind === "pointer" ? callee.type.target : undefined;
  if (type?.kind !== "function")
    return reporter.fail(place, `called object is not a function (have ${quoted(target.type)})`);
  const symbol = target.kind === "function" ? target.function : undefined;
  const name = symbol ? `'${symbol.name}'` : "the function";
  const { parameters = [], result } = type;
  if (written.length < parameters.length || (written.length > parameters.length && type.parameters && !type.variadic)) {
    const amount = written.length < parameters.length ? "few" : "many";
    reporter.fail(
      place,
      `too ${amount} arguments to ${name}`,
      note(`it is declared as '${typeName(type, symbol?.name)}'`, symbol?.place),
    );
  }
  if (result.kind !== "void" && !isComplete(result))
    reporter.fail(place, `${name} returns the undefined type ${quoted(result)}`);
  const args = written.map((argument, index) => {
    const parameter = parameters[index];
    if (!parameter) return promote(checker, argument);
    return convertImplicitly(checker, argument, parameter, `passing argument ${index + 1} of ${name}`);
  });
  if (symbol) checker.noteCall(symbol, args, place);
  if (symbol?.format !== undefined && type.variadic) checkFormat(checker, args.slice(symbol.format));
  return { kind: "call", place, type: unqualified(result), callee, args };
}
