/** Text for people. The simulated console holds bytes, one to a character, which must be decoded first. */

export function consoleBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** Reads the bytes as UTF-8. */
export function decodeConsole(text: string): string {
  return /[\x80-\xff]/.test(text) ? new TextDecoder("utf-8", { ignoreBOM: true }).decode(consoleBytes(text)) : text;
}

const ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** The text on one line, with each character that could steer a terminal or reorder the line spelled as in C. */
export function plainText(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, (character) => {
    const code = character.charCodeAt(0).toString(16);
    return ESCAPES[character] ?? (code.length > 2 ? `\\u${code.padStart(4, "0")}` : `\\x${code.padStart(2, "0")}`);
  });
}

/** Text that the program made, such as a thread's name or a message, on one line. */
export function programText(bytes: string): string {
  return plainText(decodeConsole(bytes));
}

export function hex(address: number): string {
  return `0x${(address >>> 0).toString(16).padStart(8, "0")}`;
}

/** `1 tick`, `2,000 ticks` */
export function count(number: number, noun: string): string {
  return `${String(number).replace(/\B(?=(\d{3})+$)/g, ",")} ${noun}${number === 1 ? "" : "s"}`;
}

/** `a`, `a and b`, `a, b and c` */
export function andList(items: readonly string[]): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
}

/** `a, b and 5 more`. Only the items that are shown are named. */
export function shortList<Item>(items: readonly Item[], most: number, nameOf: (item: Item) => string = String): string {
  const names = items.slice(0, most).map((item) => nameOf(item));
  return names.join(", ") + (items.length > most ? ` and ${items.length - most} more` : "");
}

/** A text as a console would hold it: one character for each byte of its UTF-8. */
export function consoleText(text: string): string {
  return text.replace(/[^\0-\x7f]+/g, (wide) =>
    Array.from(new TextEncoder().encode(wide), (byte) => String.fromCharCode(byte)).join(""),
  );
}
