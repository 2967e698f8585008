/** The Signals view: what is pending and why, then what became of the others, newest first. */

import { count } from "../../../common/text";
import type { SignalLife, StateBody } from "../../../debugger/inspect/state-body";
import { MOST_OPEN_ROWS, leftOut, sentence, type Icon, type Row } from "./row";

const FATES: Readonly<Record<SignalLife["fate"], Icon & { readonly isOver: boolean }>> = {
  delivering: { id: "zap", colour: "charts.purple", isOver: false },
  pending: { id: "bell", colour: "charts.purple", isOver: false },
  masked: { id: "bell-slash", colour: "charts.purple", isOver: false },
  delivered: { id: "check", isOver: true },
  dropped: { id: "trash", isOver: true },
  refused: { id: "warning", colour: "list.warningForeground", isOver: true },
};

export function signalRows({ signals: { lives, isComplete } }: StateBody): Row[] {
  const urgency = ({ fate }: SignalLife): number => Number(fate === "delivering");
  const rows = lives.toSorted((a, b) => urgency(b) - urgency(a)).map(lifeRow);
  return isComplete ? rows : [...rows, leftOut("older signals are not shown")];
}

function lifeRow(life: SignalLife, index: number): Row {
  const { key, signal, from, to, fate, reason, at } = life;
  const { isOver, ...icon } = FATES[fate];
  return {
    // A signal that is over is a new row, which does not stay expanded as the pending one was.
    key: isOver ? `${key} over` : key,
    label: `${signal} ${fate === "delivering" ? "arrives" : fate}`,
    description: `${from} → ${to}`,
    tooltip: reason,
    icon,
    at,
    isOpen: fate !== "delivered" && index < MOST_OPEN_ROWS,
    children: [sentence("reason", reason, at), ...(fate === "delivered" ? stepRows(life) : foldedSteps(life))],
  };
}

/** Under a row that starts expanded the steps take one line, so that the next signal's reason is on the screen too. */
function foldedSteps(life: SignalLife): Row[] {
  const children = stepRows(life);
  if (children.length <= 1) return children;
  const description = life.steps.map(({ summary }) => summary.split(" ")[0]).join(", ");
  return [{ key: "steps", label: `since tick ${life.steps[0]?.tick}`, description, icon: { id: "history" }, children }];
}

function stepRows({ steps, stepsLeftOut }: SignalLife): Row[] {
  const rows = steps.map(({ tick, summary, text, at }, index): Row => ({
    key: `step ${index}`,
    label: `tick ${tick}`,
    description: summary,
    tooltip: text,
    icon: { id: "circle-small-filled" },
    at,
  }));
  return stepsLeftOut > 0 ? rows.toSpliced(1, 0, leftOut(count(stepsLeftOut, "more event"))) : rows;
}
