/**
 * Reads a plain checker without Perl. It has this form and no other:
 *
 *   checker:  ("use" ("strict" | "warnings" | "tests::tests") ";")*
 *             "check_expected" "(" (OPTION "=>" "1" ",")* "[" here-document ("," here-document)* ","? "]" ")" ";"
 *             "pass" ";"?
 */

export interface PlainChecker {
  /** The outputs that it accepts, each as its lines. */
  readonly alternatives: readonly (readonly string[])[];
  /** Lines of the output that its options leave out. */
  readonly ignored: readonly RegExp[];
}

const IGNORED_BY_OPTION: ReadonlyMap<string, readonly RegExp[]> = new Map([
  ["IGNORE_EXIT_CODES", [/^[\w-]+: exit\(-?\d+\)$/]],
  [
    "IGNORE_USER_FAULTS",
    [
      /^Page fault at.*in user context\.$/,
      /: dying due to interrupt 0x0e \(.*\).$/,
      /^Interrupt 0x0e \(.*\) at eip=/,
      /^ (cr2=.* error=|eax=.* ebx=.* ecx=.* edx=|esi=.* edi=.* esp=.* ebp=|cs=.* ds=.* es=.* ss=)/,
    ],
  ],
]);

const TOKEN = /#.*|<<(?:'(\w+)'|"(\w+)"|([A-Za-z_]\w*))|[\w:]+|=>|[^ \t]/g;
/** It stands for a here-document among the tokens. No token has a line break in it. */
const DOCUMENT = "\n";
const MOST_TOKENS = 10_000;
const FORM =
  /^((?:use (?:strict|warnings|tests::tests) ; )*)check_expected \( ((?:\w+ => 1 , )*)\[ \n (?:, \n )*(?:, )?\] \) ; pass(?: \( \))?(?: ;)?$/;

/** None for a checker that does anything more or less, which only Perl can judge. Lines end in `\n`. */
export function readChecker(text: string): PlainChecker | undefined {
  const scanned = scan(text.split("\n"));
  const [, uses, options = ""] = (scanned && FORM.exec(scanned.tokens.join(" "))) ?? [];
  if (!scanned || !uses?.includes("tests::tests")) return undefined;
  const ignored: RegExp[] = [];
  for (const option of options.split(" => 1 , ").slice(0, -1)) {
    const patterns = IGNORED_BY_OPTION.get(option);
    if (!patterns) return undefined;
    ignored.push(...patterns);
  }
  return { alternatives: scanned.documents, ignored };
}

function scan(lines: readonly string[]): { tokens: string[]; documents: string[][] } | undefined {
  const tokens: string[] = [];
  const documents: string[][] = [];
  // A switch on the first line could change what the rest means.
  if (/^#!.*\s-(?!w\s*$)/.test(lines[0]?.slice(0, 200) ?? "")) return undefined;
  for (let next = 0; next < lines.length;) {
    for (const [token, literal, quoted, bare] of (lines[next++] ?? "").matchAll(TOKEN)) {
      if (token.startsWith("#")) break;
      const terminator = literal ?? quoted ?? bare;
      if (tokens.push(terminator === undefined ? token : DOCUMENT) > MOST_TOKENS) return undefined;
      if (terminator === undefined) continue;
      const end = lines.indexOf(terminator, next);
      const body = lines.slice(next, end);
      if (end < 0 || (literal === undefined && body.some((line) => /[$@\\]/.test(line)))) return undefined;
      // Pintos splits the text into lines, and Perl's split drops the empty ones at the end.
      documents.push(body.slice(0, body.findLastIndex((line) => line !== "") + 1));
      next = end + 1;
    }
  }
  return { tokens, documents };
}
