/** The errors to show while a file is typed. */

import type { Diagnostic } from "../c/diagnostics";
import type { Place, SourceFile } from "../c/source";
import { InputError } from "../common/errors";
import { translateProgram } from "../run/build";
import { chooseEntry } from "../run/entries";
import { optionsInComments } from "../run/flags";
import { testInKernel } from "./kernel-files";
import { definesEntry } from "./test-functions";
import { parseDocument, type SourceDocument } from "./visible-names";

const OPTIONS_LINE = /^([ \t]*)(\/[/*][ \t]*pintoscope:.*?)\s*$/;
const UNDEFINED = /^undefined reference to '(.+?)'/;
const IMPLICIT = /^implicit declaration of function '(.+?)'/;
const SOURCES_HINT = "if another file defines it, name that file in a comment: // pintoscope: --sources FILE";

/** Link errors count only in a whole program: a file with a test or a `main`, or one that the user has run. */
export async function diagnose(source: SourceDocument, isKnownProgram = false): Promise<readonly Diagnostic[]> {
  const { host, path, text, options, kernel } = source;
  const badComments = optionComments({ path, text, isBundled: false }).flatMap(checkComment);
  if (badComments.length > 0) return badComments;
  if (kernel) return kernel.canCheck ? (await parseDocument(source)).diagnostics : [];
  const diagnostics = await diagnoseOnReference(source, isKnownProgram);
  if (errorsIn(diagnostics) === 0 || isKnownProgram || options.kernel === "reference") return diagnostics;
  // No kernel is chosen yet. A test of a tree may use calls and fields that only the tree's kernel has.
  const own = await testInKernel(host, path, "own");
  if (!own?.canCheck) return diagnostics;
  const onOwn = (await parseDocument({ ...source, kernel: own })).diagnostics;
  return errorsIn(onOwn) < errorsIn(diagnostics) ? onOwn : diagnostics;
}

function errorsIn(diagnostics: readonly Diagnostic[]): number {
  return diagnostics.filter(({ severity }) => severity === "error").length;
}

async function diagnoseOnReference(
  { host, path, text, options }: SourceDocument,
  isKnownProgram: boolean,
): Promise<Diagnostic[]> {
  try {
    const translated = await translateProgram(host, path, { ...options, kernel: "reference" });
    if (translated.program && translated.options.entry !== undefined && options.entry === undefined)
      chooseEntry(translated.program, path, translated.options.entry);
    return isKnownProgram || definesEntry(text)
      ? withHints(translated.diagnostics)
      : withoutLinkErrors(translated.diagnostics);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // Compile errors are not thrown, so this is a missing file or test that an option names.
    const comments = optionComments({ path, text, isBundled: false });
    const atFault = comments.find(({ text }) => /--(?:sources|entry)\b/.test(text));
    return [{ severity: "error", message: error.message, place: atFault?.place, notes: [] }];
  }
}

interface Comment {
  readonly text: string;
  readonly place: Place;
}

function optionComments(file: SourceFile): Comment[] {
  return file.text.split("\n").flatMap((line, index) => {
    const [, indent = "", text] = (line.includes("pintoscope:") && OPTIONS_LINE.exec(line)) || [];
    if (text === undefined) return [];
    return [{ text, place: { file, line: index + 1, column: indent.length + 1, length: text.length } }];
  });
}

function checkComment({ text, place }: Comment): Diagnostic[] {
  try {
    optionsInComments({ ...place.file, text });
    return [];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const message = error.message.replace(`${place.file.path}:1: `, "");
    const [, flag = text] = /unknown flag ([^\s;]+)/.exec(message) ?? [];
    const column = place.column + Math.max(0, text.indexOf(flag));
    return [{ severity: "error", message, place: { ...place, column, length: flag.length }, notes: [] }];
  }
}

/** The file may be one part of a program, whose other files define the missing names. */
function withoutLinkErrors(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.filter(({ message }) => !UNDEFINED.test(message) && !message.startsWith("stopping after"));
}

/** A call of an unknown function is one mistake, so its warning and its link error become one error. */
function withHints(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const namesIn = (pattern: RegExp): (string | undefined)[] =>
    diagnostics.map(({ message }) => pattern.exec(message)?.[1]);
  const [missing, implicit] = [namesIn(UNDEFINED), namesIn(IMPLICIT)];
  return diagnostics.flatMap((diagnostic, index) => {
    if (implicit[index] !== undefined && missing.includes(implicit[index])) return [];
    if (missing[index] === undefined || diagnostic.message.includes("did you mean")) return [diagnostic];
    const warning = diagnostics[implicit.indexOf(missing[index])];
    const [suggestion] = /; did you mean .*/.exec(warning?.message ?? "") ?? [];
    if (suggestion) return [{ ...diagnostic, message: diagnostic.message + suggestion }];
    if (diagnostic.notes.length > 0) return [diagnostic];
    return [{ ...diagnostic, notes: [{ message: SOURCES_HINT, place: undefined }] }];
  });
}
