import type { DataModel } from "../data-model";
import type { Token } from "../preprocessor/token";
import { floatingType, NO_FLOATING_POINT } from "../semantics/floating";
import { BOOL, CHAR, INT, integerType, pointerTo, qualify, VOID } from "../type-rules";
import type { CType, IntegerType } from "../types";
import { alignment, type Attributes, attributes } from "./attributes";
import { typeName } from "./declarators";
import { expression } from "./expressions";
import { BASIC_TYPES, FLOATING_TYPES, SPECIFIERS, STORAGE_CLASSES, UNSUPPORTED_SPECIFIERS } from "./keywords";
import type { Parser } from "./parser";
import { enumSpecifier, recordSpecifier } from "./tagged-types";
import { failUnknownType } from "./unknown-names";

export interface Specifiers {
  readonly type: CType;
  /** How the type was given: not at all, which means `int`, or by `__auto_type`. */
  readonly origin: "written" | "omitted" | "inferred";
  readonly storage: string | undefined;
  readonly inline: boolean;
  readonly attributes: Attributes;
}

/** The specifiers read so far. */
interface Seen {
  /** A type given by a typedef name, a tag or `typeof`. */
  named: CType | undefined;
  storage: string | undefined;
  readonly basic: string[];
  readonly others: string[];
  readonly attributes: Attributes;
}

/** The basic type keywords other than `signed` and `unsigned`, sorted. */
const RANKS: Partial<Record<string, IntegerType["rank"]>> = {
  "": "int",
  int: "int",
  char: "char",
  short: "short",
  "int short": "short",
  long: "long",
  "int long": "long",
  "long long": "long long",
  "int long long": "long long",
};

export function startsType(parser: Parser, token = parser.token): boolean {
  return token.kind === "name" && (SPECIFIERS.has(token.text) || parser.symbols.lookup(token.text)?.kind === "typedef");
}

/** An undeclared name that stands as only a type can: `name other` or `name *other`. */
export function atUnknownType(parser: Parser): boolean {
  const next = parser.peek(1);
  if (next.text !== "*" && !parser.isIdentifier(next)) return false;
  return parser.isIdentifier() && !parser.symbols.lookup(parser.token.text);
}

/** specifiers = (storage-class | type-specifier | qualifier | "inline" | "_Alignas" alignment | attributes)* */
export function specifiers(parser: Parser): Specifiers {
  const start = parser.token;
  const seen: Seen = { named: undefined, basic: [], storage: undefined, others: [], attributes: {} };
  while (specifier(parser, seen));
  const { named, basic, storage, others } = seen;
  const type =
    named ?? basicType(basic, parser.model) ?? parser.reporter.fail(start, `'${basic.join(" ")}' is not a type`);
  return {
    type: qualify(type, { isConst: others.includes("const"), isVolatile: others.includes("volatile") }),
    origin: named || basic.length > 0 ? "written" : others.includes("__auto_type") ? "inferred" : "omitted",
    storage,
    inline: others.includes("inline"),
    attributes: others.includes("_Noreturn") ? { ...seen.attributes, noreturn: true } : seen.attributes,
  };
}

/** Reads one specifier, if there is one. Once there is a type, a typedef name is the name being declared. */
function specifier(parser: Parser, seen: Seen): boolean {
  const { text } = parser.token;
  if (text === "__attribute__") attributes(parser, seen.attributes);
  else if (SPECIFIERS.has(text) || text === "__extension__") keywordSpecifier(parser, parser.advance(), seen);
  else if (seen.named || seen.basic.length > 0 || seen.others.includes("__auto_type")) return false;
  else {
    seen.named = typedefName(parser);
    return seen.named !== undefined;
  }
  return true;
}

function keywordSpecifier(parser: Parser, keyword: Token, seen: Seen): void {
  const { reporter } = parser;
  const { text } = keyword;
  if (FLOATING_TYPES.has(text)) reporter.fail(keyword, NO_FLOATING_POINT);
  if (UNSUPPORTED_SPECIFIERS.has(text)) reporter.fail(keyword, `'${text}' is not supported, as in Pintos`);
  const type = compoundSpecifier(parser, keyword);
  if (type ? seen.named || seen.basic.length > 0 : seen.named && BASIC_TYPES.has(text)) {
    reporter.fail(keyword, `two types in one declaration; is a ';' missing before '${text}'?`);
  }
  if (type) seen.named = type;
  else if (BASIC_TYPES.has(text)) seen.basic.push(text);
  else if (text === "_Alignas") alignment(parser, seen.attributes);
  else if (!STORAGE_CLASSES.has(text)) seen.others.push(text);
  else if (seen.storage) reporter.fail(keyword, `'${text}' cannot be combined with '${seen.storage}'`);
  else seen.storage = text;
}

function typedefName(parser: Parser): CType | undefined {
  const meaning = parser.symbols.lookup(parser.token.text);
  if (!meaning && atUnknownType(parser)) failUnknownType(parser, parser.token);
  if (meaning?.kind !== "typedef") return undefined;
  parser.advance();
  return meaning.type;
}

/** What follows a keyword that makes a whole type. */
function compoundSpecifier(parser: Parser, keyword: Token): CType | undefined {
  switch (keyword.text) {
    case "struct":
      return parser.nested(() => recordSpecifier(parser, "struct"));
    case "union":
      return parser.nested(() => recordSpecifier(parser, "union"));
    case "enum":
      return enumSpecifier(parser);
    case "typeof":
      return typeofOperand(parser);
    case "__builtin_va_list":
      return pointerTo(CHAR, parser.model);
    default:
      return undefined;
  }
}

/** typeof-operand = "(" (type-name | expression) ")" */
function typeofOperand(parser: Parser): CType {
  parser.expect("(");
  const type = startsType(parser) ? typeName(parser) : parser.unevaluated(() => parser.nested(expression)).type;
  parser.expect(")");
  return type;
}

function basicType(words: readonly string[], model: DataModel): CType | undefined {
  if (words.length === 1) {
    if (words[0] === "int") return INT;
    if (words[0] === "void") return VOID;
    if (words[0] === "char") return CHAR;
    if (words[0] === "_Bool") return BOOL;
  }
  const floating = /^(?:(float)|(?:long )?double|double long)$/.exec(words.join(" "));
  if (floating) return floatingType(floating[1] ? "float" : "double", model);
  const rest = words.filter((word) => !word.endsWith("signed"));
  const rank = RANKS[rest.sort().join(" ")];
  return rank && words.length - rest.length <= 1 ? integerType(rank, !words.includes("unsigned"), model) : undefined;
}
