const HANGUL = /[\uac00-\ud7a3]/;

/** Turns the bytes of a source file, however its editor saved it, into text whose lines end in `\n`. */
export function decodeSource(bytes: Uint8Array): string {
  const utf16 = detectUtf16(bytes);
  return normalizeText(utf16 ? new TextDecoder(utf16).decode(bytes) : decodeBytewise(bytes));
}

/** Drops a byte order mark and DOS's end-of-file mark, and makes every line end a `\n`. */
function normalizeText(text: string): string {
  const end = text.lastIndexOf("\x1a");
  const body = end >= 0 && text.slice(end + 1).trim() === "" ? text.slice(0, text.indexOf("\x1a")) : text;
  return body.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");
}

/** Without a byte order mark, UTF-16 shows in the zero that each ASCII character has on one side. */
function detectUtf16(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const sample = bytes.subarray(0, 4096);
  if (!sample.includes(0)) return undefined;
  const zeros = (side: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === side).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) < sample.length / 8 || Math.min(even, odd) > Math.max(even, odd) / 8) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** A file that has passed through several editors may hold several encodings, so each line is judged alone. */
function decodeBytewise(bytes: Uint8Array): string {
  const text = new TextDecoder().decode(bytes);
  if (!text.includes("\ufffd")) return text;
  const [korean, western] = [new TextDecoder("euc-kr"), new TextDecoder("windows-1252")];
  let start = 0;
  const lines = text.split("\n").map((line) => {
    const end = bytes.indexOf(0x0a, start);
    const raw = bytes.subarray(start, end < 0 ? undefined : end);
    start = end + 1;
    if (!line.includes("\ufffd")) return line;
    const guess = korean.decode(raw);
    if (HANGUL.test(guess) && !guess.includes("\ufffd")) return guess;
    // Without `stream`, some versions of Node take Windows-1252 for Latin-1 and lose its quotes and dashes.
    return western.decode(raw, { stream: true });
  });
  return lines.join("\n");
}
