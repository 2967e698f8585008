import type { Token } from "../preprocessor/token";
import { note, type Reporter } from "../reporter";
import type { Place } from "../source";
import type { EnumConstant, FunctionSymbol, Scope, Typedef, Variable } from "../tree";
import { compatible, composite } from "../type-rules";
import type { CType } from "../types";
import { newVariable, quoted } from "./nodes";

export type Named = Variable | FunctionSymbol | Typedef | EnumConstant;
export type Linkable = Variable | FunctionSymbol;

/** A scope that the parser is still filling. */
export interface OpenScope extends Scope {
  readonly names: Map<string, Named>;
  readonly tags: Map<string, CType>;
}

/** A mention of a function or an external variable, which the linker must resolve. */
export interface Use {
  readonly symbol: Linkable;
  readonly place: Place;
  readonly within: FunctionSymbol | undefined;
}

/** A call of a function that has not been declared, with the types of its arguments. */
export interface UndeclaredCall {
  readonly symbol: FunctionSymbol;
  readonly place: Place;
  readonly args: readonly CType[];
}

export function openScope(parent: Scope | undefined): OpenScope {
  return { parent, names: new Map(), tags: new Map() };
}

/** The scope and those around it, innermost first. */
export function scopeChain(scope: Scope | undefined): Scope[] {
  return scope ? [scope, ...scopeChain(scope.parent)] : [];
}

/** The names of one unit, and what the linker must know of them. */
export class Symbols {
  readonly fileScope: OpenScope;
  scope: OpenScope;
  readonly functions: FunctionSymbol[] = [];
  /** Each variable that the unit defines outside the stack, with the function that holds it. */
  readonly variables = new Map<Variable, FunctionSymbol | undefined>();
  readonly uses: Use[] = [];
  readonly undeclaredCalls: UndeclaredCall[] = [];
  /** Declared `inline`, or `weak`: another unit's definition may take its place. */
  readonly weak = new Set<Linkable>();
  readonly implicit = new Set<Linkable>();
  /** The names with linkage, wherever they were declared. */
  private readonly linked = new Map<string, Linkable>();

  constructor(
    private readonly reporter: Reporter,
    outer?: Scope,
  ) {
    this.scope = this.fileScope = openScope(outer);
  }

  get atFileScope(): boolean {
    return this.scope === this.fileScope;
  }

  lookup(name: string): Named | undefined {
    for (let scope: Scope | undefined = this.scope; scope; scope = scope.parent) {
      const found = scope.names.get(name);
      if (found) return found;
    }
    return undefined;
  }

  lookupTag(tag: string): CType | undefined {
    for (let scope: Scope | undefined = this.scope; scope; scope = scope.parent) {
      const found = scope.tags.get(tag);
      if (found) return found;
    }
    return undefined;
  }

  within<Result>(scope: OpenScope, parse: () => Result): Result {
    const outer = this.scope;
    this.scope = scope;
    try {
      return parse();
    } finally {
      this.scope = outer;
    }
  }

  /** Gives a name its meaning in the current scope. */
  declare(name: Token, meaning: Named): void {
    const previous = this.scope.names.get(name.text);
    if (previous && previous !== meaning && !isReplaceable(previous, name)) {
      if (previous.kind !== meaning.kind)
        this.conflict(name, previous, `'${name.text}' redeclared as a different kind of symbol`);
      if (previous.kind !== "typedef") this.conflict(name, previous, `redefinition of '${name.text}'`);
      this.checkTypes(name, previous, meaning.type);
    }
    this.scope.names.set(name.text, meaning);
  }

  /** Declares a function, or a variable with linkage. `storage` is none where it follows an earlier declaration's. */
  declareLinked(name: Token, type: CType, storage: "static" | "external" | undefined): Linkable {
    let previous = this.linked.get(name.text);
    if (previous && isReplaceable(previous, name) && (storage === "static" || !compatible(previous.type, type)))
      previous = undefined;
    const symbol = previous
      ? this.redeclare(name, previous, type, storage)
      : newLinkable(name, type, storage ?? "external");
    this.declare(name, symbol);
    this.linked.set(name.text, symbol);
    return symbol;
  }

  /** Declares, outside functions, a name that the unit has not met before. */
  addLinked(symbol: Linkable): void {
    this.fileScope.names.set(symbol.name, symbol);
    this.linked.set(symbol.name, symbol);
  }

  isLinked(name: string): boolean {
    return this.linked.has(name);
  }

  /** For a call of a name that is not in scope. */
  declareImplicitly(name: Token, type: CType): Linkable {
    const known = this.linked.get(name.text);
    if (known) return known;
    const symbol = newLinkable(name, type, "external");
    this.linked.set(name.text, symbol);
    this.implicit.add(symbol);
    return symbol;
  }

  private redeclare(
    name: Token,
    previous: Linkable,
    type: CType,
    storage: "static" | "external" | undefined,
  ): Linkable {
    if ((previous.kind === "function") !== (type.kind === "function")) {
      this.conflict(name, previous, `'${name.text}' redeclared as a different kind of symbol`);
    }
    if (storage && storage !== previous.storage) {
      const [now, before] = storage === "static" ? ["static", "non-static"] : ["non-static", "static"];
      this.conflict(name, previous, `${now} declaration of '${name.text}' follows ${before} declaration`);
    }
    if (this.implicit.has(previous) && type.kind === "function" && type.result.kind === "void") {
      const message = `conflicting types for '${name.text}'; have ${quoted(type)}`;
      this.reporter.warn(name, message, note("it was implicitly declared here", previous.place));
    } else this.checkTypes(name, previous, type);
    const merged = this.implicit.delete(previous) ? type : composite(previous.type, type);
    if (previous.kind === "variable") previous.type = merged;
    else if (merged.kind === "function") previous.type = merged;
    return previous;
  }

  private checkTypes(name: Token, previous: Named, type: CType): void {
    if (!compatible(previous.type, type))
      this.conflict(name, previous, `conflicting types for '${name.text}'; have ${quoted(type)}`);
  }

  conflict(name: Token, previous: Named, message: string): never {
    const how = previous.kind === "function" && this.implicit.has(previous) ? "implicitly " : "";
    return this.reporter.fail(
      name,
      message,
      note(`it was ${how}declared here with type ${quoted(previous.type)}`, previous.place),
    );
  }
}

function newLinkable(name: Token, type: CType, storage: "static" | "external"): Linkable {
  if (type.kind === "function") return { kind: "function", name: name.text, type, place: name, storage };
  return newVariable(name.text, type, storage, name);
}

/** Our headers declare a few functions that Pintos's or a libc's do not, so a user may have taken the name. */
function isReplaceable(previous: Named, name: Token): boolean {
  return previous.kind === "function" && previous.place.file.isBundled && !previous.definition && !name.file.isBundled;
}
