import { LIMITS } from "../limits";
import { note, type Reporter } from "../reporter";
import type { Place } from "../source";
import type { Macro } from "./macros";
import { respace, substitute } from "./substitution";
import { makeToken, type Token } from "./token";

/** Where tokens come from when no expansion has any left. */
export interface TokenSource {
  next(): Token;
  /** Carries out a directive that stands among a macro's arguments. */
  directive?(): void;
  expanded?(name: Token): void;
  lookup(name: Token): Macro | undefined;
}

/** Tokens that wait to be read. A macro is not expanded while its own context is on the stack. */
interface Context {
  readonly macro: Macro | undefined;
  readonly tokens: readonly Token[];
  index: number;
}

/** Expands macros, in time proportional to the tokens that they make. */
export class Expander {
  /** The tokens that have been counted against the limit. */
  spent = 0;
  private readonly contexts: Context[] = [];
  private readonly active = new Set<Macro>();
  private depth = 0;

  constructor(
    private readonly source: TokenSource,
    private readonly reporter: Reporter,
  ) {}

  /** The next token that is no macro. */
  next(): Token {
    for (;;) {
      const token = this.read();
      const macro = token.kind === "name" && !token.painted ? this.source.lookup(token) : undefined;
      if (!macro || !this.expand(token, macro)) return token;
    }
  }

  /** Expands a list by itself, apart from whatever follows it. `step` may take the place of `next`. */
  expandAll(tokens: readonly Token[], step = (): Token => this.next()): Token[] {
    const last = tokens.at(-1);
    if (!last) return [];
    if (++this.depth > LIMITS.nesting)
      this.reporter.fatal(last, `macro calls are nested more than ${LIMITS.nesting} deep`);
    this.spend(tokens.length, last);
    this.contexts.push({ macro: undefined, tokens: [...tokens, makeToken("end", "", last)], index: 0 });
    const result: Token[] = [];
    for (let token = step(); token.kind !== "end"; token = step()) result.push(token);
    this.depth--;
    return result;
  }

  /** The next token, not expanded. */
  read(): Token {
    for (let context = this.contexts.at(-1); context; context = this.contexts.at(-1)) {
      const token = context.tokens[context.index++];
      if (token) return token.kind === "name" ? this.paint(token) : token;
      if (context.macro) this.active.delete(context.macro);
      this.contexts.pop();
    }
    return this.source.next();
  }

  /** Counts tokens against the limit. */
  spend(tokens: number, place: Place): void {
    this.spent += tokens;
    if (this.spent <= LIMITS.tokens) return;
    this.reporter.fatal(place, `the file and its macros expand to more than ${LIMITS.tokens} tokens`);
  }

  private paint(name: Token): Token {
    const macro = this.active.size > 0 && this.source.lookup(name);
    return macro && this.active.has(macro) ? makeToken("name", name.text, name, name.spaced, true) : name;
  }

  /** Pushes the expansion, unless this is the name of a function-like macro without arguments. */
  private expand(name: Token, macro: Macro): boolean {
    if (macro.parameters) {
      const following = this.read();
      if (following.text !== "(") {
        this.contexts.push({ macro: undefined, tokens: [following], index: 0 });
        return false;
      }
    }
    const args = macro.parameters ? this.readArguments(name, macro, macro.parameters.length) : [];
    const expanded: Token[][] = [];
    const expandedArgument = (index: number): Token[] => (expanded[index] ??= this.expandAll(args[index] ?? []));
    const spend = (count: number): void => this.spend(count, name);
    const tokens = substitute({ name, macro, args, reporter: this.reporter, expandedArgument, spend }, macro.body);
    if (tokens[0] && tokens[0].spaced !== name.spaced) tokens[0] = respace(tokens[0], name.spaced);
    this.contexts.push({ macro, tokens, index: 0 });
    this.active.add(macro);
    this.source.expanded?.(name);
    return true;
  }

  private readArguments(name: Token, macro: Macro, count: number): Token[][] {
    let current: Token[] = [];
    const args = [current];
    let depth = 0;
    for (let token = this.read(); token.text !== ")" || depth > 0; token = this.read()) {
      if (token.kind === "end") this.reporter.fatal(name, `unterminated argument list invoking macro '${name.text}'`);
      if (token.text === "(") depth++;
      else if (token.text === ")") depth--;
      if (token.kind === "directive") this.source.directive?.();
      else if (token.text === "," && depth === 0 && !(macro.variadic && args.length === count))
        args.push((current = []));
      else current.push(token);
    }
    const given = count === 0 && args.length === 1 && current.length === 0 ? 0 : args.length;
    if (given !== count && !(macro.variadic && given === count - 1)) {
      const wanted = macro.variadic ? `at least ${count - 1} arguments` : `${count} argument${count === 1 ? "" : "s"}`;
      this.reporter.error(
        name,
        `macro '${name.text}' takes ${wanted}, not ${given}`,
        note("it is defined here", macro.place),
      );
    }
    return args;
  }
}
