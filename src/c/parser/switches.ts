import { wrap } from "../integers";
import { note } from "../reporter";
import { promote } from "../semantics/conversions";
import { quoted } from "../semantics/nodes";
import type { Statement } from "../tree";
import { constantExpression, expression } from "./expressions";
import { checkEntry } from "./labels";
import type { OpenSwitch, Parser } from "./parser";
import { substatement } from "./statements";

/** switch-statement = "switch" "(" expression ")" substatement */
export function switchStatement(parser: Parser): Statement {
  const place = parser.advance();
  parser.expect("(");
  const value = promote(parser, expression(parser));
  parser.expect(")");
  if (value.type.kind !== "integer")
    return parser.reporter.fail(value.place, `a switch needs an integer, not ${quoted(value.type)}`);
  const open: OpenSwitch = {
    region: parser.currentFunction().region,
    type: value.type,
    cases: [],
    otherwise: undefined,
  };
  const body = substatement(parser, { switch: open });
  checkOverlaps(parser, open);
  return { kind: "switch", place, value, cases: open.cases, otherwise: open.otherwise, body };
}

/** case-label = ("case" constant-expression ("..." constant-expression)? | "default") ":" */
export function caseLabel(parser: Parser): Statement {
  const { reporter } = parser;
  const place = parser.advance();
  const { enclosing, region } = parser.currentFunction();
  const open = enclosing.switch ?? reporter.fail(place, `'${place.text}' is not within a switch`);
  checkEntry(parser, open.region, region, place);
  const label = { name: place.text };
  if (place.text === "default") {
    if (open.otherwise) reporter.error(place, "multiple default labels in one switch");
    open.otherwise = label;
  } else {
    const low = wrap(constantExpression(parser), open.type);
    const high = parser.accept("...") ? wrap(constantExpression(parser), open.type) : low;
    if (low <= high) open.cases.push({ low, high, label, place });
    else reporter.warn(place, "the range of this case is empty");
  }
  parser.expect(":");
  return { kind: "label", place, label };
}

function checkOverlaps(parser: Parser, { cases }: OpenSwitch): void {
  const sorted = cases.toSorted((left, right) => Number(left.low - right.low));
  sorted.forEach(({ low, place }, index) => {
    const previous = sorted[index - 1];
    if (previous && low <= previous.high)
      parser.reporter.error(place, `duplicate case value ${low}`, note("it is also used here", previous.place));
  });
}
