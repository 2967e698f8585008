/** Finds Pintos's list types among a program's types. */

import { typeName } from "../../c/type-names";
import { unqualified } from "../../c/type-rules";
import { sizeOf, type CType, type Member, type RecordType } from "../../c/types";
import type { ElementMember } from "./operations";
import type { ListOwner } from "./warnings";

/** The members that lead from each owner to its list. */
const PATHS_TO_LIST: Readonly<Record<ListOwner, readonly string[]>> = {
  list: [],
  semaphore: ["waiters"],
  lock: ["semaphore", "waiters"],
  condition: ["waiters"],
};

export function targetOf(type: CType | undefined): CType | undefined {
  return type?.kind === "pointer" ? type.target : undefined;
}

export function memberOf(type: CType | undefined, name: string): Member | undefined {
  return type?.kind === "record" ? type.record.members?.find((member) => member.name === name) : undefined;
}

function hasTag(type: CType | undefined, tag: string): type is RecordType {
  return type?.kind === "record" && type.record.tag === tag;
}

export function isElementType(type: CType | undefined): boolean {
  const prev = hasTag(type, "list_elem") ? memberOf(type, "prev") : undefined;
  return prev?.offset === 0 && memberOf(type, "next")?.offset === sizeOf(prev.type);
}

export function isListType(type: CType | undefined): boolean {
  const tail = hasTag(type, "list") ? memberOf(type, "tail") : undefined;
  const next = memberOf(tail?.type, "next");
  return next !== undefined && tail?.offset === 2 * next.offset && isElementType(tail.type);
}

/** Where the list lies in a list, semaphore, lock or condition. None if a kernel has built it in another way. */
export function listOffsetIn(type: CType | undefined, owner: ListOwner): number | undefined {
  if (!hasTag(type, owner)) return undefined;
  let part: Pick<Member, "type" | "offset"> = { type, offset: 0 };
  for (const name of PATHS_TO_LIST[owner]) {
    const member = memberOf(part.type, name);
    if (!member) return undefined;
    part = { type: member.type, offset: part.offset + member.offset };
  }
  return isListType(part.type) ? part.offset : undefined;
}

/** The member that is an element and lies at `offset`, in the struct or in one nested in it. */
export function elementMemberAt(type: CType | undefined, offset: number): ElementMember | undefined {
  if (type?.kind !== "record" || isListType(type)) return undefined;
  const { keyword, tag, members = [], size } = type.record;
  for (const member of members) {
    if (offset < member.offset || offset >= member.offset + sizeOf(member.type)) continue;
    if (member.offset === offset && isElementType(member.type)) {
      const key = `${keyword} ${tag ?? members.map(({ name }) => name).join()} ${size} ${offset}`;
      return { type, offset, key, record: typeName(unqualified(type)), member: member.name ?? "" };
    }
    // The parts of a union overlap, so an address does not tell which of them is meant.
    const nested = keyword === "struct" ? elementMemberAt(member.type, offset - member.offset) : undefined;
    if (nested) return nested;
  }
  return undefined;
}

/** The offset of the first element that lies in the struct, or in one nested in it. */
export function firstElementIn(type: CType | undefined): number | undefined {
  if (type?.kind !== "record" || isListType(type)) return undefined;
  for (const { type: part, offset } of type.record.members ?? []) {
    const within = isElementType(part) ? 0 : firstElementIn(part);
    if (within !== undefined) return offset + within;
  }
  return undefined;
}
