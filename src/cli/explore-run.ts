/** Carries out `pintoscope explore`. */

import { InputError } from "../common/errors";
import { plainText } from "../common/text";
import { EXIT } from "../explain/endings";
import { formatReport } from "../explain/report";
import { progressLine, type Coverage } from "../explore/coverage";
import { explore, type Exploration } from "../explore/explore";
import type { OutputFile } from "../host/node/output-file";
import type { Setup } from "../run/load";
import { formatSchedule, makeSchedule, type Schedule } from "../run/schedule";
import type { ExploreFlags } from "./explore";
import { loadFiles } from "./options";
import { openOutput, programGuard } from "./output-files";
import { failStrictly } from "./strict";
import { absolute, tell, CLEAR_LINE } from "./terminal";

/** As a shell reports a command that Ctrl-C has ended. */
const CANCELLED = 130;
const PROGRESS_MS = 100;

/** Returns the exit status. */
export async function runExplore(files: readonly string[], flags: ExploreFlags): Promise<number> {
  const setup = await loadFiles(files, flags);
  const file = flags.save === undefined ? undefined : openScheduleFile(setup, flags.save);
  try {
    const result = await exploreWithProgress(setup, flags);
    const save = (schedule: Schedule): void => {
      file?.write(formatSchedule(schedule));
      file?.commit();
      tell(replayAdvice(files, flags.save));
    };
    const warnings = result.warnings.filter(({ isMistake }) => isMistake || flags.strict);
    for (const { report } of warnings) tell(formatReport(report));
    if (result.kind === "bug") {
      tell(`${formatReport(result.story)}\n${formatReport(result.report)}`);
      save(result.schedule);
      return EXIT.failure;
    }
    if (result.note) tell(formatReport(result.note));
    tell(formatReport(result.report));
    const rare = warnings.find(({ bursts }) => bursts.length > 0);
    if (rare) save(makeSchedule(setup, rare.bursts));
    if (result.kind === "cancelled") return CANCELLED;
    const hasWarned = warnings.length > 0 || setup.build.diagnostics.length > 0;
    return flags.strict && hasWarned ? failStrictly() : EXIT.ok;
  } finally {
    file?.discard();
  }
}

function openScheduleFile(setup: Setup, path: string): OutputFile {
  if (/\.[ch]$/i.test(path)) throw new InputError(`will not save a schedule as C code: ${absolute(path)}`);
  return openOutput("--save", path, programGuard(setup));
}

async function exploreWithProgress(setup: Setup, flags: ExploreFlags): Promise<Exploration> {
  const { budget, preemptions, random, sameOutput, stall } = flags;
  const { stderr } = process;
  const controller = new AbortController();
  const cancel = (): void => controller.abort();
  let shownAt = performance.now();
  const showProgress = (coverage: Coverage, spent: number): void => {
    if (performance.now() - shownAt < PROGRESS_MS) return;
    shownAt = performance.now();
    const line = `exploring (${Math.floor(100 * spent)}%): ${progressLine(coverage)}`;
    stderr.write(CLEAR_LINE + line.slice(0, (stderr.columns || 80) - 1));
  };

  process.once("SIGINT", cancel);
  try {
    const onProgress = stderr.isTTY ? showProgress : undefined;
    return await explore(setup, {
      budget,
      preemptions,
      random,
      sameOutput,
      stall,
      onProgress,
      signal: controller.signal,
    });
  } finally {
    process.off("SIGINT", cancel);
    if (stderr.isTTY) stderr.write(CLEAR_LINE);
  }
}

function replayAdvice([file = ""]: readonly string[], saved: string | undefined): string {
  if (saved === undefined) return "To replay it, explore again with --save FILE.";
  const quote = (path: string): string => (/^[\w./:-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`);
  return plainText(`To replay it: pintoscope run ${quote(file)} --schedule ${quote(saved)}`);
}
