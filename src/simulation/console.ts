/** The simulated console holds bytes, one to a character. These turn them into what people read. */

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
