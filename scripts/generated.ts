import { withContributions } from "./manifest";
import { optionsPage } from "./options-page";
import { withRuleOrigins } from "./rule-origins";

/** The files that are made from the source, each with the function from its present text to its right one. */
export const GENERATED: Record<string, (text: string) => string> = {
  "package.json": withContributions,
  "docs/options.md": optionsPage,
  "docs/signals.md": withRuleOrigins,
};
