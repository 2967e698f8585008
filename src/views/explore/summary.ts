import { formatReport } from "../../explain/report";
import type { Exploration } from "../../explore/explore";

/** What a search has found: the mistakes that it saw on the way, and then its result. */
export function summaryOf({ warnings, note, report }: Exploration): string {
  const mistakes = warnings.filter(({ isMistake }) => isMistake).map((warning) => warning.report);
  return [...mistakes, ...(note ? [note] : []), report].map(formatReport).join("\n");
}
