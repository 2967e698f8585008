/** The one place that chooses a kernel. */

import { boot } from "../kernel/boot";
import { isReferenceConfig } from "../kernel/target/reference";
import { createMachine } from "../machine/machine";
import type { Listener } from "../target/events";
import type { Target } from "../target/target";
import type { Setup } from "./load";

/** A new machine with the setup's kernel on it, at the first moment of a run. */
export function createTarget({ build, config }: Setup, listener: Listener): Target {
  if (isReferenceConfig(config)) return boot(createMachine(build.program), config, listener);
  throw new Error(`there is no target for the kernel '${config.kernel}'`);
}
