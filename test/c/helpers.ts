import headers from "bundled:include";
import library from "bundled:library";
import { formatDiagnostic } from "../../src/c/diagnostics";
import { Includes } from "../../src/c/preprocessor/includes";
import { Preprocessor } from "../../src/c/preprocessor/preprocessor";
import { Reporter } from "../../src/c/reporter";
import { translate } from "../../src/c/translate";
import { sizeOf } from "../../src/c/types";

/** `files` holds further files by path. Those named in `sources` are compiled too. */
function requestFor(text, { path = "/w/t.c", files = {}, sources = [], ...rest } = {}) {
  const all = { ...files, [path]: text };
  return {
    sources: [path, ...sources].map((name) => ({ path: name, text: all[name], isBundled: false })),
    includePaths: [],
    defines: [],
    readFile: async (name) => (name in all ? new TextEncoder().encode(all[name]) : undefined),
    headers,
    library,
    kernelCalls: new Set([
      "printf",
      "sema_up",
      "__check_insert",
      "__precondition_failed",
      "__bad_list",
      "debug_panic",
      "__assertion_failed",
    ]),
    ...rest,
  };
}

export function translateText(text, options?) {
  return translate(requestFor(text, options));
}

/** Each diagnostic as `severity: message`. */
export async function messages(text, options?) {
  const { diagnostics } = await translateText(text, options);
  return diagnostics.map(({ severity, message }) => `${severity}: ${message}`);
}

/** The diagnostics as the user sees them. */
export async function report(text, options?) {
  const { diagnostics } = await translateText(text, options);
  return diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, (path) => path.replace("/w/", ""))).join("\n");
}

export async function linked(text, options?) {
  const { program } = await translateText(text, options);
  if (!program) throw new Error(await report(text, options));
  return program;
}

/** The tokens after preprocessing, with one space between them. */
export async function preprocessed(text, options?) {
  const request = requestFor(text, options);
  const reporter = new Reporter();
  const { tokens } = await new Preprocessor(request.sources[0], new Includes(request), reporter).run(request.defines);
  if (reporter.errors > 0) throw new Error(reporter.diagnostics[0].message);
  return tokens
    .map((token) => token.text)
    .join(" ")
    .trimEnd();
}

/** The values of comma-separated constant expressions. */
export async function constants(declarations, expressions) {
  const { externals } = await linked(`${declarations}\nlong long values[] = { ${expressions} };`);
  return externals.get("values").initializer.map(({ value }) => Number(value));
}

/** The first bytes of the variable `x`, in hexadecimal. It must hold no address. */
export async function image(text) {
  const { type, extraBytes = 0, initializer } = (await linked(text)).externals.get("x");
  let bits = 0n;
  const store = (start, width, value) => {
    const mask = ((1n << BigInt(width)) - 1n) << BigInt(start);
    bits = (bits & ~mask) | ((BigInt(value) << BigInt(start)) & mask);
  };
  for (const { kind, slot, value, offset, bytes } of initializer) {
    if (kind === "bytes") bytes.forEach((byte, index) => store(8 * (offset + index), 8, byte));
    else store(8 * slot.offset + (slot.bits?.shift ?? 0), slot.bits?.width ?? 8 * sizeOf(slot.type), value);
  }
  const byteAt = (_, index) => ((bits >> BigInt(8 * index)) & 0xffn).toString(16).padStart(2, "0");
  return Array.from({ length: sizeOf(type) + extraBytes }, byteAt).join("");
}
