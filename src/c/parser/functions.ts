import { Abandoned } from "../reporter";
import { canReachEnd } from "../semantics/flow";
import { quoted } from "../semantics/nodes";
import type { Variable } from "../tree";
import { INT, isComplete } from "../type-rules";
import { computeSizes, declareFunction } from "./declarations";
import { type Declarator, declarator, failIncomplete } from "./declarators";
import { checkJumps } from "./labels";
import { declareParameter, type ParameterList } from "./parameters";
import type { OpenFunction, Parser } from "./parser";
import { type Specifiers, specifiers, startsType } from "./specifiers";
import { blockIn } from "./statements";

/** function-definition = specifiers declarator old-style-declaration* block */
export function functionDefinition(
  parser: Parser,
  common: Specifiers,
  declared: Declarator,
  list: ParameterList,
): void {
  const { symbols, reporter } = parser;
  const name = declared.place;
  if (!symbols.atFileScope) {
    reporter.fatal(name, `nested functions are not supported; is a '}' missing before '${name.text}'?`);
  }
  const parameters = list.types ? list.variables : symbols.within(list.scope, () => oldStyleParameters(parser, list));
  const symbol = declareFunction(parser, common, declared);
  if (symbol.kind !== "function") throw new Abandoned();
  if (symbol.definition) symbols.conflict(name, symbol, `redefinition of '${name.text}'`);
  if (symbol.type.parameters && symbol.type.parameters.length !== parameters.length) {
    symbols.conflict(name, symbol, `the parameters of '${name.text}' do not match its prototype`);
  }
  const { result } = symbol.type;
  if (result.kind !== "void" && !isComplete(result))
    failIncomplete(parser, `the result of '${name.text}'`, result, name);
  for (const { name, type, place } of parameters) {
    if (!isComplete(type)) failIncomplete(parser, `parameter '${name}'`, type, place);
  }
  symbol.place = name;
  const open: OpenFunction = {
    symbol,
    locals: [],
    labels: new Map(),
    region: undefined,
    enclosing: { loop: false, switch: undefined },
  };
  const errors = reporter.errors;
  parser.function = open;
  try {
    const body = blockIn(parser, list.scope, computeSizes(parser, list.sizes));
    symbol.definition = { parameters, locals: open.locals, body, end: parser.peek(-1) };
    symbols.functions.push(symbol);
    if (reporter.errors > errors) return;
    checkJumps(parser);
    // Old code leaves the type out where it means void, and main returns 0 by itself.
    const mustReturn = result.kind !== "void" && common.origin === "written" && name.text !== "main";
    if (mustReturn && !symbol.neverReturns && canReachEnd(body)) {
      reporter.warn(parser.peek(-1), `control reaches the end of '${name.text}', which must return ${quoted(result)}`);
    }
  } finally {
    parser.function = undefined;
  }
}

/** old-style-declaration = specifiers declarator ("," declarator)* ";" */
function oldStyleParameters(parser: Parser, { names, scope, sizes }: ParameterList): Variable[] {
  while (startsType(parser)) {
    const common = specifiers(parser);
    do {
      const { name, place } = declareParameter(parser, declarator(parser, common, "named"));
      if (!names.some(({ text }) => text === name)) parser.reporter.error(place, `'${name}' is not a parameter`);
    } while (parser.accept(","));
    parser.expect(";");
  }
  sizes.push(...parser.pendingSizes.splice(0));
  return names.map((name, index) => {
    if (names.findIndex(({ text }) => text === name.text) < index)
      parser.reporter.error(name, `redefinition of '${name.text}'`);
    const declared = scope.names.get(name.text);
    if (declared?.kind === "variable") return declared;
    parser.reporter.warn(name, `the type of '${name.text}' defaults to 'int'`);
    return declareParameter(parser, { name, place: name, type: INT });
  });
}
