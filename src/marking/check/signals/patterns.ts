/** The words by which a handler's message is read. They have one home, `suite/signals.pm`, which `make check` uses too. */

import suite from "bundled:suite";
import { SIGNAL_NAMES, type SignalName } from "../../../target/signals";

export const SIGNALS_MODULE = suite["signals.pm"] ?? "";

export type PatternName =
  | SignalName
  | `like_${SignalName}`
  | "remark"
  | "created"
  | "alive"
  | "dead"
  | "before_tid"
  | "other_number"
  | `${"sender" | "receiver"}_${"before" | "after"}`
  | "next_message";

const PATTERNS = new Map(
  Array.from(SIGNALS_MODULE.matchAll(/^ +(\w+) => qr\/(.*)\/i,$/gm), ([, name = "", source = ""]) => [
    name,
    new RegExp(source, "i"),
  ]),
);
const NOTHING = /(?!)/;

export function pattern(name: PatternName): RegExp {
  return PATTERNS.get(name) ?? NOTHING;
}

export function everywhere(name: PatternName): RegExp {
  return new RegExp(pattern(name), "gi");
}

export function has(text: string, name: PatternName): boolean {
  return pattern(name).test(text);
}

export function signalsNamedIn(text: string): SignalName[] {
  return SIGNAL_NAMES.filter((name) => has(text, name));
}
