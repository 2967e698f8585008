/** VS Code puts an output event's link beside each of its lines. So a report goes out in parts, each with its own place. */

import type { Place } from "../c/source";
import type { Simulation } from "../run/simulation";
import { placesIn } from "../timeline/trace/places";

export interface ReportPart {
  readonly text: string;
  readonly place: Place | undefined;
}

/** The first line has the report's own place. Each other line has the first place that it mentions, if any. */
export function splitByPlace(simulation: Simulation, report: string, place: Place | undefined): ReportPart[] {
  return report
    .split("\n")
    .map((text, index) => ({ text, place: index === 0 ? place : firstPlaceIn(simulation, text) }));
}

function firstPlaceIn({ setup, namer }: Simulation, text: string): Place | undefined {
  const [mention] = placesIn(text);
  if (!mention) return undefined;
  const { names, line } = mention;
  const places = setup.build.files.map((file) => ({ file, line, column: 1, length: 0 }));
  for (const name of names.toReversed()) {
    const found = places.find((place) => namer.place(place) === `${name}:${line}`);
    if (found) return found;
  }
  return undefined;
}
