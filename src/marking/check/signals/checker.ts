/** Reads a checker of the signal suite without Perl. `suite/signals.pm` describes its form. */

import { decodeSource } from "../../../common/decode";
import type { Host } from "../../../common/host";
import { dirname, join } from "../../../common/paths";
import { SIGNAL_NAMES } from "../../../target/signals";
import type { Facts, Party } from "./message";
import { SIGNALS_MODULE } from "./patterns";

/** What the kernel must do between two lines of the test. */
export type Mark =
  | { readonly kind: "message" | "merged" | "runs" | "does-not-run"; readonly facts: Facts; readonly hasFacts: boolean }
  | { readonly kind: "forbidden-line"; readonly line: string };

/** A line that the test must print, and what must come before it. */
export interface Step {
  readonly line: string;
  readonly mark: Mark | undefined;
}

export interface SignalChecker {
  readonly rule: string;
  /** A heading of the guide, as its anchor. */
  readonly section: string;
  /** The requirement, as a sentence. */
  readonly why: string;
  readonly alternatives: readonly (readonly Step[])[];
}

const FORM =
  /^(?:#.*\n|use (?:strict|warnings|tests::tests|tests::threads::signals);\n)+check_signals \("(\w+)", "([\w-]+)",((?:\s*(?:\. )?"[^"\\$@\n]*")+),\s*<<'EOF'(?:, <<'EOF')*\);\n([^]*\nEOF\n)pass;\n?$/;
const KINDS = { ">": "message", "=": "merged", "+": "runs", "-": "does-not-run" } as const;

/** None for any other checker, and for one whose `signals.pm` is not this release's. */
export async function readSignalChecker(host: Host, path: string, text: string): Promise<SignalChecker | undefined> {
  const [, rule, section = "", strings = "", documents = ""] = FORM.exec(text) ?? [];
  if (rule === undefined) return undefined;
  const module = await host.readFile(join(dirname(path), "signals.pm"));
  if (!module || decodeSource(module) !== SIGNALS_MODULE) return undefined;
  const why = Array.from(strings.matchAll(/"(.*)"/g), ([, part]) => part).join("");
  return { rule, section, why, alternatives: documents.split("\nEOF\n").slice(0, -1).map(stepsOf) };
}

function stepsOf(document: string): Step[] {
  const lines = document.split("\n");
  return lines.flatMap((line, index) => (line.startsWith("(") ? { line, mark: markOf(lines[index - 1] ?? "") } : []));
}

function markOf(line: string): Mark | undefined {
  if (line.startsWith("! ")) return { kind: "forbidden-line", line: line.slice(2) };
  const [sign, name, ...pairs] = line.split(" ");
  const kind = Object.entries(KINDS).find(([key]) => key === sign)?.[1];
  const signal = SIGNAL_NAMES.find((known) => known === name);
  if (!kind || !signal) return undefined;
  const values = pairs.map((pair): [string, number | Party] => {
    const [key = "", number, thread] = pair.split(/[=:]/);
    return [key, thread === undefined ? Number(number) : { tid: Number(number), name: thread }];
  });
  return { kind, facts: { ...Object.fromEntries(values), signal }, hasFacts: pairs.length > 0 };
}
