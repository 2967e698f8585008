/** The Signals view: what is pending and why, then what became of the others, newest first. */

import { count } from "../../../simulation/explain/words";
import type { SignalLife, StateBody } from "../../../simulation/inspect/shape";
import { MOST_OPEN_ROWS, leftOut, sentence, type Icon, type Row } from "./row";

const FATES: Readonly<Record<SignalLife["fate"], Icon & { readonly isOver: boolean }>> = {
  delivering: { id: "zap", colour: "charts.green", isOver: false },
  pending: { id: "bell", colour: "charts.yellow", isOver: false },
  masked: { id: "bell-slash", colour: "charts.yellow", isOver: false },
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
    children: [sentence("reason", reason, at), ...stepRows(life)],
  };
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
