/** What the commands print besides the simulated console. It all goes to standard error. */

import { CompileError } from "../c/compile-error";
import { formatDiagnostic, type Diagnostic } from "../c/diagnostics";
import type { InputError } from "../common/errors";
import { isWithin, relative, resolve } from "../common/paths";
import { plainText } from "../common/text";

export const CLEAR_LINE = "\r\x1b[K";

const closedStreams = new Set<NodeJS.WriteStream>();

/** Records that nobody reads the stream any more, as after `| head`. */
export function markClosed(stream: NodeJS.WriteStream): void {
  closedStreams.add(stream);
}

export function isClosed(stream: NodeJS.WriteStream): boolean {
  return closedStreams.has(stream);
}

export function tell(text: string): void {
  if (!isClosed(process.stderr)) process.stderr.write(`${text}\n`);
}

export function absolute(path: string): string {
  return resolve(process.cwd(), path);
}

/** From the working folder, if the file lies below it. */
export function showPath(path: string): string {
  return isWithin(process.cwd(), path) ? relative(process.cwd(), path) || "." : path;
}

/** The message with the working folder taken off each path in it. */
export function withNearPaths(message: string): string {
  const here = absolute(".");
  return here.endsWith("/") ? message : message.replaceAll(`${here}/`, "");
}

export function tellDiagnostics(diagnostics: readonly Diagnostic[]): void {
  for (const diagnostic of diagnostics) tell(formatDiagnostic(diagnostic, showPath));
}

export function tellInputError(error: InputError): void {
  if (error instanceof CompileError) return tellDiagnostics(error.diagnostics);
  tell(`pintoscope: ${withNearPaths(error.message).split("\n").map(plainText).join("\n")}`);
}
