/** What the commands print besides the simulated console. It all goes to standard error. */

import { relative, resolve } from "pathe";
import { formatDiagnostic, type Diagnostic } from "../c/diagnostics";
import { plainText } from "../simulation/console";
import { CompileError, type InputError } from "../simulation/errors";

export function tell(text: string): void {
  process.stderr.write(`${text}\n`);
}

export function absolute(path: string): string {
  return resolve(process.cwd(), path);
}

/** From the working folder, if the file lies below it. */
export function showPath(path: string): string {
  const near = relative(process.cwd(), path);
  return near.startsWith("../") ? path : near || ".";
}

export function tellDiagnostics(diagnostics: readonly Diagnostic[]): void {
  for (const diagnostic of diagnostics) tell(formatDiagnostic(diagnostic, showPath));
}

export function tellInputError(error: InputError): void {
  if (error instanceof CompileError) return tellDiagnostics(error.diagnostics);
  const here = absolute(".");
  const message = here === "/" ? error.message : error.message.replaceAll(`${here}/`, "");
  tell(`pintoscope: ${message.split("\n").map(plainText).join("\n")}`);
}
