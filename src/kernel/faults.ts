import { Trap } from "../machine/contract";
import type { Fault } from "../target/faults";

/** Ends the run, from anywhere in the kernel. */
export function fault(cause: Fault): never {
  throw new Trap(cause);
}
