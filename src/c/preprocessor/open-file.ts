import { basename } from "../../common/paths";
import { LIMITS } from "../limits";
import type { Reporter } from "../reporter";
import type { SourceFile } from "../source";
import { Scanner } from "./scanner";
import { escapeQuotes, type Token } from "./token";

interface Conditional {
  readonly directive: Token;
  /** One of its groups has been chosen. */
  taken: boolean;
  hasElse: boolean;
  /** The name in an `#ifndef` that is the first thing in the file. */
  guard: string | undefined;
}

/** A directive's line. */
export interface Directive {
  readonly name: Token;
  readonly operands: readonly Token[];
}

/** Text that a condition has left out. */
export interface SkippedGroup {
  readonly condition: Directive;
  /** The names that stand in it. */
  readonly names: ReadonlyMap<string, Token>;
}

/** A file that is being read, with its open conditionals. */
export class OpenFile {
  /** The name that `#line` has given, and what it adds to `__LINE__`. Places always stay physical. */
  presumedName: string | undefined;
  lineOffset = 0;
  /** Tokens read so far, not counting the operands of directives. */
  private tokensRead = 0;
  private conditionals: Conditional[] = [];
  /** A directive that ended a skipped group and has not been carried out. */
  private held: { hash: Token; directive: Directive } | undefined;
  private guardEnd: { name: string; tokensRead: number } | undefined;

  constructor(
    readonly file: SourceFile,
    private readonly reporter: Reporter,
    private readonly scanner: Scanner = openScanner(file, reporter),
  ) {}

  /** A file that goes on from the same point, by itself. No directive may be held. */
  copy(reporter: Reporter): OpenFile {
    const copy = new OpenFile(this.file, reporter, this.scanner.copy(reporter));
    copy.conditionals = this.conditionals.map((conditional) => ({ ...conditional }));
    copy.tokensRead = this.tokensRead;
    copy.guardEnd = this.guardEnd;
    return copy;
  }

  /** What `__FILE__` gives. */
  get nameLiteral(): string {
    return this.presumedName ?? `"${escapeQuotes(basename(this.file.path))}"`;
  }

  next(): Token {
    if (this.held) return this.held.hash;
    const token = this.scanner.next();
    if (token.kind !== "end") this.tokensRead++;
    return token;
  }

  /** Reads the rest of a directive's line. A lone `#` gives none. */
  readDirective(): Directive | undefined {
    const held = this.held;
    this.held = undefined;
    if (held) return held.directive;
    const tokens = this.scanner.restOfLine();
    return tokens[0] && { name: tokens[0], operands: tokens.slice(1) };
  }

  /** Returns the group that it skips, if the condition does not hold. */
  beginIf(condition: Directive, holds: boolean): SkippedGroup | undefined {
    const { name, operands } = condition;
    const guard = name.text === "ifndef" && this.tokensRead === 1 ? operands[0]?.text : undefined;
    this.conditionals.push({ directive: name, taken: holds, hasElse: false, guard });
    return holds ? undefined : { condition, names: this.skipGroup() };
  }

  /** `#elif` or `#else`. */
  nextGroup(name: Token, holds: () => boolean): void {
    const conditional = this.conditionals.at(-1) ?? this.reporter.fail(name, `#${name.text} without #if`);
    if (conditional.hasElse) this.reporter.error(name, `#${name.text} after #else`);
    conditional.hasElse = name.text === "else";
    conditional.guard = undefined;
    if (!conditional.taken && holds()) conditional.taken = true;
    else this.skipGroup();
  }

  endIf(name: Token): void {
    const { guard } = this.conditionals.pop() ?? this.reporter.fail(name, "#endif without #if");
    if (guard !== undefined) this.guardEnd = { name: guard, tokensRead: this.tokensRead };
  }

  /** Returns the macro that guards the whole file against a second inclusion, if there is one. */
  close(): string | undefined {
    const open = this.conditionals.at(-1)?.directive;
    if (open) this.reporter.fatal(open, `unterminated #${open.text}: its #endif is missing`);
    return this.guardEnd?.tokensRead === this.tokensRead ? this.guardEnd.name : undefined;
  }

  /** Returns the names that stand in the group. */
  private skipGroup(): Map<string, Token> {
    const names = new Map<string, Token>();
    let depth = 0;
    for (let hash = this.next(); hash.kind !== "end"; hash = this.next()) {
      if (hash.kind === "name" && !names.has(hash.text)) names.set(hash.text, hash);
      const directive = hash.kind === "directive" ? this.readDirective() : undefined;
      if (!directive) continue;
      const { text } = directive.name;
      if (/^if(?:n?def)?$/.test(text)) depth++;
      else if (depth > 0) depth -= Number(text === "endif");
      else if (/^(?:elif(?:n?def)?|else|endif)$/.test(text)) {
        this.held = { hash, directive };
        break;
      }
    }
    return names;
  }
}

function openScanner(file: SourceFile, reporter: Reporter): Scanner {
  if (file.text.length > LIMITS.sourceSize) {
    reporter.fatal(
      undefined,
      `${file.path} is larger than ${LIMITS.sourceSize / 2 ** 20} MB, the limit for a source file`,
    );
  }
  if (file.text.includes("\0")) reporter.fatal(undefined, `${file.path} is a binary file, not C source`);
  return new Scanner(file, reporter);
}
