import { Trap } from "../../machine/contract";
import type { SiteId } from "../../machine/program";
import type { Namer } from "../../run/namer";
import { FIXED_ONE } from "../../target/threads";
import type { SourceLine } from "./state-body";

/** None for what happened at no line of the user's. */
export function lineOf(namer: Namer, site: SiteId): SourceLine | undefined {
  const place = namer.placeOf(site);
  return place && !place.file.isBundled ? { path: place.file.path, line: place.line } : undefined;
}

/** Walking a list that the program has overwritten is a fault of the run, but looking at it must not be. */
export function unlessDamaged<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof Trap) return undefined;
    throw error;
  }
}

/** Reads 17.14 fixed point. What is unknown stays so. */
export function fromFixedPoint(value: number | undefined): number | undefined {
  return value === undefined ? undefined : value / FIXED_ONE;
}
