import { didYouMean } from "../../common/suggest";
import { type DataModel, ILP32 } from "../data-model";
import { CHARACTERS_PER_TOKEN, LIMITS } from "../limits";
import { Abandoned, note, ignoreAbandoned, type Reporter } from "../reporter";
import type { SourceFile } from "../source";
import { evaluateCondition } from "./condition";
import { Expander, type TokenSource } from "./expander";
import type { HeaderLookup, HeaderName, Includes } from "./includes";
import { type Macro, parseMacro, sameMacro } from "./macros";
import { type Directive, OpenFile, type SkippedGroup } from "./open-file";
import { type Packing, Pragmas } from "./pragmas";
import { macroFromText, predefinedMacro } from "./predefined";
import { scanText } from "./scanner";
import { findSection, keepSection, MacroLog, type Section } from "./sections";
import { reportStray } from "./strays";
import { makeToken, spell, type Token } from "./token";

export interface Preprocessed {
  /** The last one is an `end`. */
  readonly tokens: readonly Token[];
  readonly macros: ReadonlyMap<string, Macro>;
  readonly model: DataModel;
  readonly packings: readonly Packing[];
  readonly skipped: readonly SkippedGroup[];
}

const DIRECTIVES = "include define undef if ifdef ifndef elif else endif error warning pragma line".split(" ");

/** Turns one file, and those that it includes, into the tokens of a unit. */
export class Preprocessor implements TokenSource {
  /** Each search for a header so far. */
  readonly lookups: HeaderLookup[] = [];
  private readonly output: Token[] = [];
  private readonly skipped: SkippedGroup[] = [];
  private readonly macros = new Map<string, Macro>();
  private readonly pragmas = new Pragmas(this.macros);
  private readonly guards = new Map<SourceFile, string | undefined>();
  private readonly includers: [OpenFile, Section[] | undefined][] = [];
  private readonly expander: Expander;
  private current: OpenFile;
  /** The known results of the current file's next section. None if its results are not kept. */
  private knownSections: Section[] | undefined;
  private log: MacroLog | undefined;
  private included = 0;
  private counter = 0;

  constructor(
    file: SourceFile,
    private readonly includes: Includes,
    private readonly reporter: Reporter,
    private readonly model: DataModel = ILP32,
    private readonly firstSectionsOf?: (header: SourceFile) => Section[],
  ) {
    this.expander = new Expander(this, reporter);
    this.current = new OpenFile(file, reporter);
  }

  async run(defines: readonly string[]): Promise<Preprocessed> {
    for (const define of defines) this.defineFromOption(define);
    for (;;) {
      const ending = this.repeatSection() ?? this.readSection();
      if ("operands" in ending) {
        await this.executeWithFiles(ending).catch(ignoreAbandoned);
        continue;
      }
      this.guards.set(this.current.file, this.current.close());

      const includer = this.includers.pop();
      if (!includer) {
        this.output.push(ending);
        return {
          tokens: this.output,
          model: this.model,
          macros: this.macros,
          packings: this.pragmas.packings,
          skipped: this.skipped,
        };
      }
      [this.current, this.knownSections] = includer;
    }
  }

  /** Copies the result of the next section, if an earlier unit has read it with the same macros. */
  private repeatSection(): Directive | Token | undefined {
    const section = this.knownSections && findSection(this.knownSections, this.macros);
    if (!section) return undefined;
    const { ending } = section;
    this.expander.spend(section.cost, "operands" in ending ? ending.name : ending);
    for (const [name, macro] of section.macros.written) this.setMacro(name, macro);
    for (const token of section.tokens) this.output.push(token);
    for (const group of section.skipped) this.skipped.push(group);
    this.current = section.file.copy(this.reporter);
    this.knownSections = section.next;
    return ending;
  }

  /** Reads up to a directive that needs a file, or else to the end, and keeps the result for later units. */
  private readSection(): Directive | Token {
    const [firstToken, firstGroup, spent] = [this.output.length, this.skipped.length, this.expander.spent];
    const macros = (this.log = this.knownSections && new MacroLog());
    const ending = this.readUpToFileDirective();
    this.log = undefined;
    if (this.reporter.diagnostics.length > 0) this.stopRecording();
    if (!macros || !this.knownSections) return ending;
    const next: Section[] = [];
    keepSection(this.knownSections, {
      macros,
      tokens: this.output.slice(firstToken),
      skipped: this.skipped.slice(firstGroup),
      cost: this.expander.spent - spent,
      ending,
      file: this.current.copy(this.reporter),
      next,
    });
    this.knownSections = next;
    return ending;
  }

  private readUpToFileDirective(): Directive | Token {
    for (;;) {
      const token = this.copyText();
      if (token.kind !== "directive") return token;
      const directive = this.current.readDirective();
      if (directive && readsFiles(directive)) return directive;
      if (directive) this.execute(directive);
    }
  }

  /** The rest of this file depends on more than macros, or changes more than they do. */
  private stopRecording(): void {
    this.knownSections = undefined;
  }

  private getMacro(name: string): Macro | undefined {
    const macro = this.macros.get(name);
    this.log?.noteRead(name, macro);
    return macro;
  }

  private setMacro(name: string, macro: Macro | undefined): void {
    this.log?.written.set(name, macro);
    if (macro) this.macros.set(name, macro);
    else this.macros.delete(name);
  }

  private pragma(tokens: readonly Token[]): void {
    this.stopRecording();
    this.pragmas.execute(tokens, this.current.file, this.output.length);
  }

  private async find(header: HeaderName): Promise<SourceFile | undefined> {
    const includer = this.current.file;
    const found = await this.includes.find(header, includer);
    this.lookups.push({ header, includer, found });
    return found;
  }

  next(): Token {
    const token = this.current.next();
    this.expander.spend(1, token);
    return token;
  }

  directive(): void {
    const directive = this.current.readDirective();
    if (directive) this.execute(directive);
  }

  lookup(name: Token): Macro | undefined {
    return this.getMacro(name.text) ?? (name.text.startsWith("_") ? this.builtInMacro(name) : undefined);
  }

  expanded(name: Token): void {
    if (name.text === "__COUNTER__") this.counter++;
  }

  private builtInMacro(name: Token): Macro | undefined {
    const text = this.changingValue(name);
    return text === undefined
      ? predefinedMacro(name, this.reporter, this.model)
      : macroFromText(name, String(text), this.reporter);
  }

  private changingValue(name: Token): string | number | undefined {
    switch (name.text) {
      case "__LINE__":
        return name.line + this.current.lineOffset;
      case "__FILE__":
      case "__FILE_NAME__":
        return this.current.nameLiteral;
      case "__INCLUDE_LEVEL__":
        this.stopRecording();
        return this.includers.length;
      case "__COUNTER__":
        this.stopRecording();
        return this.counter;
      default:
        return undefined;
    }
  }

  /** Copies tokens to the output, and returns the directive or the end that stops it. */
  private copyText(): Token {
    let strayLine = 0;
    for (;;) {
      const token = this.expander.next();
      if (token.kind === "directive" || token.kind === "end") return token;
      if (token.text === "_Pragma") this.pragmaOperator(token);
      else if (token.kind !== "stray") this.output.push(token);
      else if (token.line !== strayLine) {
        strayLine = token.line;
        reportStray(token, this.reporter);
      }
    }
  }

  private execute(directive: Directive): void {
    try {
      this.dispatch(directive);
    } catch (error) {
      ignoreAbandoned(error);
    }
  }

  private dispatch(directive: Directive): void {
    const { name, operands } = directive;
    switch (name.text) {
      case "define":
        return this.define(this.macroName(directive), operands.slice(1));
      case "undef":
        return this.setMacro(this.macroName(directive).text, undefined);
      case "if":
      case "ifdef":
      case "ifndef":
        return this.beginIf(directive);
      case "elif":
      case "elifdef":
      case "elifndef":
      case "else":
        return this.current.nextGroup(name, () => name.text === "else" || this.holds(directive));
      case "endif":
        return this.current.endIf(name);
      case "error":
        return this.reporter.error(name, `#error ${spell(operands)}`);
      case "warning":
        return this.reporter.warn(name, `#warning ${spell(operands)}`);
      case "pragma":
        return this.pragma(operands);
      case "line":
        return this.setLine(name, this.expander.expandAll(operands));
      case "ident":
        return;
      case "include":
        return this.reporter.fatal(name, "#include cannot stand among a macro's arguments");
      default:
        if (name.kind === "number") return this.setLine(name, [name, ...operands]);
        if (name.kind === "stray") return reportStray(name, this.reporter);
        this.reporter.error(name, `invalid preprocessing directive #${name.text}${didYouMean(name.text, DIRECTIVES)}`);
    }
  }

  private beginIf(directive: Directive): void {
    const skipped = this.current.beginIf(directive, this.holds(directive));
    if (skipped) this.skipped.push(skipped);
  }

  private macroName({ name, operands: [macro] }: Directive): Token {
    if (macro?.kind === "name" && macro.text !== "defined") return macro;
    this.rejectStray(macro);
    return this.reporter.fail(macro ?? name, `#${name.text} needs a macro's name`);
  }

  private rejectStray(token: Token | undefined): void {
    if (token?.kind !== "stray") return;
    reportStray(token, this.reporter);
    throw new Abandoned();
  }

  private define(name: Token, tokens: readonly Token[]): void {
    const macro = parseMacro(name, tokens, this.reporter);
    const previous = this.getMacro(name.text);
    if (previous && !sameMacro(previous, macro)) {
      this.reporter.warn(name, `'${name.text}' redefined`, note("the previous definition is here", previous.place));
    }
    this.expander.spend(tokens.length, name);
    this.setMacro(name.text, macro);
  }

  private defineFromOption(define: string): void {
    const text = `define ${define.includes("=") ? define.replace("=", " ") : `${define} 1`}`;
    const [name, ...operands] = scanText("<command-line>", text, this.reporter);
    if (name) this.execute({ name, operands });
  }

  /** A faulty condition counts as false, so that its `#endif` still has a partner. */
  private holds(directive: Directive): boolean {
    const { name, operands } = directive;
    try {
      if (name.text.endsWith("def")) return this.isDefined(this.macroName(directive)) !== name.text.endsWith("ndef");
      const tokens = this.expander.expandAll(operands, () => this.nextInCondition());
      this.rejectStray(tokens.find(({ kind }) => kind === "stray"));
      return evaluateCondition(name, tokens, this.reporter);
    } catch (error) {
      ignoreAbandoned(error);
      return false;
    }
  }

  private nextInCondition(): Token {
    const token = this.expander.next();
    if (token.text !== "defined") return token;
    const first = this.expander.read();
    const name = first.text === "(" ? this.expander.read() : first;
    if (name.kind !== "name" || (name !== first && this.expander.read().text !== ")")) {
      this.reporter.fatal(token, "'defined' needs a macro's name, as in 'defined (NAME)'");
    }
    return makeToken("number", this.isDefined(name) ? "1" : "0", token);
  }

  private isDefined(name: Token): boolean {
    return name.text === "__has_include" || this.lookup(name) !== undefined;
  }

  private setLine(directive: Token, [number, file]: readonly Token[]): void {
    if (!number || !/^\d{1,10}$/.test(number.text))
      this.reporter.fail(number ?? directive, "#line needs a line number");
    this.stopRecording();
    this.current.lineOffset = Number(number.text) - directive.line - 1;
    if (file?.kind === "string") this.current.presumedName = file.text;
  }

  private pragmaOperator(operator: Token): void {
    const [open, literal, close] = [this.expander.next(), this.expander.next(), this.expander.next()];
    if (open.text !== "(" || literal.kind !== "string" || close.text !== ")") {
      this.reporter.fatal(operator, "_Pragma takes a string literal in parentheses");
    }
    const text = literal.text.slice(literal.text.indexOf('"') + 1, -1).replace(/\\(["\\])/g, "$1");
    this.pragma(scanText("<pragma>", text, this.reporter));
  }

  private async executeWithFiles({ name, operands }: Directive): Promise<void> {
    if (name.text.startsWith("include")) return this.include(name, operands);
    this.stopRecording();
    const tokens: Token[] = [];
    let query = -1;
    for (const token of operands) {
      if (token.text === "(" && tokens.at(-1)?.text === "__has_include") query = tokens.length - 1;
      if (token.text !== ")" || query < 0) tokens.push(token);
      else {
        const header = this.headerName(token, tokens.splice(query).slice(2));
        tokens.push(makeToken("number", (await this.find(header)) ? "1" : "0", token));
        query = -1;
      }
    }
    this.execute({ name, operands: tokens });
  }

  private async include(directive: Token, operands: readonly Token[]): Promise<void> {
    const header = this.headerName(directive, operands);
    const place = { ...(operands[0] ?? directive), length: header.path.length + 2 };
    const file = await this.find(header);
    if (!file) return this.reporter.error(place, ...this.includes.explainMissing(header));
    if (this.pragmas.isIncludedOnce(file) || this.macros.has(this.guards.get(file) ?? "")) return;
    if (this.includers.length >= LIMITS.includeDepth) {
      this.reporter.fatal(
        place,
        `#include is nested more than ${LIMITS.includeDepth} deep; does a header lack its guard?`,
      );
    }
    if (++this.included > LIMITS.includes)
      this.reporter.fatal(place, `more than ${LIMITS.includes} files are included`);
    this.expander.spend(file.text.length / CHARACTERS_PER_TOKEN, place);
    this.includers.push([this.current, this.knownSections]);
    this.current = new OpenFile(file, this.reporter);
    this.knownSections = this.firstSectionsOf?.(file);
  }

  private headerName(directive: Token, operands: readonly Token[]): HeaderName {
    const tokens = operands[0]?.kind === "name" ? this.expander.expandAll(operands) : operands;
    const [first] = tokens;
    if (first?.kind === "string" && /^"./.test(first.text)) return { path: first.text.slice(1, -1), quoted: true };
    const end = tokens.findIndex(({ text }) => text === ">");
    if (first?.text === "<" && end > 1) return { path: spell(tokens.slice(1, end)), quoted: false };
    this.rejectStray(first);
    return this.reporter.fail(first ?? directive, 'expected "FILENAME" or <FILENAME>');
  }
}

function readsFiles({ name: { text }, operands }: Directive): boolean {
  if (text === "if" || text === "elif") return operands.some((token) => token.text === "__has_include");
  return text === "include" || text === "include_next";
}
