/** The shape of a routine's jumps. */

import type { Instruction, Point } from "../executable";

/** Each label within a stretch nests its JavaScript one block deeper. */
const MOST_LABELS = 100;

/** Instructions that are entered only at their start. */
export interface Stretch {
  readonly start: Point;
  readonly labels: Point[];
  readonly instructions: Instruction[];
}

function targetsOf(instruction: Instruction): Iterable<Point> {
  if (instruction.kind === "switch") return instruction.targets.values();
  return instruction.kind === "jump" ? [instruction.target] : [];
}

/** The labels that a jump leads back to. */
export function findLoops(instructions: readonly Instruction[]): Set<Point> {
  const placed = new Set<Point>();
  const loops = new Set<Point>();
  for (const instruction of instructions) {
    if (instruction.kind === "label") placed.add(instruction.point);
    for (const target of targetsOf(instruction)) if (placed.has(target)) loops.add(target);
  }
  return loops;
}

/** A label starts a stretch if a jump leads back to it, or leads to it from an earlier stretch. */
export function findStretches(instructions: readonly Instruction[]): Stretch[] {
  const loops = findLoops(instructions);
  const firstSources = new Map<Point, Stretch>();
  const stretches: Stretch[] = [];
  for (const instruction of instructions) {
    const stretch = stretches.at(-1);
    if (instruction.kind === "label") {
      const { point } = instruction;
      const isInner = !loops.has(point) && (firstSources.get(point) ?? stretch) === stretch;
      if (stretch === undefined || !isInner || stretch.labels.length === MOST_LABELS) {
        stretches.push({ start: point, labels: [], instructions: [] });
        continue;
      }
      stretch.labels.push(point);
    }
    if (stretch === undefined) throw new Error("a routine does not start with a label");
    for (const target of targetsOf(instruction)) if (!firstSources.has(target)) firstSources.set(target, stretch);
    stretch.instructions.push(instruction);
  }
  return stretches;
}
