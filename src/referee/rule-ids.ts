import { InputError } from "../common/errors";
import { didYouMean } from "../common/suggest";

/** `docs/rules.md` has a section for each. */
export const RULE_IDS = [
  ...["K1", "K2", "K3", "K4", "K5", "K6", "K7", "K8", "K9", "K10"],
  ...["A1", "A2", "P1", "P2", "P3", "P4", "Q1", "Q2"],
  ...["S1", "S3", "S4", "S5", "S6", "M1", "M2", "M3", "M4", "M5", "D1", "D2", "D3"],
] as const;

export const ALL_RULES = "all";

/** Takes ids in either case, also several with commas between them. */
export function checkRuleIds(given: readonly string[]): string[] {
  const ids = given.flatMap((text) => text.split(/[\s,]+/).filter(Boolean));
  return ids.map((id) => {
    const known = [...RULE_IDS, ALL_RULES].find((each) => each.toLowerCase() === id.toLowerCase());
    if (known === undefined) throw new InputError(`there is no rule '${id}'${didYouMean(id, [...RULE_IDS])}`);
    return known;
  });
}
