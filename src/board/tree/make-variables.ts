/** The variables of a Makefile, and the expansion of text that refers to them. */

import { InputError } from "../../common/errors";
import { substitutePattern, TEXT_FUNCTIONS, wordsOf } from "./make-functions";

/** All expansions of one tree may make this many characters. A Pintos tree needs about a hundredth of it. */
const MOST_CHARACTERS = 20_000_000;
const MOST_DEPTH = 100;

interface Variable {
  readonly text: string;
  /** Set with `:=`, so its text has been expanded. */
  readonly isSimple: boolean;
}

/** What an expansion needs from outside. */
export interface MakeEnvironment {
  charactersMade: number;
  /** `$(eval text)` */
  evaluate(text: string): void;
  /** `$(wildcard pattern)` */
  wildcard(pattern: string): string[];
}

export class Variables {
  private depth = 0;

  constructor(
    private readonly environment: MakeEnvironment,
    private readonly values = new Map<string, Variable>(),
  ) {}

  copy(): Variables {
    return new Variables(this.environment, new Map(this.values));
  }

  isDefined(name: string): boolean {
    return (this.values.get(name)?.text ?? "") !== "";
  }

  assign(name: string, operator: string, text: string): void {
    const old = this.values.get(name);
    if (operator === "?=" && old) return;
    const kept = operator === "+=" ? old : undefined;
    const isSimple = kept?.isSimple ?? operator.startsWith(":");
    const added = operator === "!=" ? "" : isSimple ? this.expand(text) : text;
    this.values.set(name, { text: kept?.text ? `${kept.text} ${added}` : added, isSimple });
  }

  expand(text: string): string {
    if (++this.depth > MOST_DEPTH) throw new InputError("a variable refers to itself");
    let result = "";
    let done = 0;
    for (let start = text.indexOf("$"); start >= 0; start = text.indexOf("$", done)) {
      const next = text[start + 1] ?? "";
      const end = next === "(" || next === "{" ? closingIndex(text, start + 1) : start + 1;
      const value = next === "$" ? "$" : this.reference(end > start + 1 ? text.slice(start + 2, end) : next);
      result += text.slice(done, start) + value;
      done = end + 1;
      this.spend(value.length + end - start);
    }
    this.depth--;
    return result + text.slice(done);
  }

  private spend(characters: number): void {
    this.environment.charactersMade += characters;
    if (this.environment.charactersMade > MOST_CHARACTERS)
      throw new InputError("its variables expand to too much text");
  }

  /** What stands between `$(` and `)`. */
  private reference(inside: string): string {
    const [call, name] = /^([a-z-]+)[ \t]+/.exec(inside) ?? [];
    if (call !== undefined && name !== undefined) return this.callFunction(name, inside.slice(call.length));
    const expanded = this.expand(inside);
    const [, variable, from, to = ""] = /^([^:]*):([^=]*)=(.*)$/.exec(expanded) ?? [];
    if (variable === undefined || from === undefined) return this.valueOf(expanded);
    const stem = from.includes("%") ? "" : "%";
    return substitutePattern(stem + from, stem + to, this.valueOf(variable));
  }

  private valueOf(name: string): string {
    const { text = "", isSimple = true } = this.values.get(name) ?? {};
    return isSimple ? text : this.expand(text);
  }

  private callFunction(name: string, rest: string): string {
    switch (name) {
      case "foreach": {
        const [variable = "", list = "", body = ""] = splitArguments(rest, 3);
        const expandFor = (word: string): string => this.expandWith([[variable.trim(), word]], body);
        return wordsOf(this.expand(list)).map(expandFor).join(" ");
      }
      case "if": {
        const [test = "", then = "", otherwise = ""] = splitArguments(rest, 3);
        return this.expand(this.expand(test).trim() === "" ? otherwise : then);
      }
      case "call": {
        const args = splitArguments(rest, Infinity).map((arg, index) => [String(index), this.expand(arg)] as const);
        return this.expandWith(args, this.values.get(args[0]?.[1].trim() ?? "")?.text ?? "");
      }
      case "eval":
        this.environment.evaluate(this.expand(rest));
        return "";
      case "wildcard":
        return wordsOf(this.expand(rest))
          .flatMap((pattern) => this.environment.wildcard(pattern))
          .join(" ");
      default: {
        const run = TEXT_FUNCTIONS.get(name);
        if (!run) return "";
        const args = splitArguments(rest, run.length).map((arg) => this.expand(arg));
        if (args.length < run.length) throw new InputError(`the function '${name}' needs ${run.length} arguments`);
        // The result may be as long as the product of two arguments.
        this.spend((args.at(-2)?.length ?? 0) * ((args.at(-1)?.length ?? 0) >> 4));
        return run(...args);
      }
    }
  }

  private expandWith(bindings: readonly (readonly [string, string])[], text: string): string {
    const saved = bindings.map(([name]) => [name, this.values.get(name)] as const);
    for (const [name, value] of bindings) this.values.set(name, { text: value, isSimple: true });
    this.spend(text.length + 1);
    const result = this.expand(text);
    for (const [name, old] of saved) {
      if (old) this.values.set(name, old);
      else this.values.delete(name);
    }
    return result;
  }
}

/** The index of the bracket that closes the one at `open`, or the text's length. */
function closingIndex(text: string, open: number): number {
  const [opener, closer] = text[open] === "(" ? "()" : "{}";
  let depth = 0;
  for (let index = open; index < text.length; index++) {
    if (text[index] === opener) depth++;
    else if (text[index] === closer && --depth === 0) return index;
  }
  return text.length;
}

/** The index of the first of these characters that lies outside all brackets, or -1. */
export function indexOutsideBrackets(text: string, characters: string): number {
  for (let index = 0; index < text.length; index++) {
    const character = text[index] ?? "";
    if (characters.includes(character)) return index;
    if (character === "(" || character === "{") index = closingIndex(text, index);
  }
  return -1;
}

export function splitArguments(text: string, most: number): string[] {
  const args: string[] = [];
  let rest = text;
  for (let comma; args.length < most - 1 && (comma = indexOutsideBrackets(rest, ",")) >= 0;) {
    args.push(rest.slice(0, comma));
    rest = rest.slice(comma + 1);
  }
  return [...args, rest];
}
