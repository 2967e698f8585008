/** Lays a linked program out in memory, and turns each of its functions into instructions. */

import type { LinkedProgram } from "../c/tree";
import type { Routine } from "./executable";
import { lowerFunction } from "./lower/functions";
import type { BareMetal, Program, Site } from "./program";
import { Statics, calleeAt } from "./statics";

export { ProgramTooLarge } from "./limits";

/** Throws `ProgramTooLarge` for a program that is past a limit. */
export function compile(linked: LinkedProgram, bareMetal?: BareMetal): Program {
  const statics = new Statics(linked, bareMetal);
  const sites: (Site | undefined)[] = [undefined];
  const routineOfSite: (Routine | undefined)[] = [undefined];
  const functions: Routine[] = [];
  for (const unit of linked.units) {
    for (const symbol of unit.functions) {
      const { routine, sites: ownSites } = lowerFunction(symbol, unit, functions.length, statics, sites.length);
      functions.push(routine);
      for (const { kind, place, scope, callee, args } of ownSites) {
        sites.push({ kind, place, scope, callee, args, function: routine });
        routineOfSite.push(routine);
      }
    }
  }
  const callees = [...functions, ...linked.imports];
  return {
    linked,
    model: linked.model,
    sites,
    functions,
    globals: statics.globals,
    watchedLocals: statics.watchedLocals,
    executable: {
      callees,
      routineOfSite,
      segments: statics.segments,
      arrayNames: statics.arrayNames,
      lists: statics.lists,
      poolStart: statics.poolStart,
      temporaries: functions.reduce((most, routine) => Math.max(most, routine.temporaries), 0),
    },
    addressOf: (symbol) => statics.addressOf(symbol),
    functionAt: (address) => callees[calleeAt(linked.model, address)],
  };
}
