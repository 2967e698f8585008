// The last section of docs/signals.md is made from the table that `compare` uses. `npm run generate` writes it.
import { ORIGIN_NAMES, RULES } from "../src/marking/compare/rules";

const HEADING = "## Where each rule comes from";

export function withRuleOrigins(page: string): string {
  const rows = Object.entries(RULES).map(
    ([id, { origin, ours = "", section }]) =>
      `| [${id}](implementing-signals.md#${section}) | ${ORIGIN_NAMES[origin]} | ${ours} |`,
  );
  return `${page.split(HEADING)[0].trimEnd()}

${HEADING}

The assignment gives its calls the meaning that they have in Linux, so Linux's rules are required too. No test of the
[suite](teachers.md) fails a kernel on our choice.

| Rule | Is | Within it, our choice is |
|---|---|---|
${rows.join("\n")}

<!-- This section is generated from src/marking/compare/rules.ts by \`npm run generate\`. -->
`;
}
