/** Which memory the user may change. */

import { InputError } from "../common/errors";
import { hex } from "../common/text";
import type { Simulation } from "../run/simulation";
import { whyUnreadable } from "./values";

/**
 * The user may write what C may, and whatever else the kernel allows. Returns the bytes to write, or throws an
 * `InputError` with the reason.
 */
export function checkWrite({ target, machine }: Simulation, address: number, bytes: Uint8Array): Uint8Array {
  const { memory } = machine;
  if (memory.allows(address, bytes.length, true)) return bytes;
  if (!memory.allows(address, bytes.length, false)) {
    throw new InputError(`cannot write to ${hex(address)}: ${whyUnreadable(memory, address)}`);
  }
  const allowed = target.checkProtectedWrite?.(address, bytes);
  if (!allowed) throw new InputError(`cannot write to ${hex(address)}: that memory is read-only`);
  return allowed;
}
