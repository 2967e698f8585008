import type { Diagnostic } from "./diagnostics";
import type { SourceFile } from "./source";
import type { LinkedProgram } from "./tree";

export interface TranslateRequest {
  readonly sources: readonly SourceFile[];
  readonly includePaths: readonly string[];
  /** Each is `NAME` or `NAME=VALUE`. */
  readonly defines: readonly string[];
  /** Gives undefined if there is no such file. */
  readFile(path: string): Promise<Uint8Array | undefined>;
  /** Our own headers, keyed as programs include them: `threads/thread.h`, `stdio.h`. */
  readonly headers: Readonly<Record<string, string>>;
  /** The units of our C library, such as `list.c`. */
  readonly library: Readonly<Record<string, string>>;
  readonly kernelCalls: ReadonlySet<string>;
}

export interface Translation {
  /** None if there are errors. */
  readonly program: LinkedProgram | undefined;
  readonly diagnostics: readonly Diagnostic[];
  /** The user's files that were read. */
  readonly files: readonly SourceFile[];
}
