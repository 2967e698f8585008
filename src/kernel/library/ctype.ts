/** ctype.h, for ASCII. */

import type { LibraryFunction } from "./call";

const CASE_DISTANCE = "a".charCodeAt(0) - "A".charCodeAt(0);

function isIn(members: RegExp, code: number): boolean {
  return code >= 0 && code < 128 && members.test(String.fromCharCode(code));
}

function classify(members: RegExp): LibraryFunction {
  return (args) => isIn(members, args.next());
}

function shift(letters: RegExp, distance: number): LibraryFunction {
  return (args) => {
    const code = args.next();
    return isIn(letters, code) ? code + distance : code;
  };
}

export const CTYPE: Readonly<Record<string, LibraryFunction>> = {
  islower: classify(/[a-z]/),
  isupper: classify(/[A-Z]/),
  isalpha: classify(/[a-z]/i),
  isdigit: classify(/\d/),
  isalnum: classify(/[a-z\d]/i),
  isxdigit: classify(/[a-f\d]/i),
  isspace: classify(/\s/),
  isblank: classify(/[ \t]/),
  isgraph: classify(/[!-~]/),
  isprint: classify(/[ -~]/),
  iscntrl: classify(/[^ -~]/),
  isascii: classify(/./s),
  ispunct: classify(/[!-/:-@[-`{-~]/),
  tolower: shift(/[A-Z]/, CASE_DISTANCE),
  toupper: shift(/[a-z]/, -CASE_DISTANCE),
};
