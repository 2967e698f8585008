import type { Diagnostic, Note } from "./diagnostics";
import { LIMITS } from "./limits";
import type { Place } from "./source";

/** Thrown, after the error is reported, to give up a directive, statement or declaration and go on with the next. */
export class Abandoned extends Error {}

export function ignoreAbandoned(error: unknown): void {
  if (!(error instanceof Abandoned)) throw error;
}

/** Thrown, after the error is reported, to give up the whole unit. */
export class Fatal extends Error {}

/** Collects the diagnostics of one translation. */
export class Reporter {
  readonly diagnostics: Diagnostic[] = [];
  errors = 0;
  private warnings = 0;
  /** A header that several units include, or a macro argument that is used twice, is reported once. */
  private readonly seen = new Set<string>();

  get wantsWarnings(): boolean {
    return this.warnings < LIMITS.warnings;
  }

  warn(place: Place | undefined, message: string, ...notes: Note[]): void {
    if (this.wantsWarnings && this.add("warning", place, message, notes)) this.warnings++;
  }

  /** Reports an error after which the work can go on where it is. */
  error(place: Place | undefined, message: string, ...notes: Note[]): void {
    if (this.errors >= LIMITS.errors) {
      this.add("error", undefined, `stopping after ${LIMITS.errors} errors`, []);
      throw new Fatal();
    }
    if (this.add("error", place, message, notes)) this.errors++;
  }

  /** Takes over what another reporter has collected. */
  addAll(diagnostics: readonly Diagnostic[]): void {
    for (const { severity, place, message, notes } of diagnostics) {
      if (severity === "error") this.error(place, message, ...notes);
      else this.warn(place, message, ...notes);
    }
  }

  fail(place: Place | undefined, message: string, ...notes: Note[]): never {
    this.error(place, message, ...notes);
    throw new Abandoned();
  }

  fatal(place: Place | undefined, message: string, ...notes: Note[]): never {
    this.error(place, message, ...notes);
    throw new Fatal();
  }

  private add(severity: Diagnostic["severity"], at: Place | undefined, message: string, notes: Note[]): boolean {
    const key = `${at?.file.path}:${at?.line}:${at?.column}:${message}`;
    if (this.seen.has(key)) return false;
    this.seen.add(key);
    const place = at && { file: at.file, line: at.line, column: at.column, length: at.length };
    this.diagnostics.push({ severity, message, place, notes });
    return true;
  }
}

export function note(message: string, place?: Place): Note {
  return { message, place };
}
