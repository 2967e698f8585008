/** The groups of variables that a stack entry shows. */

import { visibleAt } from "../c/parse-expression";
import { scopeChain } from "../c/semantics/symbols";
import type { Unit, Variable } from "../c/tree";
import { pointerTo } from "../c/type-rules";
import { hex } from "../common/text";
import { presentActivity, signalFrom } from "../explain/reasons";
import type { Simulation } from "../run/simulation";
import { threadOf } from "../target/lookup";
import { pintosType } from "../target/structs";
import { locate, type EvaluationContext } from "./evaluate";
import { TID, namesAt } from "./names";
import type { StackEntry } from "./stack";
import { membersOf, scalar, stored } from "./values";
import { memberPath, note, type Item } from "./variables";

export interface Group {
  readonly kind: "arguments" | "locals" | "globals" | "pcb" | "run";
  items(): Item[];
}

/** `whereInOutput` tells how much of the output had been printed at this moment. */
export function groupsOf(simulation: Simulation, entry: StackEntry, whereInOutput: () => string): Group[] {
  const { context } = entry;
  const own: Group =
    entry.kind === "function"
      ? { kind: "locals", items: () => localsOf(simulation, entry) }
      : { kind: "arguments", items: () => argumentsOf(simulation, entry) };
  return [
    own,
    { kind: "globals", items: () => globalsOf(simulation, context) },
    { kind: "pcb", items: () => pcbOf(simulation, context) },
    { kind: "run", items: () => runOf(simulation, whereInOutput()) },
  ];
}

function itemOf(simulation: Simulation, variable: Variable, context: EvaluationContext): Item {
  const { name } = variable;
  return { kind: "value", name, path: name, value: locate(simulation, variable, context), context };
}

/** The parameters, then the locals that have been declared, in order. An inner one hides an outer one. */
function localsOf(simulation: Simulation, { site, context }: StackEntry): Item[] {
  if (!site) return [];
  const { offsets, symbol } = site.function;
  const blocks = scopeChain(visibleAt(site.scope, site.place)).slice(0, -1).reverse();
  const meanings = new Map(blocks.flatMap(({ names }) => [...names]));
  const isLocal = (variable: Variable): boolean =>
    offsets.has(variable) || (variable.storage === "static" && simulation.machine.program.globals.has(variable));
  const parameters = (symbol.definition?.parameters ?? []).filter(({ name }) => name !== "" && !meanings.has(name));
  const locals = [...meanings.values()].filter((meaning) => meaning.kind === "variable").filter(isLocal);
  return [...parameters, ...locals].map((variable) => itemOf(simulation, variable, context));
}

/** A handler's sender, or what a kernel call waits for. */
function argumentsOf({ target, machine, setup }: Simulation, { context }: StackEntry): Item[] {
  const sender = context.given?.sender;
  if (sender !== undefined)
    return [{ kind: "value", name: "sender", path: "sender", value: scalar(TID, sender), context }];
  const { wait } = threadOf(target, context.tid);
  if (wait && "until" in wait) return [note("until", `tick ${wait.until}`)];
  if (!wait || !("object" in wait)) return [];
  const { kind, address } = wait.object;
  const type = scopeChain(namesAt(setup, undefined).scope).flatMap(({ tags }) => tags.get(kind) ?? [])[0];
  if (!type) return [];
  const name = { semaphore: "sema", lock: "lock", condition: "cond" }[kind];
  const path = `(struct ${kind} *) ${hex(address)}`;
  return [{ kind: "value", name, path, value: scalar(pointerTo(type, machine.program.model), address), context }];
}

/** The variables outside functions in the user's files. Of two with one name, the frame's own file's comes first. */
function globalsOf(simulation: Simulation, { tid, frame }: EvaluationContext): Item[] {
  const { linked, sites, globals } = simulation.machine.program;
  const own = frame && sites[frame.site]?.function.unit;
  const units = linked.units
    .filter((unit) => unit === own || isOfInterest(simulation, unit))
    .sort((a, b) => Number(b === own) - Number(a === own));
  const items = new Map<string, Item>();
  for (const { variables, scope } of units) {
    for (const variable of variables) {
      const { name, place } = variable;
      if (place.file.isBundled || scope.names.get(name) !== variable || !globals.has(variable)) continue;
      const label = items.has(name) ? `${name} (${simulation.namer.place(place)})` : name;
      items.set(label, { ...itemOf(simulation, variable, { tid, frame }), name: label });
    }
  }
  return [...items.values()];
}

/** A whole kernel has hundreds of globals. Those of its library and of its other tests are left out. */
function isOfInterest({ machine, setup }: Simulation, unit: Unit): boolean {
  const { image, testPaths = [] } = setup.build;
  const { path } = unit.file;
  if (!image || testPaths.includes(path)) return true;
  const isOtherTest = image.tree.testSources.includes(path) && !unit.functions.includes(setup.entry.symbol);
  return !isOtherTest && machine.program.functions.some((each) => each.unit === unit && !each.isLibrary);
}

function pcbOf({ target, machine, namer }: Simulation, context: EvaluationContext): Item[] {
  const thread = threadOf(target, context.tid);
  const type = pintosType(machine.program, "thread");
  const { address } = thread.pcb;
  const fields = type ? membersOf(stored(type, address)) : [];
  const path = `*(struct thread *) ${hex(address)}`;
  const pending = thread.pending.map((signal) => signalFrom(namer, signal));
  return [
    ...fields.map(([name, value]): Item => ({ kind: "value", name, value, path: memberPath(path, name), context })),
    // A user's kernel may have a field of this name.
    note(fields.some(([name]) => name === "pending") ? "pending signals" : "pending", `{${pending.join(", ")}}`),
    note("activity", presentActivity(namer, thread)),
  ];
}

function runOf({ target, namer }: Simulation, output: string): Item[] {
  const { tick, step, running } = target.state;
  return [
    note("tick", String(tick)),
    note("step", String(step)),
    note("running", namer.thread(running)),
    note("output", output),
  ];
}
