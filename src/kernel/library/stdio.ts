/** stdio.h. */

import { type LibraryHost, loadBytes, type LibraryFunction, storeString } from "./call";
import { format } from "./format";

const BYTES_PER_LINE = 16;
const SIZE_UNITS = ["bytes", "kB", "MB", "GB", "TB"];

function print(host: LibraryHost, text: string): number {
  host.print(text);
  return text.length;
}

/** A call that formats into a buffer: with a size or without, from its own arguments or from a `va_list`. */
function formatInto({ sized, vaList }: { sized: boolean; vaList: boolean }): LibraryFunction {
  return (args, memory) => {
    const buffer = args.next();
    const size = sized ? args.nextSize() : Infinity;
    const text = format(memory, args.next(), vaList ? args.next() : args.rest);
    storeString(memory, buffer, text, size);
    return text.length;
  };
}

function hex(value: number, digits: number): string {
  return (value >>> 0).toString(16).padStart(digits, "0");
}

/** One line of a hex dump. `offset` numbers the first of the bytes, which all belong on this line. */
function dumpLine(offset: number, bytes: readonly number[], ascii: boolean): string {
  const indent = offset % BYTES_PER_LINE;
  const cells = bytes.map((byte, index) => hex(byte, 2) + (indent + index === BYTES_PER_LINE / 2 - 1 ? "-" : " "));
  const numbers = "   ".repeat(indent) + cells.join("");
  const label = hex(offset - indent, 8);
  if (!ascii) return `${label}  ${numbers}\n`;
  const characters = " ".repeat(indent) + String.fromCharCode(...bytes).replace(/[^ -~]/g, ".");
  return `${label}  ${numbers.padEnd(3 * BYTES_PER_LINE)}|${characters.padEnd(BYTES_PER_LINE)}|\n`;
}

function hexDump(offset: number, bytes: Uint8Array, ascii: boolean): string {
  let text = "";
  for (let start = 0; start < bytes.length;) {
    const end = start + BYTES_PER_LINE - ((offset + start) % BYTES_PER_LINE);
    text += dumpLine(offset + start, [...bytes.subarray(start, end)], ascii);
    start = end;
  }
  return text;
}

function describeSize(size: bigint): string {
  if (size === 1n) return "1 byte";
  let unit = 0;
  for (; size >= 1024n && unit < SIZE_UNITS.length - 1; unit++) size /= 1024n;
  return `${size} ${SIZE_UNITS[unit]}`;
}

export const STDIO: Readonly<Record<string, LibraryFunction>> = {
  printf: (args, memory, host) => print(host, format(memory, args.next(), args.rest)),
  vprintf: (args, memory, host) => print(host, format(memory, args.next(), args.next())),
  snprintf: formatInto({ sized: true, vaList: false }),
  vsnprintf: formatInto({ sized: true, vaList: true }),
  sprintf: formatInto({ sized: false, vaList: false }),
  vsprintf: formatInto({ sized: false, vaList: true }),

  putchar(args, _memory, host) {
    const character = args.next();
    host.print(String.fromCharCode(character & 0xff));
    return character;
  },

  puts: (args, _memory, host) => host.print(`${args.nextString()}\n`),

  putbuf(args, memory, host) {
    const bytes = loadBytes(memory, args.next(), args.nextSize());
    host.print(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  },

  hex_dump(args, memory, host) {
    host.print(hexDump(args.nextSize(), loadBytes(memory, args.next(), args.nextSize()), args.nextByte() !== 0));
  },

  print_human_readable_size: (args, _memory, host) => host.print(describeSize(args.nextUint64())),
};
