/** The part of the C library that runs natively. Each call is atomic, and keeps no state outside simulated memory. */

import { Arguments, type LibraryCall, type LibraryFunction } from "./call";
import { CTYPE } from "./ctype";
import { STDIO } from "./stdio";
import { STDLIB } from "./stdlib";
import { STRING } from "./string";

export type { LibraryHost } from "./call";

function asCall(routine: LibraryFunction): LibraryCall {
  return (host, args) => {
    const { memory } = host.machine;
    return Number(routine(new Arguments(memory, args), memory, host) ?? 0) | 0;
  };
}

export const LIBRARY_CALLS: Readonly<Record<string, LibraryCall>> = Object.fromEntries(
  Object.entries({ ...CTYPE, ...STDIO, ...STDLIB, ...STRING }).map(([name, routine]) => [name, asCall(routine)]),
);
