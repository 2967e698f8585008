import type { Place } from "../c/source";

/** The program is past one of the machine's limits. */
export class ProgramTooLarge extends Error {
  constructor(
    message: string,
    readonly place: Place,
  ) {
    super(message);
  }
}
