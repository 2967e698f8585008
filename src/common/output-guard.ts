/** Decides which files Pintoscope may replace. The command and the editor ask it before each write. */

import { InputError } from "./errors";
import { basename, normalize } from "./paths";

/**
 * A `report` is a trace, a schedule or a table. An `expectation` is a `.expected` or `.ck` that the user asked for. A
 * `source` is an example or a file of the suite.
 */
export type OutputKind = "report" | "expectation" | "source";

/** A forgotten file name, as in `check --junit *.c`, gives the flag one of the user's own files. */
const USERS_FILES: readonly { pattern: RegExp; what: string; writtenAs?: OutputKind }[] = [
  { pattern: /\.[ch]$/i, what: "a C file" },
  { pattern: /\.(s|inc|def|lds|cc|cpp|hpp|pl|pm|py|sh)$/i, what: "a source file" },
  { pattern: /^(GNUmakefile|Makefile(\.\w+)?|Make\.(config|tests|vars))$/, what: "a Makefile" },
  { pattern: /\.ck$/i, what: "a checker", writtenAs: "expectation" },
  { pattern: /\.expected$/i, what: "an expected output", writtenAs: "expectation" },
  { pattern: /\.output$/i, what: "a kernel's output" },
];

export class OutputGuard {
  private readonly reasons = new Map<string, string>();

  /** `identify` gives the same text for all paths that lead to one file. */
  constructor(
    private readonly kind: OutputKind = "report",
    private readonly identify: (path: string) => string = normalize,
  ) {}

  /** The reason ends the sentence "cannot write FILE: ...". */
  protect(paths: Iterable<string | undefined>, reason: string): this {
    for (const path of paths) if (path !== undefined) this.reasons.set(this.identify(path), reason);
    return this;
  }

  /** Throws an `InputError` if the file must not be written. The message calls the file `shownAs`. */
  check(path: string, shownAs = path): void {
    const reason = this.reasons.get(this.identify(path)) ?? this.reasonByName(basename(path));
    if (reason !== undefined) throw new InputError(`cannot write ${shownAs}: ${reason}`);
  }

  private reasonByName(name: string): string | undefined {
    if (this.kind === "source") return undefined;
    const match = USERS_FILES.find(({ pattern, writtenAs }) => pattern.test(name) && writtenAs !== this.kind);
    return match && `that is the name of ${match.what}`;
  }
}
