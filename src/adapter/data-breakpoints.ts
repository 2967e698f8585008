/** The objects that the client can watch, each by its `dataId`. */

import { InputError } from "../common/errors";
import { hex } from "../common/text";
import type { BreakpointRequest } from "../debugger/breakpoints";
import { namesFrom } from "../debugger/console-input";
import { evaluate, type EvaluationContext } from "../debugger/evaluate";
import { parse } from "../debugger/names";
import { toWatchable, type AccessKind, type Watchable } from "../debugger/watchpoints";
import type { Simulation } from "../run/simulation";
import { BreakpointProblem } from "./breakpoint-store";

interface Watched {
  readonly watchable: Watchable;
  readonly context: EvaluationContext;
  /** It is a global variable or a part of one, so its name finds it in an edited program too. */
  readonly isGlobal: boolean;
}

const ADDRESS = / at 0x[\da-f]+$/;

export class WatchedObjects {
  private readonly objects = new Map<string, Watched>();

  /** Returns the object's `dataId`. */
  add(simulation: Simulation, watchable: Watchable, context: EvaluationContext): string {
    const { name, object } = watchable;
    const dataId = `${name} at ${hex(object.address)}`;
    const isGlobal = findGlobal(simulation, name)?.watchable.object.address === object.address;
    this.objects.set(dataId, { watchable, context, isGlobal });
    return dataId;
  }

  /** The program or its options have changed, and with them the addresses. Only globals can be found again. */
  moveTo(simulation: Simulation): void {
    for (const [dataId, { watchable, isGlobal }] of this.objects) {
      const moved = isGlobal && findGlobal(simulation, watchable.name);
      if (moved) this.objects.set(dataId, moved);
      else this.objects.delete(dataId);
    }
  }

  targetOf(dataId: string, kind: AccessKind = "write"): BreakpointRequest["target"] {
    const known = this.objects.get(dataId);
    if (!known) {
      // An id with an address in it is one of ours, from before an edit or from another session.
      const Refusal = ADDRESS.test(dataId) ? BreakpointProblem : InputError;
      throw new Refusal("this data breakpoint is not from this program; set it again");
    }
    const { watchable, context } = known;
    if (watchable.owner && kind === "read")
      throw new BreakpointProblem("reads of a local are seen only if its address is taken");
    return { kind: "data", watch: { ...watchable, kind }, context };
  }
}

export function watchedName(dataId: string): string {
  return dataId.replace(ADDRESS, "");
}

/** Finds a name such as `accounts[2].balance` among the globals. None if the way to it leads through a pointer. */
function findGlobal(simulation: Simulation, name: string): Watched | undefined {
  if (!/^\w+(\.\w+|\[\d+\])*$/.test(name)) return undefined;
  const context = { tid: simulation.target.state.running };
  const read = (text: string): ReturnType<typeof parse> => parse(text, namesFrom(simulation, context));
  try {
    if ([...name.matchAll(/\[/g)].some(({ index }) => read(name.slice(0, index)).type.kind !== "array"))
      return undefined;
    const watchable = toWatchable(simulation, name, evaluate(simulation, read(name), context).value);
    return { watchable, context, isGlobal: true };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
