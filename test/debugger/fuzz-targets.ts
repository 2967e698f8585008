// What a user can type into a stopped debugger.
import fs from "node:fs";
import { InputError } from "../../src/common/errors";
import { complete } from "../../src/debugger/completions";
import { parseMessage } from "../../src/debugger/conditions";
import { namesFrom, writesToSet } from "../../src/debugger/console-input";
import { evaluate } from "../../src/debugger/evaluate";
import { formatValue } from "../../src/debugger/format";
import { parse } from "../../src/debugger/names";
import { childrenOf } from "../../src/debugger/variables";
import type { FuzzTarget } from "../fuzz/mutate";
import { loadSource } from "../support/run";
import { atLine, digest, startRun } from "./support";

const SAMPLES = [
  "point.x + pointer->y * squares[3] - big / 7 % length",
  "*(struct lock *) &squares[2]",
  "*(struct list *) second",
  "(struct thread *) &jobs",
  "*(char (*)[100000000]) name",
  "list_entry (list_next (list_begin (&jobs)), struct job, elem)->id",
  'strlen (greeting) > 3 ? "long" : name',
  "mirror (point).y << flags.high >> 70",
  "flags.low += calls++, --sized[length - 1]",
  "function (DOUBLE (colour)) || !self->mask && ~set",
  "*pointer = mirror (*pointer)",
  "lock_release (&lock), kill (child, SIG_KILL), free (second)",
  "memset (&lock, 1, sizeof lock), lock",
  "thread_create (name, 31, waiter, &first) + sizeof (int[length])",
  "&squares[9] - (int *) (void *) function",
  "({ 1; }) + (struct point) { 1, 2 }.x",
];

async function stopInValues() {
  const source = fs.readFileSync("test/adapter/programs/values.c", "utf8");
  const { run, go, moves, setBreakpoints, simulation } = startRun(await loadSource(source, { entry: "values" }));
  setBreakpoints([atLine(source.split("\n").findIndex((line) => line.endsWith("// look")) + 1)]);
  const { context } = run.stackOf(1, go(moves.start(false)))[0];
  return { simulation, context, before: digest(simulation) };
}

function attempt(action) {
  try {
    action();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}

let stopped;

export const evaluatorTarget: FuzzTarget = {
  name: "evaluator",
  samples: SAMPLES,
  async run(text) {
    const { simulation, context, before } = await (stopped ??= stopInValues());
    const names = namesFrom(simulation, context);
    const valueOf = (expression) => evaluate(simulation, parse(expression, names), context).value;
    attempt(() => {
      const value = valueOf(text);
      formatValue(simulation.namer, value);
      const children = childrenOf(simulation, { kind: "value", name: "it", path: text, value, context });
      const items = [...(children?.named ?? []), ...(children?.length ? [children.at(children.length - 1)] : [])];
      for (const item of items) formatValue(simulation.namer, item.value, true);
    });
    for (const target of ["set", "name", "point", "pointer"])
      attempt(() => writesToSet(simulation, valueOf(target), text, context));
    attempt(() => parseMessage(`{${text}}`, names));
    complete(text, names);
    if (digest(simulation) !== before) throw new Error("the evaluation has disturbed the run");
  },
};
