/** The calls of stdlib.h that neither call back into the program nor need the kernel. */

import type { LibraryFunction } from "./call";

export const STDLIB: Readonly<Record<string, LibraryFunction>> = {
  abs: (args) => Math.abs(args.next()),

  /** A number that does not fit wraps round, as in Pintos. */
  atoi(args) {
    const [, sign, digits = ""] = /^[ \t-\r]*([+-]?)(\d*)/.exec(args.nextString()) ?? [];
    let value = 0;
    for (const digit of digits) value = (value * 10 + Number(digit)) | 0;
    return sign === "-" ? -value : value;
  },
};
