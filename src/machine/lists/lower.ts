/**
 * Adds calls of `ListChecker` to the user's own code, where it deals with lists. Library code gets none. The calls take
 * no step and change no memory, so a run is the same with them and without.
 */

import type { Place } from "../../c/source";
import type { Expression, Variable } from "../../c/tree";
import type { CType } from "../../c/types";
import { Register } from "../executable";
import type { Builder } from "../lower/builder";
import type { Of } from "../lower/expressions";
import { addressOf, frameWord, inFrame, type Location } from "../lower/locations";
import type { LoweredValue } from "../lower/values";
import type { SiteId } from "../program";
import type { CallEffect, ElementMember } from "./operations";
import { elementMemberAt, firstElementIn, isElementType, isListType, listOffsetIn, memberOf, targetOf } from "./types";
import type { ListOwner } from "./warnings";

function each(names: string, effect: CallEffect): [string, CallEffect][] {
  return names.split(" ").map((name) => [name, effect]);
}

const EFFECTS: ReadonlyMap<string, CallEffect> = new Map([
  ...each("list_init", { owner: "list", initialises: true }),
  ...each("list_begin list_rbegin list_front list_back list_size list_empty list_max list_min", { owner: "list" }),
  ...each("list_push_front list_push_back list_insert_ordered", { owner: "list", inserts: 1, changes: [0] }),
  ...each("list_pop_front list_pop_back list_reverse list_sort list_unique", { owner: "list", changes: [0] }),
  ...each("list_insert", { inserts: 1, changes: [0] }),
  ...each("list_remove", { removes: 0, changes: [0] }),
  ...each("list_splice", { changes: [0, 1] }),
  ...each("sema_init", { owner: "semaphore", initialises: true }),
  ...each("sema_down sema_try_down sema_up", { owner: "semaphore" }),
  ...each("lock_init", { owner: "lock", initialises: true }),
  ...each("lock_acquire lock_try_acquire lock_release", { owner: "lock" }),
  ...each("cond_init", { owner: "condition", initialises: true }),
  ...each("cond_wait cond_signal cond_broadcast", { owner: "condition" }),
]);

const END_CALLS: ReadonlySet<string | undefined> = new Set(["list_end", "list_tail", "list_rend", "list_head"]);

/** Follows the evaluation of each scalar expression. */
export function checkListValue(builder: Builder, expression: Expression, value: LoweredValue): void {
  if (builder.subject.isLibrary || expression.type.kind !== "pointer") return;
  if (expression.kind === "address" && isElement(builder, expression.operand.type)) {
    const { operand } = expression;
    if (operand.kind !== "member") noteMember(builder, value, undefined);
    else if (!isListType(operand.record.type))
      noteMember(builder, value, elementMemberAt(operand.record.type, operand.member.offset));
  }
  if (expression.kind !== "cast") return;
  const source = targetOf(expression.operand.type);
  if (!isElement(builder, expression.type.target)) checkEntry(builder, expression, value);
  else if (!isElementType(source)) noteMember(builder, value, elementMemberAt(source, 0));
}

/** Follows the finding of the struct of `p->member`, in case `p` came from a `list_entry` of a list's end. */
export function checkEntryUse(builder: Builder, { record, member }: Of<"member">, location: Location): void {
  if (builder.subject.isLibrary || record.kind !== "dereference" || isElementType(member.type)) return;
  if (firstElementIn(record.type) === undefined) return;
  builder.code(`if(${addressOf(location)}===lists.entryOfEnd){${mayWarn("useEntryOfEnd()")}}`);
}

/** Comes just before a call, whose arguments lie in the last `argumentBytes` of the frame. */
export function checkListCall(builder: Builder, call: Of<"call">, argumentBytes: number): void {
  const { isLibrary, statics } = builder.subject;
  const name = calleeName(call) ?? "";
  const effect = isLibrary ? undefined : EFFECTS.get(name);
  if (!effect || (effect.initialises && isInInitialiser(builder))) return;
  const first = targetOf(call.args[0]?.type);
  const listOffset = offsetOfList(first, effect.owner);
  if (listOffset === undefined || !isPintosType(builder, first)) return;
  const meant = structForElement(call.args[effect.inserts ?? effect.removes ?? -1]);
  if (!statics.bareMetal && !effect.initialises && !meant) return;
  const holderOffset = effect.owner === "lock" ? memberOf(first, "holder")?.offset : undefined;
  const site = siteAt(builder, call.place);
  const index = statics.lists.calls.push({ ...effect, site, name, listOffset, holderOffset, meant }) - 1;
  builder.code(mayWarn(`call(${index},${addressOf(inFrame("s", -argumentBytes))})`));
}

/** Comes before a comparison. `e != list_end (list)` begins a turn of a loop. */
export function checkLoopTest(builder: Builder, { left, right }: Of<"comparison">): void {
  const cursor = isEnd(right) ? cursorIn(builder, left) : isEnd(left) ? cursorIn(builder, right) : undefined;
  if (cursor)
    builder.code(`lists.beginTurn(${builder.subject.statics.lists.cursorOf(cursor)},${read(builder, cursor)},b);`);
}

/** Comes before an assignment. `e = list_next (e)` ends a turn of a loop. */
export function checkLoopStep(builder: Builder, { target, value }: Of<"assign">): void {
  const cursor = cursorIn(builder, target);
  const move = cursor && moveFrom(value);
  if (!cursor || !move || cursorIn(builder, move.from) !== cursor) return;
  const { lists } = builder.subject.statics;
  const { step, isForward } = move;
  const site = siteAt(builder, value.place);
  const index = lists.steps.push({ site, variable: cursor.name, cursor: lists.cursorOf(cursor), step, isForward }) - 1;
  builder.code(mayWarn(`endTurn(${index},${read(builder, cursor)},b)`));
}

function noteMember(builder: Builder, address: LoweredValue, member: ElementMember | undefined): void {
  builder.code(`lists.noteMember(${member ? builder.subject.statics.lists.indexOf(member) : -1},${address.low});`);
}

/** `list_entry` expands to `(STRUCT *) ((uint8_t *) &ELEM->next - CONSTANT)`, or to the same with `prev`. */
function checkEntry(builder: Builder, { type, operand, place }: Of<"cast">, result: LoweredValue): void {
  if (operand.kind !== "offset" || operand.operator !== "-" || operand.right.kind !== "integer") return;
  const link = operand.left.kind === "cast" ? operand.left.operand : undefined;
  if (link?.kind !== "address" || link.operand.kind !== "member" || !isElement(builder, link.operand.record.type))
    return;
  const offset = Number(operand.right.value) - link.operand.member.offset;
  const claimed = elementMemberAt(targetOf(type), offset);
  // The hash table puts its elements on lists by itself, and takes the head of a list for one of them.
  if (!claimed || claimed.type.record.tag === "hash_elem") return;
  const index = builder.subject.statics.lists.entries.push({ site: siteAt(builder, place), offset, claimed }) - 1;
  builder.code(mayWarn(`entry(${index},${result.low})`));
}

/** A warning may end the run's steps, so the count of them is handed over and taken back. */
function mayWarn(call: string): string {
  return `R[${Register.steps}]=n;lists.${call};n=R[${Register.steps}];`;
}

function siteAt(builder: Builder, place: Place): SiteId {
  return builder.subject.statics.lists.siteOfLine(place, () => builder.site("access", place));
}

/** A program for the reference kernel may have lists of its own making, under the same names. */
function isPintosType({ subject }: Builder, type: CType | undefined): boolean {
  return type?.kind === "record" && (subject.statics.bareMetal !== undefined || !!type.record.place?.file.isBundled);
}

function isElement(builder: Builder, type: CType | undefined): boolean {
  return isElementType(type) && isPintosType(builder, type);
}

function offsetOfList(first: CType | undefined, owner: ListOwner | undefined): number | undefined {
  if (owner) return listOffsetIn(first, owner);
  return isElementType(first) ? 0 : undefined;
}

/** A kernel's `lock_init` calls `sema_init`, which calls `list_init`. Only the outermost call is checked. */
function isInInitialiser({ subject }: Builder): boolean {
  return EFFECTS.get(subject.name)?.initialises === true;
}

function calleeName(expression: Expression): string | undefined {
  const callee = expression.kind === "call" ? expression.callee : undefined;
  return callee?.kind === "address" && callee.operand.kind === "function" ? callee.operand.function.name : undefined;
}

/** For an argument that points to a struct whose element does not come first: that element. */
function structForElement(argument: Expression | undefined): ElementMember | undefined {
  const type = argument?.kind === "cast" ? targetOf(argument.operand.type) : undefined;
  const offset = firstElementIn(type);
  return offset ? elementMemberAt(type, offset) : undefined;
}

function withoutCasts(expression: Expression): Expression {
  return expression.kind === "cast" ? withoutCasts(expression.operand) : expression;
}

function isEnd(expression: Expression): boolean {
  const end = withoutCasts(expression);
  if (end.kind === "address") return end.operand.kind === "member" && isListType(end.operand.record.type);
  return END_CALLS.has(calleeName(end));
}

/** The variable, if the expression is a local that points to an element and that no other code can change. */
function cursorIn(builder: Builder, expression: Expression): Variable | undefined {
  const plain = withoutCasts(expression);
  if (builder.subject.isLibrary || plain.kind !== "variable") return undefined;
  const { storage, addressTaken, type } = plain.variable;
  return storage === "automatic" && !addressTaken && isElement(builder, targetOf(type)) ? plain.variable : undefined;
}

function read(builder: Builder, cursor: Variable): string {
  return frameWord(builder.subject.frame.offsetOf(cursor));
}

/** Takes `list_next (from)`, `list_prev (from)`, `from->next` or `from->prev` apart. */
function moveFrom(expression: Expression): { from: Expression; step: string; isForward: boolean } | undefined {
  const move = withoutCasts(expression);
  if (move.kind === "member" && move.record.kind === "dereference") {
    return { from: move.record.pointer, step: `->${move.member.name}`, isForward: move.member.name === "next" };
  }
  const step = calleeName(move);
  const from = move.kind === "call" ? move.args[0] : undefined;
  if (!from || (step !== "list_next" && step !== "list_prev")) return undefined;
  return { from, step, isForward: step === "list_next" };
}
