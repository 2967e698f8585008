/** Tells a bug as a short story: each extra tick, with the actions around it whose order it changed. */

import { decodeConsole, plainText, count } from "../common/text";
import { livingThreads, threadTable } from "../explain/deadlock";
import { endingReport, endingTitle } from "../explain/endings";
import { faultReport } from "../explain/faults";
import type { Report } from "../explain/report";
import type { Setup } from "../run/load";
import type { Work } from "../run/pace";
import type { Finding } from "./bug-detector";
import { Runner } from "./runner";
import { conflicts } from "./footprints";
import { ReplayRecorder, type Action } from "./replay-recorder";

export interface BugReport {
  /** What led to the bug. */
  readonly story: Report;
  /** The bug itself. For a fault, it is the report that a replay prints. */
  readonly report: Report;
}

/** How many of the interrupted thread's actions are looked at, on each side of the interruption. */
const NEARBY = 6;
/** How many actions are told from before an interruption, from the time that it lasts, and from after it. */
const TOLD = { before: 2, meanwhile: 4, after: 2 };
const MOST_LINES = 40;

/** `setup` replays the finding's schedule. None if that does not show the bug again. */
export function* tellBug(setup: Setup, finding: Finding, plainOutput: string): Work<BugReport | undefined> {
  const first = new ReplayRecorder(setup);
  yield* first.watch(finding);
  const report = reportOf(first, finding, plainOutput);
  if (!report) return undefined;
  const { testName } = setup.config;
  if (finding.bursts.length === 0) {
    return {
      story: { title: `bug found in ${testName}: a plain run shows it, with no extra tick`, details: [] },
      report,
    };
  }

  // Names and values are costly to find and are gone by the end, so a second run words just the actions that are told.
  const told = chooseActions(first.actions).map(({ index }) => index);
  const second = new ReplayRecorder(setup, new Set(told));
  yield* second.watch(finding);
  const lines = told.flatMap((index) => second.sentences.get(index) ?? []);
  const details = lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES), "and so on"] : lines;
  const noun = second.preemptions === finding.bursts.length ? "preemption" : "interruption";
  const title = `bug found in ${testName}, with ${count(finding.bursts.length, noun)}:`;
  const notes = (yield* noticesTicks(setup, finding)) ? [timingNote(finding)] : [];
  return { story: { title, details: [...details, ...notes] }, report };
}

/** Whether a search that lets the program notice no extra tick would have left this run out. */
function* noticesTicks(setup: Setup, { bursts, step }: Finding): Work<boolean> {
  const runner = new Runner(setup, { stall: 0 });
  for (const burst of bursts) {
    yield* runner.goTo(burst);
    if (!runner.isOver) runner.interrupt(burst.count);
  }
  yield* runner.goTo({ step: step + 1, access: 0 });
  return runner.notes.isLeftOut;
}

function timingNote({ bursts }: Finding): string {
  const ticks = count(
    bursts.reduce((sum, burst) => sum + burst.count, 0),
    "tick",
  );
  return `(The test can notice the ${ticks} that this adds. If it may assume a faster machine, lower --stall.)`;
}

function chooseActions(actions: readonly Action[]): Action[] {
  const chosen = new Set(
    actions.flatMap((action, at) => (action.kind === "interruption" ? around(actions, action, at) : [])),
  );
  // What the last thread made of it all: its last look at data that the story has told of.
  const isTold = (action: Action): boolean =>
    [...chosen].some((other) => other.kind === "access" && conflicts(action, other));
  const last = actions.slice(-NEARBY).findLast((action) => action.kind === "access" && isTold(action));
  return actions.filter((action) => chosen.has(action) || action === last);
}

function around(actions: readonly Action[], interruption: Action, at: number): Action[] {
  const isOwn = ({ tid, kind }: Action): boolean => tid === interruption.tid && kind !== "interruption";
  const later = actions.slice(at + 1);
  const resumed = later.findIndex((action) => isOwn(action) && action.kind !== "signal-delivery");
  const others = (resumed < 0 ? later : later.slice(0, resumed)).filter(({ kind }) => kind !== "interruption");
  const before = actions.slice(0, at).filter(isOwn).slice(-NEARBY);
  const after = later.filter(isOwn).slice(0, NEARBY);

  const bearing = (some: Action[], on: Action[]): Action[] =>
    some.filter((action) => on.some((other) => conflicts(action, other)));
  const toldBefore = bearing(before, others).slice(-TOLD.before);
  // A store that overwrites what the others did is the heart of a lost update, and needs no sequel.
  const bearingAfter = bearing(after, others);
  const isStore = bearingAfter[0]?.kind === "access" && bearingAfter[0].write;
  const toldAfter = bearingAfter.slice(0, isStore ? 1 : TOLD.after);
  const meanwhile = bearing(others, [...toldBefore, ...toldAfter]);
  return [
    ...(toldBefore.length > 0 ? toldBefore : before.slice(-1)),
    interruption,
    ...withoutRepeats(meanwhile).slice(0, TOLD.meanwhile),
    ...others.filter(({ kind }) => kind === "signal-sent" || kind === "signal-delivery").slice(0, TOLD.meanwhile),
    ...toldAfter,
  ];
}

/** Of what a loop does again and again, only the first turn. */
function withoutRepeats(actions: readonly Action[]): Action[] {
  const isSame = (a: Action, b: Action): boolean =>
    a.tid === b.tid && a.site === b.site && a.kind === b.kind && a.write === b.write;
  const firsts: Action[] = [];
  for (const action of actions) if (!firsts.some((first) => isSame(action, first))) firsts.push(action);
  return firsts;
}

function reportOf({ simulation, output }: ReplayRecorder, finding: Finding, plainOutput: string): Report | undefined {
  const { ending, namer, moment } = simulation;
  if (!ending) return undefined;
  switch (finding.kind) {
    case "fault": {
      const isSame = moment.step === finding.step && JSON.stringify(ending) === JSON.stringify(finding.ending);
      return isSame && ending.kind === "fault" ? faultReport(namer, ending) : undefined;
    }
    case "hang":
      if (ending.kind !== "tick-limit") return ending.kind === "fault" ? faultReport(namer, ending) : undefined;
      return {
        title: "hang: a plain run ends, but this one never can, wherever the ticks fall from here on",
        details: threadTable(
          namer,
          livingThreads(namer).map(({ tid }) => tid),
        ),
        hint: "look for a loop that waits for something that no thread will do any more",
      };
    case "output":
      if (output !== plainOutput) return outputReport(plainOutput, output);
      return { title: `different exit status than in the plain run: ${endingTitle(namer, ending)}`, details: [] };
    case "status":
      if (JSON.stringify(ending) !== JSON.stringify(finding.ending)) return undefined;
      return (
        endingReport(simulation.setup, namer, ending) ?? {
          title: `failing exit status: ${endingTitle(namer, ending)}`,
          details: ["check fails a run whose exit status is not 0"],
        }
      );
  }
}

export function outputReport(plainOutput: string, output: string): Report {
  const linesOf = (text: string): string[] => decodeConsole(text).split(/(?<=\n)/);
  const [plain, other] = [linesOf(plainOutput), linesOf(output)];
  const at = [...plain, ""].findIndex((line, index) => line !== other[index]);
  const show = (line: string | undefined): string => (line ? plainText(line.replace(/\n$/, "")) : "(no more output)");
  const isSignalLine = [plain[at], other[at]].some((line) => line?.startsWith("SIG_"));
  return {
    title: `different output at line ${at + 1}`,
    details: [`plain run      ${show(plain[at])}`, `this schedule  ${show(other[at])}`],
    hint: isSignalLine ? "to compare only the test's own lines, add --no-signal-messages" : undefined,
  };
}
