import type { MachineFault } from "../contract";
import type { Hazard } from "../executable";
import type { ShadowedMemory } from "../memory/memory";

/** The fault that a hazard has become, from what generated code left in `x` and `y`. */
export function faultOf(hazard: Hazard, x: number, y: number, memory: ShadowedMemory): MachineFault {
  switch (hazard.kind) {
    case "bad-access":
      return memory.badAccess((memory.start + x) | 0, hazard.size, hazard.write);
    case "bad-index":
      return { kind: "bad-index", name: hazard.name, index: x, length: y };
    case "division":
      return { kind: "division", overflow: x !== 0 };
    case "bad-array-length":
      return { kind: "bad-array-length", bytes: x };
    case "stack-smashed":
      return { kind: "stack-smashed" };
  }
}
