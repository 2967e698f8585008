/**
 * The values of the shadow, which has one byte for each byte of memory.
 *
 * Generated code goes straight on if the bit `READABLE` or `WRITABLE` is set. Without it, an access is a fault, unless
 * the byte is `WATCHED`: then the access is allowed, but the machine looks at it first and may give a warning.
 */

export const READABLE = 1;
export const WRITABLE = 2;
export const OPEN = READABLE | WRITABLE;
export const WATCHED = 0x80;

/** Part of an object, but nothing has been stored there yet. */
export const UNWRITTEN = WATCHED;
/** The bytes between the end of a local and the next word. */
export const PADDING = WATCHED | 0x04;
/** On bare metal: the bytes around static variables, the allocators' own bytes, and what they have taken back. */
export const BETWEEN_STATICS = WATCHED | 0x08;
export const BETWEEN_BLOCKS = WATCHED | 0x0c;
export const FREED_BLOCK = WATCHED | 0x10;

/**
 * A word of a stack's shadow can name a local. Each of its bytes is then `WATCHED`, has the bit `TAG`, and holds four
 * bits of a number: twice the local's index in `Program.watchedLocals`, plus one if its function has returned.
 */
const TAG = 0x40;
const TAG_BITS = ((WATCHED | TAG) * 0x01010101) | 0;
export const MOST_TAGGED_LOCALS = 2 ** 15;

/** The tag of the word just above a local, while its function runs. */
export function endTag(local: number): number {
  const bits = local << 1;
  return TAG_BITS | ((bits & 0xf) << 2) | ((bits & 0xf0) << 6) | ((bits & 0xf00) << 10) | ((bits & 0xf000) << 14);
}

/** The tag of each word of a local whose function has returned. */
export function returnedTag(local: number): number {
  return endTag(local) | 4;
}

export function isTag(word: number): boolean {
  return (word & TAG_BITS) === TAG_BITS;
}

export function isEndTag(word: number): boolean {
  return (word & (TAG_BITS | 4)) === TAG_BITS;
}

export function localOfTag(word: number): number {
  return (((word >> 2) & 0xf) | ((word >> 6) & 0xf0) | ((word >> 10) & 0xf00) | ((word >> 14) & 0xf000)) >> 1;
}
