import type { Fact } from "./signal-record";
import { RULES, type RuleId } from "./rules";

/** The rule that explains a departure. */
export interface Diagnosis {
  readonly rule: RuleId;
  /** What the kernel seems to do, as a clause. */
  readonly symptom: string;
  /** What the reference did that shows the rule at work. */
  readonly evidence: readonly Fact[];
  /** Another rule that the same output could break. */
  readonly otherwise?: RuleId;
  /** The departure is in one of the details that are our choice, though the rule is not. */
  readonly isDetail?: boolean;
  /** The test's checker has named the rule, and `symptom` is its sentence on what is required. */
  readonly isStated?: boolean;
}

export function isOurChoice({ rule, isDetail }: Diagnosis): boolean {
  return RULES[rule].origin === "ours" || isDetail === true;
}
