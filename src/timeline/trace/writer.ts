import type { KernelEvent } from "../../target/events";

/** Takes the next piece of a file. */
export type Write = (text: string) => void;

/** Turns a run into a file as it goes, in bounded memory. It gets each event while the run stands still. */
export interface TraceWriter {
  record(event: KernelEvent): void;
  /** Completes the file, whether or not the run has ended. */
  finish(): void;
}

/** A listener's `event` that feeds these writers, and never stops the run. */
export function toEach(writers: readonly TraceWriter[]): (event: KernelEvent) => boolean {
  return (event) => {
    for (const writer of writers) writer.record(event);
    return false;
  };
}

/** JSON in which nothing can steer a terminal or be taken for the end of a line. */
export function safeJson(value: object): string {
  return JSON.stringify(value).replace(
    /[\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
