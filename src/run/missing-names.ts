/** Adds a way forward to each error about a name that the program uses and the reference kernel does not have. */

import type { Diagnostic } from "../c/diagnostics";
import type { Host } from "../common/host";
import { andList } from "../common/text";
import { defines, readNeighbours, type Neighbour } from "./neighbours";

const UNDEFINED = /^undefined reference to '(\w+)'/;
const UNDECLARED = /^(?:'(\w+)' undeclared|unknown type name '(\w+)')$/;
const NO_FIELD = /^'struct (thread|lock|semaphore|condition)' has no member named '(\w+)'/;
const OWN_KERNEL = "run the test on that kernel with --kernel own";

/** What students often call the fields that the reference's `struct thread` has too. */
const FIELD_SYNONYMS: readonly (readonly [pattern: RegExp, field: string])[] = [
  [/parent|creator|father|^p_?[tp]id$/i, "parent"],
  [/(base|init|old|orig|own|real).*pri|pri.*(base|init|old|orig)/i, "base_priority"],
  [/child.*(total|creat)|(total|creat).*child/i, "children_created"],
  [/mask/i, "mask"],
];

export async function explainMissingNames(
  host: Host,
  path: string,
  isInTree: boolean,
  diagnostics: readonly Diagnostic[],
): Promise<Diagnostic[]> {
  const neighbours = diagnostics.some(({ message }) => UNDEFINED.test(message)) ? await readNeighbours(host, path) : [];
  return diagnostics.map((diagnostic) => {
    const hints = hintsFor(diagnostic, neighbours, isInTree).map((message) => ({ message, place: undefined }));
    return { ...diagnostic, notes: [...diagnostic.notes, ...hints] };
  });
}

function hintsFor({ message, notes }: Diagnostic, neighbours: readonly Neighbour[], isInTree: boolean): string[] {
  const [, symbol] = UNDEFINED.exec(message) ?? [];
  if (symbol) return symbolHints(symbol, neighbours, message.includes("did you mean"));
  const [, tag, field] = NO_FIELD.exec(message) ?? [];
  // The compiler gives notes only if the struct is the reference kernel's, and not the program's own.
  if (field && notes.length > 0) return fieldHints(field, tag === "thread");
  const [, name, typeName] = UNDECLARED.exec(message) ?? [];
  const undeclared = isInTree && notes.length === 0 ? (name ?? typeName) : undefined;
  return undeclared ? [ownKernelHint(undeclared)] : [];
}

function symbolHints(name: string, neighbours: readonly Neighbour[], isMisspelt: boolean): string[] {
  const files = neighbours.filter((neighbour) => defines(neighbour, name)).map((neighbour) => neighbour.name);
  const [file] = files;
  if (file !== undefined) {
    const fact = `${andList(files)}, beside this file, ${files.length > 1 ? "define" : "defines"} '${name}'`;
    return [`${fact}; add ${file} to the command, or name it in a comment: // pintoscope: --sources ${file}`];
  }
  if (isMisspelt) return [];
  return [
    "if another file defines it, name that file in a comment: // pintoscope: --sources FILE",
    ownKernelHint(name),
  ];
}

function ownKernelHint(name: string): string {
  return `tests run on the reference kernel, which has no '${name}'; if it belongs to your own kernel, ${OWN_KERNEL}`;
}

function fieldHints(field: string, isThread: boolean): string[] {
  const synonym = isThread ? FIELD_SYNONYMS.find(([pattern]) => pattern.test(field))?.[1] : undefined;
  const meaning = synonym === undefined ? "one of those" : `'${synonym}'`;
  return [`if '${field}' means the same as ${meaning}, add -D ${field}=${synonym ?? "FIELD"}; otherwise ${OWN_KERNEL}`];
}
