/** A value on one line, as a person thinks of it. */

import { typeName } from "../c/type-names";
import { sizeOf, type ArrayType, type CType, type IntegerType, type PointerType } from "../c/types";
import { InputError } from "../common/errors";
import { plainText, count, programText } from "../common/text";
import type { Memory } from "../machine/contract";
import { nameAt } from "../run/addresses";
import type { Namer } from "../run/namer";
import { threadAt } from "../target/lookup";
import { signalSet } from "../target/signals";
import type { Target } from "../target/target";
import { findThread } from "../target/state";
import { pintosTag, fieldOf, readPointer, waitersAddress, listElements } from "../target/structs";
import { containerOf, listName, listOf, threadOfElement } from "./lists";
import { bytesOf, elementOf, load, membersOf, toAddress, type Stored, type Value } from "./values";

const LONGEST_STRING = 1000;
const LONGEST_PREVIEW = 100;
const DEEPEST_PREVIEW = 2;

export function isCharacter(type: CType): boolean {
  return type.kind === "integer" && type.plain === true;
}

/** Only the reference kernel's sets have known bits. A user's kernel numbers its signals as it likes. */
export function isSignalSet({ config }: Target, type: CType): boolean {
  return type.alias === "sigset_t" && config.kernel === "reference";
}

export function formatValue(namer: Namer, value: Value, inHex = false): string {
  return new Formatter(namer, inHex).format(value, 0);
}

class Formatter {
  private readonly memory: Memory;

  constructor(
    private readonly namer: Namer,
    private readonly inHex: boolean,
  ) {
    this.memory = namer.target.machine.memory;
  }

  /** `depth` counts the arrays and structs that the value is previewed in. */
  format(value: Value, depth: number): string {
    const { type } = value;
    try {
      switch (type.kind) {
        case "void":
          return "void";
        case "integer":
          return this.integer(load(this.memory, value), type);
        case "pointer":
          return this.pointer(toAddress(load(this.memory, value)), type, depth);
        case "array":
          return this.array(value, type, depth);
        case "record":
          return (value.kind === "stored" ? this.pintosStruct(value, depth) : undefined) ?? this.record(value, depth);
        case "function":
          return plainText(typeName(type, value.kind === "stored" ? this.functionName(value.address) : ""));
      }
    } catch (error) {
      if (error instanceof InputError) return `<${error.message}>`;
      throw error;
    }
  }

  private integer(number: bigint, type: IntegerType): string {
    const digits = this.inHex ? `0x${BigInt.asUintN(8 * sizeOf(type), number).toString(16)}` : String(number);
    const named = (name: string): string => (this.inHex ? `${digits} ${name}` : name);
    if (isSignalSet(this.namer.target, type)) return named(signalSet(Number(number)));
    if (type.alias === "tid_t") return `${digits}${this.threadName(Number(number))}`;
    if (type.rank === "bool" && number <= 1n) return named(String(number === 1n));
    const constant = [...(type.enumeration?.constants ?? [])].find(([, value]) => value === number);
    if (constant) return named(constant[0]);
    return isCharacter(type) ? `${digits} ${quoteCharacter(Number(number) & 0xff)}` : digits;
  }

  private threadName(tid: number): string {
    const thread = findThread(this.namer.target.state, tid);
    if (thread) return ` (${programText(thread.name)}${thread.end ? ", ended" : ""})`;
    return tid === -1 ? " (TID_ERROR)" : "";
  }

  private pointer(address: number, { target: pointee }: PointerType, depth: number): string {
    const { target } = this.namer;
    if (address === 0) return "NULL";
    const functionName = this.functionName(address);
    if (functionName !== "") return `${this.namer.address(address)} <${functionName}>`;
    if (pintosTag(pointee) === "thread") {
      const thread = threadAt(target, address) ?? target.state.threads.findLast(({ pcb }) => pcb.address === address);
      if (thread) return `${this.namer.thread(thread.tid)}${thread.end ? ", ended" : ""}`;
    }
    if (!this.memory.allows(address, 1, false)) {
      return this.memory.protection(address) === "freed"
        ? `${this.namer.address(address)} <freed>`
        : this.namer.address(address);
    }
    if (isCharacter(pointee)) return this.stringAt(address, depth);
    if (depth > 0) return this.namer.address(address);
    const tag = pointee.kind === "record" ? pointee.record.tag : undefined;
    const isInHeap = target.blockAt(address)?.kind === "malloc";
    const name = isInHeap ? undefined : nameAt(target, address, tag);
    const preview = pointee.kind === "record" ? ` ${this.format({ kind: "stored", type: pointee, address }, 1)}` : "";
    return `${this.namer.address(address)}${name === undefined ? "" : ` <${plainText(name)}>`}${preview}`;
  }

  private functionName(address: number): string {
    const found = this.namer.target.machine.program.functionAt(address);
    return typeof found === "object" ? found.symbol.name : (found ?? "");
  }

  private stringAt(address: number, depth: number): string {
    let size = 0;
    while (size <= LONGEST_STRING && this.memory.allows(address + size, 1, false)) {
      if (this.memory.u8(address + size++) === 0) break;
    }
    return quote(this.memory.bytes(address, size), depth);
  }

  private array(array: Value, { element, length }: ArrayType, depth: number): string {
    if (length === undefined) {
      return array.kind === "stored" ? this.pointer(array.address, { kind: "pointer", target: element }, depth) : "{}";
    }
    if (isCharacter(element)) return quote(bytesOf(this.memory, array), depth);
    return preview(length, depth, (index) => this.format(elementOf(array, element, index), depth + 1));
  }

  private record(record: Value, depth: number): string {
    const members = membersOf(record);
    return preview(members.length, depth, (index) => {
      const [name, member] = members[index] ?? [];
      return member ? `${name} = ${this.format(member, depth + 1)}` : "";
    });
  }

  private pintosStruct(value: Stored, depth: number): string | undefined {
    const { address, type } = value;
    const { target } = this.namer;
    const tag = sizeOf(type) > 0 ? pintosTag(type) : undefined;
    if (tag === "thread") {
      const thread = threadAt(target, address);
      return thread && `${this.namer.thread(thread.tid)}, ${thread.pcb.status}`;
    }
    if (tag === "list_elem") return this.listHolding(address);
    if (tag !== "list" && tag !== "lock" && tag !== "semaphore" && tag !== "condition") return undefined;
    bytesOf(this.memory, value);
    const { program } = target.machine;
    const list = tag === "list" ? address : waitersAddress(program, { kind: tag, address });
    const elements = list === undefined ? undefined : listElements(target.machine, list);
    if (!elements) return "<not initialised>";
    const items = preview(elements.length, tag === "list" ? depth : 0, (index) =>
      this.element(elements[index] ?? 0, depth),
    );
    if (tag === "list") return elements.length === 0 ? "empty list" : `${count(elements.length, "element")} ${items}`;
    const waiters = elements.length === 0 ? "no waiters" : `waiters ${items}`;
    if (tag === "condition") return waiters;
    const field = (name: string): number => address + (fieldOf(type, name)?.offset ?? 0);
    if (tag === "semaphore") return `value ${this.memory.i32(field("value")) >>> 0}, ${waiters}`;
    const pointer = readPointer(this.memory, field("holder"));
    if (pointer === 0) return `free, ${waiters}`;
    const holder = target.state.threads.findLast(({ pcb }) => pcb.address === pointer);
    return `held by ${holder ? this.namer.thread(holder.tid) : this.namer.address(pointer)}, ${waiters}`;
  }

  /** `on ready_list`. None for an element that is on no list with a name, or that is one of a list's ends. */
  private listHolding(element: number): string | undefined {
    const { target } = this.namer;
    const list = listOf(target.machine, element);
    const name = list === undefined ? undefined : listName(this.namer, list);
    return name && `on ${name}`;
  }

  private element(element: number, depth: number): string {
    const thread = threadOfElement(this.namer.target, element);
    if (thread) return this.namer.thread(thread.tid);
    const container = containerOf(this.namer.target, element);
    return container ? this.format(container, depth + 1) : this.namer.address(element);
  }
}

/** `{1, 2, …}`, with as many parts as fit. */
function preview(length: number, depth: number, part: (index: number) => string): string {
  if (depth >= DEEPEST_PREVIEW && length > 0) return "{…}";
  const parts: string[] = [];
  for (let index = 0, width = 0; index < length; index++) {
    if (width > LONGEST_PREVIEW / (depth + 1)) return `{${parts.join(", ")}, …}`;
    const text = part(index);
    parts.push(text);
    width += text.length + 2;
  }
  return `{${parts.join(", ")}}`;
}

/** The bytes up to the first NUL, as a C string. */
function quote(bytes: Uint8Array, depth: number): string {
  const most = depth > 0 ? LONGEST_PREVIEW / 2 : LONGEST_STRING;
  const start = bytes.subarray(0, most + 1);
  const length = start.includes(0) ? start.indexOf(0) : start.length;
  const text = String.fromCharCode(...start.subarray(0, Math.min(length, most)));
  return `"${programText(text.replace(/["\\]/g, "\\$&"))}"${length > most ? "…" : ""}`;
}

function quoteCharacter(byte: number): string {
  if (byte === 0) return "'\\0'";
  if (byte >= 0x80) return `'\\x${byte.toString(16)}'`;
  return `'${plainText(String.fromCharCode(byte).replace(/['\\]/, "\\$&"))}'`;
}
