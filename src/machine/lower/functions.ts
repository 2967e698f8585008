/** Turns a function's definition into a routine. */

import type { FunctionDefinition, FunctionSymbol, Unit, Variable } from "../../c/tree";
import { isVariableLength } from "../../c/type-rules";
import { OUTGROWS_LIMIT, Register, UNCHECKED_PARAMETER_BYTES, type Instruction, type Routine } from "../executable";
import { ProgramTooLarge } from "../limits";
import { MOST_TAGGED_LOCALS } from "../memory/shadow";
import { NO_SITE, type SiteId } from "../program";
import { addressOfCallee, type Statics } from "../statics";
import { analyseAssignments } from "./assignments";
import { Builder, type OwnSite } from "./builder";
import { FrameLayout, STACK_ALIGNMENT } from "./frame";
import { beginLife, endLives } from "./lifetimes";
import { holdResult, lowerBlock, noteReturn } from "./statements";
import { findStretches } from "./stretches";
import { constant } from "./values";

/** Stands in for the return address and the saved `ebp`. None of its bytes is zero or a letter. */
const CANARY = 0xc08fd3e7 | 0;
/** With more temporaries than this, a function's JavaScript frame is too large to pile up. */
const MOST_STACKED_TEMPORARIES = 32;
/** gcc leaves padding above the locals, so a real kernel survives a small overrun of one. It is only a warning here too. */
const OVERRUN_ROOM = 12;
const FRAME_LIMIT = 1 << 30;

interface Lowered {
  readonly routine: Routine;
  /** Numbered from `firstSite` on. */
  readonly sites: readonly OwnSite[];
}

export function lowerFunction(
  symbol: FunctionSymbol,
  unit: Unit,
  index: number,
  statics: Statics,
  firstSite: SiteId,
): Lowered {
  const { definition, place } = symbol;
  if (definition === undefined) throw new Error(`${symbol.name} is listed as defined, but has no body`);
  const { result } = symbol.type;
  const { file } = definition.end;
  const isLibrary = file.isBundled || (statics.bareMetal?.isLibrary(file) ?? false);
  const { uncertain, skipped } = withinLimits(symbol, () => analyseAssignments(definition));
  const watched = watchLocals(
    symbol,
    isLibrary ? [] : [...definition.parameters, ...definition.locals],
    uncertain,
    statics,
  );
  // A kernel's frames are packed, to make up for the locals that gcc would keep in registers.
  const alignment = statics.bareMetal ? statics.model.wordSize : STACK_ALIGNMENT;
  const frame = new FrameLayout(definition, result, statics.model, alignment, watched, uncertain);
  if (statics.bareMetal && definition.locals.some((local) => local.addressTaken)) frame.reserve(OVERRUN_ROOM, 4);
  const hasVariableLengthArray = definition.locals.some((local) => isVariableLength(local.type));
  const builder = new Builder(
    {
      name: symbol.name,
      statics,
      frame,
      result,
      isLibrary,
      hasVariableLengthArray,
      opening: definition.body.place,
      firstSite,
      skipped,
    },
    definition.body.scope,
  );
  const entry = builder.site("entry", place);
  const called = builder.newLabel();
  const entered = builder.point("growth", entry);
  withinLimits(symbol, () => lowerBody(builder, definition));
  if (frame.size + frame.parameterBytes > FRAME_LIMIT) {
    throw new ProgramTooLarge(`the variables of '${symbol.name}' are larger than the limit of 1 GB`, place);
  }

  // The machine itself enters a function that is too large to be called directly.
  const isLarge =
    builder.mostTemporaries > MOST_STACKED_TEMPORARIES || frame.parameterBytes > UNCHECKED_PARAMETER_BYTES;
  const instructions: Instruction[] = [
    { kind: "label", point: called },
    { kind: "exit", condition: isLarge ? "true" : OUTGROWS_LIMIT, point: entered },
    ...builder.instructions,
  ];
  const routine: Routine = {
    symbol,
    unit,
    index,
    address: addressOfCallee(statics.model, index),
    isLibrary,
    frameSize: frame.size,
    offsets: frame.offsets,
    firstStatement: builder.firstStatement,
    entry,
    parameterBytes: frame.parameterBytes,
    argumentBytes: frame.argumentBytes,
    hasVariableLengthArray,
    temporaries: builder.mostTemporaries,
    instructions,
    points: builder.numberPoints([called, entered, ...findStretches(instructions).map(({ start }) => start)]),
    callees: builder.callees,
    texts: {},
  };
  return { routine, sites: builder.sites };
}

function withinLimits<Result>({ name, place }: FunctionSymbol, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof RangeError) throw new ProgramTooLarge(`an expression in '${name}' is too long`, place);
    throw error;
  }
}

/** Adds to the program's watched locals, and gives the index of each one added. */
function watchLocals(
  owner: FunctionSymbol,
  variables: readonly Variable[],
  uncertain: ReadonlySet<Variable>,
  { watchedLocals }: Statics,
): Map<Variable, number> {
  const watched = new Map<Variable, number>();
  for (const variable of variables) {
    if (variable.name === "" || isVariableLength(variable.type) || watchedLocals.length === MOST_TAGGED_LOCALS)
      continue;
    if (variable.addressTaken || uncertain.has(variable))
      watched.set(variable, watchedLocals.push({ variable, owner }) - 1);
  }
  return watched;
}

/** Each `return` jumps to the closing brace, which is a step. A function that falls off its end returns 0. */
function lowerBody(builder: Builder, { body, parameters, locals, end }: FunctionDefinition): void {
  const { frame, result } = builder.subject;
  builder.code(`I32[b-1]=I32[b-2]=${CANARY};`);
  for (const parameter of parameters) beginLife(builder, parameter, true);
  lowerBlock(builder, body);
  for (const local of locals) frame.offsetOf(local);
  const { low, high = "0" } = holdResult(builder, constant(0n, result));
  noteReturn(builder, NO_SITE);
  builder.place(builder.returnTarget);
  const site = builder.step("statement", end);
  builder.faultIf(`I32[b-1]!==${CANARY}||I32[b-2]!==${CANARY}`, { kind: "stack-smashed" }, site, "");
  endLives(builder, parameters);
  builder.code(`R[${Register.result}]=${low};R[${Register.resultHigh}]=${high};return n;`);
}
