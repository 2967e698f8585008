import { InputError } from "../common/errors";
import type { Diagnostic } from "./diagnostics";

export class CompileError extends InputError {
  /** Errors and warnings. */
  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(diagnostics.find(({ severity }) => severity === "error")?.message ?? "the program does not compile");
  }
}
