/** string.h. */

import type { Memory } from "../../machine/contract";
import {
  type Arguments,
  fillBytes,
  loadBytes,
  NULL,
  type LibraryFunction,
  storeBytes,
  storeString,
  storeText,
} from "./call";

function loadByte(memory: Memory, address: number): number {
  memory.check(address, 1, false);
  return memory.u8(address);
}

function move(args: Arguments, memory: Memory): number {
  const target = args.next();
  storeBytes(memory, target, loadBytes(memory, args.next(), args.nextSize()).slice());
  return target;
}

/** Reads no further than the first difference, so the blocks may be shorter than `limit` if they differ. */
function compare(memory: Memory, a: number, b: number, limit: number, stopAtNul: boolean): number {
  for (let offset = 0; offset < limit; offset++) {
    const byte = loadByte(memory, (a + offset) | 0);
    const difference = byte - loadByte(memory, (b + offset) | 0);
    if (difference !== 0) return Math.sign(difference);
    if (stopAtNul && byte === 0) break;
  }
  return 0;
}

/** The length of the start of `text` whose characters are all in `set`, or with `inside` false, all outside it. */
function span(text: string, set: string, inside: boolean): number {
  let length = 0;
  while (length < text.length && set.includes(text.charAt(length)) === inside) length++;
  return length;
}

/** A call that searches its first argument, NUL included. `find` gives an index, or -1. */
function search(find: (text: string, args: Arguments) => number): LibraryFunction {
  return (args, memory) => {
    const address = args.next();
    const index = find(`${memory.string(address)}\0`, args);
    return index < 0 ? NULL : address + index;
  };
}

function append(memory: Memory, target: number, text: string): number {
  storeString(memory, (target + memory.string(target).length) | 0, text);
  return target;
}

function cutToken(args: Arguments, memory: Memory): number {
  const string = args.next();
  const delimiters = args.nextString();
  const rest = args.next();
  memory.check(rest, memory.wordSize, true);

  const from = string === NULL ? memory.i32(rest) : string;
  const text = memory.string(from);
  const start = span(text, delimiters, true);
  const end = start + span(text.slice(start), delimiters, false);
  const endsAtDelimiter = end < text.length;
  if (endsAtDelimiter) storeText(memory, (from + end) | 0, "\0");
  memory.setPointer(rest, (from + end + Number(endsAtDelimiter)) | 0);
  return start === end ? NULL : from + start;
}

export const STRING: Readonly<Record<string, LibraryFunction>> = {
  memcpy: move,
  memmove: move,

  memset(args, memory) {
    const [target, byte, size] = [args.next(), args.nextByte(), args.nextSize()];
    fillBytes(memory, target, size, byte);
    return target;
  },

  memchr(args, memory) {
    const [block, byte, size] = [args.next(), args.nextByte(), args.nextSize()];
    for (let offset = 0; offset < size; offset++) {
      if (loadByte(memory, (block + offset) | 0) === byte) return block + offset;
    }
    return NULL;
  },

  memcmp: (args, memory) => compare(memory, args.next(), args.next(), args.nextSize(), false),
  strcmp: (args, memory) => compare(memory, args.next(), args.next(), Infinity, true),
  strncmp: (args, memory) => compare(memory, args.next(), args.next(), args.nextSize(), true),

  strlen: (args) => args.nextString().length,
  strnlen: (args, memory) => memory.string(args.next(), args.nextSize()).length,
  strspn: (args) => span(args.nextString(), args.nextString(), true),
  strcspn: (args) => span(args.nextString(), args.nextString(), false),

  strchr: search((text, args) => text.indexOf(String.fromCharCode(args.nextByte()))),
  strrchr: search((text, args) => text.lastIndexOf(String.fromCharCode(args.nextByte()))),
  strstr: search((text, args) => text.indexOf(args.nextString())),
  strpbrk: search((text, args) => {
    const index = span(text, args.nextString(), false);
    return index < text.length ? index : -1;
  }),
  strtok_r: cutToken,

  strlcpy(args, memory) {
    const [target, source, size] = [args.next(), args.nextString(), args.nextSize()];
    storeString(memory, target, source, size);
    return source.length;
  },

  strlcat(args, memory) {
    const [target, source, size] = [args.next(), args.nextString(), args.nextSize()];
    const { length } = memory.string(target);
    storeString(memory, (target + length) | 0, source, size - length);
    return length + source.length;
  },

  strcpy(args, memory) {
    const target = args.next();
    storeString(memory, target, args.nextString());
    return target;
  },

  strncpy(args, memory) {
    const [target, source, size] = [args.next(), args.next(), args.nextSize()];
    const text = memory.string(source, size);
    fillBytes(memory, target, size, 0);
    storeText(memory, target, text);
    return target;
  },

  strcat: (args, memory) => append(memory, args.next(), args.nextString()),
  strncat: (args, memory) => append(memory, args.next(), memory.string(args.next(), args.nextSize())),
};
