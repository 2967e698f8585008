import type { Diagnostic } from "../c/diagnostics";

/** The user asked for something that cannot be done. The message is one clear sentence for them. */
export class InputError extends Error {}

export class CompileError extends InputError {
  /** Errors and warnings. */
  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(diagnostics.find(({ severity }) => severity === "error")?.message ?? "the program does not compile");
  }
}

/** What anything that was thrown says. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
