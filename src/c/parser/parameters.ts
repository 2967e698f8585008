import { LIMITS } from "../limits";
import type { Token } from "../preprocessor/token";
import { newVariable, quoted } from "../semantics/nodes";
import { type OpenScope, openScope } from "../semantics/symbols";
import type { Variable } from "../tree";
import { pointerTo, unqualified } from "../type-rules";
import type { CType } from "../types";
import { declarator, type Declarator } from "./declarators";
import type { Parser, PendingSize } from "./parser";
import { atUnknownType, specifiers, startsType } from "./specifiers";

export interface ParameterList {
  /** In a definition, this is also the scope of the body. */
  readonly scope: OpenScope;
  /** None without a prototype. */
  readonly types: readonly CType[] | undefined;
  readonly variadic: boolean;
  readonly variables: readonly Variable[];
  /** The bare names of an old-style definition. */
  readonly names: readonly Token[];
  /** To be computed on entry. */
  readonly sizes: PendingSize[];
}

/** parameter-list = ("void" | name ("," name)* | parameter ("," parameter)* ("," "...")?)? ")" */
export function parameterList(parser: Parser): ParameterList {
  const scope = openScope(parser.symbols.scope);
  const firstSize = parser.pendingSizes.length;
  const variables: Variable[] = [];
  const names: Token[] = [];
  const hasPrototype = !parser.at(")") && (startsType(parser) || atUnknownType(parser) || !parser.isIdentifier());
  let variadic = false;
  parser.symbols.within(scope, () => {
    if (parser.at(")")) return;
    do {
      if (!hasPrototype) names.push(parser.identifier());
      else if (variables.length > 0 && parser.accept("...")) variadic = true;
      else variables.push(parameter(parser));
      if (names.length + variables.length > LIMITS.parameters) {
        parser.reporter.fatal(parser.peek(-1), `more than ${LIMITS.parameters} parameters`);
      }
    } while (!variadic && parser.accept(","));
  });
  parser.expect(")");
  if (variables.length === 1 && variables[0]?.type.kind === "void" && variables[0].name === "" && !variadic)
    variables.pop();
  const voided = variables.find(({ type }) => type.kind === "void");
  if (voided) parser.reporter.fail(voided.place, "'void' must be the only parameter, and have no name");
  for (const type of scope.tags.values()) {
    const message = `${quoted(type)} is first declared inside a parameter list, so it means nothing outside it`;
    parser.reporter.warn(variables[0]?.place, message);
  }
  const types = hasPrototype ? variables.map(({ type }) => unqualified(type)) : undefined;
  return { scope, types, variadic, variables, names, sizes: parser.pendingSizes.splice(firstSize) };
}

/** parameter = specifiers (declarator | abstract-declarator) */
function parameter(parser: Parser): Variable {
  const start = parser.index;
  const common = specifiers(parser);
  if (parser.index === start) parser.expected("a parameter's type");
  const declared = declarator(parser, common, "either");
  if (common.origin !== "written") parser.reporter.warn(declared.place, "the parameter's type defaults to 'int'");
  return declareParameter(parser, declared);
}

export function declareParameter(
  parser: Parser,
  { name, place, type }: Pick<Declarator, "name" | "place" | "type">,
): Variable {
  const target = type.kind === "array" ? type.element : type.kind === "function" ? type : undefined;
  const adjusted = target ? pointerTo(target, parser.model) : type;
  const variable = newVariable(name?.text ?? "", adjusted, "automatic", place);
  if (name) parser.symbols.declare(name, variable);
  return variable;
}
