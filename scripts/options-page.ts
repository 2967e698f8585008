// docs/options.md is made from the options' schema. `npm run generate` writes it.
import { flagOf, negatedFlagOf } from "../src/run/flags";
import { DEFAULTS, OPTION_HELP, OPTION_NAMES, expectation, schemaOf } from "../src/run/options";

function row(name: string): string {
  const { description, value, letter } = OPTION_HELP[name];
  const switchFlag = DEFAULTS[name] === true ? negatedFlagOf(name) : flagOf(name);
  const flags = value ? [...(letter ? [`-${letter} ${value}`] : []), `${flagOf(name)} ${value}`] : [switchFlag];
  const cells = [
    `\`${name}\``,
    flags.map((flag) => `\`${flag}\``).join(", "),
    expectation(schemaOf(name)),
    name in DEFAULTS ? `\`${DEFAULTS[name]}\`` : "",
    description.replaceAll("*", "\\*"),
  ];
  return `| ${cells.join(" | ")} |`;
}

export function optionsPage(): string {
  return `# Options

An option is a flag of a [command](commands.md) or an attribute in \`launch.json\`. A comment in the program sets
defaults for it; flags and attributes win, and lists are joined:

\`\`\`c
// pintoscope: --scheduler priority --max-ticks 500
\`\`\`

Paths in such a comment start at the file's folder. A flag for a list can be repeated, and each switch has a \`--no-\` form.

| Attribute | Flag | Values | Default | Meaning |
|---|---|---|---|---|
${OPTION_NAMES.map(row).join("\n")}

<!-- Generated from src/run/options.ts by \`npm run generate\`. -->
`;
}
