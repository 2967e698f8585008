/**
 * Reads DAP's messages from a stream of bytes. The reader in @vscode/debugadapter has no limit on their size and leaves
 * a malformed one unanswered.
 */

import type { DebugProtocol } from "@vscode/debugprotocol";

export const LARGEST_MESSAGE = 4 * 2 ** 20;
const LONGEST_HEADER = 1024;
/** Of a message that is too large, only so much is kept, to find its `seq` and `command` in. */
const KEPT_OF_LARGE = 1024;

export type Incoming =
  | { readonly kind: "request"; readonly request: DebugProtocol.Request }
  /** With as much of the request as could be made out. */
  | { readonly kind: "bad"; readonly seq: number; readonly command: string; readonly reason: string };

interface Body {
  readonly length: number;
  readonly kept: Uint8Array;
  read: number;
}

export class MessageReader {
  private header = "";
  private body: Body | undefined;

  *read(chunk: Uint8Array): Generator<Incoming> {
    for (let at = 0; at < chunk.length;) {
      if (this.body) at += fill(this.body, chunk.subarray(at));
      else yield* this.readHeader(chunk[at++] ?? 0);
      const { body } = this;
      if (!body || body.read < body.length) continue;
      this.body = undefined;
      yield* interpret(body);
    }
  }

  /** Whatever comes before a `Content-Length` is skipped, so that the reader recovers after garbage. */
  private *readHeader(byte: number): Generator<Incoming> {
    this.header += String.fromCharCode(byte);
    if (this.header.length > 2 * LONGEST_HEADER) this.header = this.header.slice(-LONGEST_HEADER);
    if (byte !== 10 || !/\n\r?\n$/.test(this.header)) return;
    const { header } = this;
    this.header = "";
    const digits = /content-length:[ \t]*(\d+)[ \t]*\r?\n/i.exec(header)?.[1];
    if (digits === undefined) {
      if (header.trim() !== "") yield bad("", "a message must start with a Content-Length header");
      return;
    }
    const length = Number(digits);
    this.body = { length, kept: new Uint8Array(length > LARGEST_MESSAGE ? KEPT_OF_LARGE : length), read: 0 };
  }
}

/** Returns how many of the bytes belong to the body. */
function fill(body: Body, bytes: Uint8Array): number {
  const taken = Math.min(bytes.length, body.length - body.read);
  const room = body.kept.length - body.read;
  if (room > 0) body.kept.set(bytes.subarray(0, Math.min(taken, room)), body.read);
  body.read += taken;
  return taken;
}

/** The adapter makes no requests, so it has no use for a response or an event. */
function* interpret({ length, kept }: Body): Generator<Incoming> {
  const text = new TextDecoder().decode(kept);
  if (length > LARGEST_MESSAGE) return yield bad(text, `a message can have at most ${LARGEST_MESSAGE / 2 ** 20} MB`);
  let message: Partial<Record<keyof DebugProtocol.Request, unknown>> | null;
  try {
    message = JSON.parse(text) as typeof message;
  } catch {
    return yield bad(text, "the message is not valid JSON");
  }
  const { type, seq, command } = message ?? {};
  if (type === "response" || type === "event") return;
  if (type !== "request" || typeof seq !== "number" || typeof command !== "string") {
    return yield bad(text, 'a request has the type "request", a number seq and a text command');
  }
  yield { kind: "request", request: { type, seq, command, arguments: message?.arguments } };
}

function bad(text: string, reason: string): Incoming {
  const seq = Number(/"seq"\s*:\s*(\d{1,15})/.exec(text)?.[1] ?? 0);
  return { kind: "bad", seq, command: /"command"\s*:\s*"([\w/]{1,100})"/.exec(text)?.[1] ?? "", reason };
}

export function frame(message: unknown): string {
  const json = JSON.stringify(message);
  return `Content-Length: ${new TextEncoder().encode(json).length}\r\n\r\n${json}`;
}
